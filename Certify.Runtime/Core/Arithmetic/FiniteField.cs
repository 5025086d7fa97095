using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// The field with q^d elements. An element is a number below q^d whose base-q digits are the coefficients of a polynomial
/// over F_q, taken modulo an irreducible one of degree d. So 1, 2, … q^d − 1 are distinct and not zero.
/// </summary>
internal sealed class FiniteField
{
    private static readonly ConcurrentDictionary<(ulong Prime, int Degree), FiniteField> Extensions = new();

    private readonly WordModulus _prime;

    /// <summary>The irreducible polynomial is x^d + this one.</summary>
    private readonly ulong _tail;

    private FiniteField(ulong prime, int degree, ulong size)
    {
        (_prime, Degree, Size) = (new WordModulus(prime), degree, size);
        while (degree > 1 && HasFactor(size + _tail))
        {
            _tail++;
        }
    }

    public ulong Characteristic => _prime.Value;

    public int Degree { get; }

    public ulong Size { get; }

    /// <summary>The smallest field of a characteristic that has more than <paramref name="size"/> elements.</summary>
    public static FiniteField LargerThan(ulong size, ulong prime)
    {
        int degree = 1;
        ulong power = prime;
        for (; power <= size; power *= prime)
        {
            degree++;
        }

        return degree == 1
            ? new FiniteField(prime, 1, prime)
            : Extensions.GetOrAdd(
                (prime, degree), static (key, elements) => new FiniteField(key.Prime, key.Degree, elements), power);
    }

    public ulong Add(ulong left, ulong right) => Degree == 1 ? _prime.Add(left, right) : AddMultiple(left, right, 1);

    public ulong Subtract(ulong left, ulong right) =>
        Degree == 1 ? _prime.Subtract(left, right) : AddMultiple(left, right, Characteristic - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Multiply(ulong left, ulong right)
    {
        if (Degree == 1)
        {
            return _prime.Multiply(left, right);
        }

        return Characteristic == 2 ? MultiplyBits(left, right) : MultiplyDigits(left, right);
    }

    public ulong Invert(ulong value)
    {
        ulong inverse = 1;
        for (ulong exponent = Size - 2; exponent != 0; exponent >>= 1, value = Multiply(value, value))
        {
            inverse = (exponent & 1) != 0 ? Multiply(inverse, value) : inverse;
        }

        return inverse;
    }

    /// <summary>q^place, for a place below the degree.</summary>
    public ulong PlaceValue(int place)
    {
        ulong value = 1;
        for (int i = 0; i < place; i++)
        {
            value *= Characteristic;
        }

        return value;
    }

    /// <summary>The coefficient of an element that has a <see cref="PlaceValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Digit(ulong element, ulong placeValue)
    {
        if (Degree == 1)
        {
            return element;
        }

        if (Characteristic == 2)
        {
            return (element & placeValue) != 0 ? 1UL : 0UL;
        }

        return element / placeValue % Characteristic;
    }

    /// <summary>Removes the lowest coefficient from an element and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong PopDigit(ref ulong element)
    {
        (ulong Higher, ulong Lowest) digits = (Degree, Characteristic) switch
        {
            (1, _) => (0, element),
            (_, 2) => (element >> 1, element & 1),
            _ => Math.DivRem(element, Characteristic),
        };
        element = digits.Higher;
        return digits.Lowest;
    }

    private ulong AddMultiple(ulong left, ulong right, ulong factor)
    {
        if (Characteristic == 2)
        {
            return left ^ right;
        }

        ulong sum = 0;
        for (ulong place = 1; place < Size; place *= Characteristic)
        {
            sum += place * _prime.Reduce(0, PopDigit(ref left) + (factor * PopDigit(ref right)));
        }

        return sum;
    }

    private ulong MultiplyBits(ulong left, ulong right)
    {
        ulong product = 0;
        for (; right != 0; right >>= 1)
        {
            product ^= left & (0 - (right & 1));
            left <<= 1;
            left ^= (Size | _tail) & (0 - (left >> Degree));
        }

        return product;
    }

    private ulong MultiplyDigits(ulong left, ulong right)
    {
        Span<ulong> factor = stackalloc ulong[Degree];
        Span<ulong> product = stackalloc ulong[(2 * Degree) - 1];
        ReadDigits(left, factor);
        for (int i = 0; right != 0; i++)
        {
            ulong digit = PopDigit(ref right);
            for (int j = 0; j < Degree; j++)
            {
                product[i + j] += digit * factor[j];
            }
        }

        ReadDigits(_tail, factor);
        return Remainder(product, factor);
    }

    /// <summary>Trial division by each monic polynomial of up to half the degree; there are about √(q^d) of them.</summary>
    private bool HasFactor(ulong polynomial)
    {
        Span<ulong> dividend = stackalloc ulong[Degree + 1];
        Span<ulong> divisor = stackalloc ulong[Degree];
        ulong tails = Characteristic;
        for (int degree = 1; degree <= Degree / 2; degree++, tails *= Characteristic)
        {
            for (ulong tail = 0; tail < tails; tail++)
            {
                ReadDigits(polynomial, dividend);
                ReadDigits(tail, divisor[..degree]);
                if (Remainder(dividend, divisor[..degree]) == 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>A polynomial modulo x^e + tail, e being the tail's length.</summary>
    /// <remarks>A coefficient gathers fewer than 2d products below q². As q^(d−1) &lt; 2^31, that is below 2^64.</remarks>
    private ulong Remainder(Span<ulong> coefficients, ReadOnlySpan<ulong> tail)
    {
        ulong remainder = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            ulong coefficient = _prime.Reduce(0, coefficients[i]);
            if (i < tail.Length)
            {
                remainder = (remainder * Characteristic) + coefficient;
                continue;
            }

            for (int j = 0; j < tail.Length; j++)
            {
                coefficients[i - tail.Length + j] += _prime.Subtract(0, coefficient) * tail[j];
            }
        }

        return remainder;
    }

    private void ReadDigits(ulong element, Span<ulong> digits)
    {
        foreach (ref ulong digit in digits)
        {
            digit = PopDigit(ref element);
        }
    }
}
