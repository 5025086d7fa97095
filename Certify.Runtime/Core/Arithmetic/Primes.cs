using System.Numerics;

namespace Certify.Core;

/// <summary>Primality and factoring below 2^63. Both are deterministic.</summary>
internal static class Primes
{
    /// <summary>As Miller–Rabin bases these decide every number below 2^64 (Sorenson and Webster, 2017).</summary>
    private static ReadOnlySpan<uint> Bases => [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    public static bool IsPrime(ulong number)
    {
        foreach (uint prime in Bases)
        {
            if (number % prime == 0)
            {
                return number == prime;
            }
        }

        if (number < 41 * 41)
        {
            return number > 1;
        }

        // The first four bases are enough below 3,215,031,751 (Pomerance, Selfridge and Wagstaff, 1980).
        var modulus = new WordModulus(number);
        foreach (uint witness in number < 3_215_031_751 ? Bases[..4] : Bases)
        {
            if (ProvesComposite(witness, modulus))
            {
                return false;
            }
        }

        return true;
    }

    public static ulong Above(ulong number)
    {
        ulong candidate = number + 1;
        while (!IsPrime(candidate))
        {
            candidate++;
        }

        return candidate;
    }

    /// <summary>The distinct prime factors, in ascending order.</summary>
    public static ulong[] Factors(ulong number)
    {
        SortedSet<ulong> primes = [];
        Stack<ulong> unfactored = new([number]);
        while (unfactored.TryPop(out ulong part))
        {
            if (IsPrime(part))
            {
                primes.Add(part);
            }
            else if (part > 1)
            {
                ulong divisor = ProperDivisor(part);
                unfactored.Push(divisor);
                unfactored.Push(part / divisor);
            }
        }

        return [.. primes];
    }

    /// <summary>The least element of order p − 1 modulo the prime p.</summary>
    public static ulong Generator(WordModulus prime)
    {
        ulong order = prime.Value - 1;
        ulong[] factors = Factors(order);
        ulong candidate = 1;
        while (factors.Any(factor => prime.Power(candidate, order / factor) == 1))
        {
            candidate++;
        }

        return candidate;
    }

    private static bool ProvesComposite(ulong witness, WordModulus modulus)
    {
        ulong minusOne = modulus.Value - 1;
        int twos = BitOperations.TrailingZeroCount(minusOne);
        ulong power = modulus.Power(witness, minusOne >> twos);
        if (power == 1)
        {
            return false;
        }

        for (int i = 1; i < twos && power != minusOne; i++)
        {
            power = modulus.Multiply(power, power);
        }

        return power != minusOne;
    }

    /// <summary>Trial division, then Pollard's rho.</summary>
    private static ulong ProperDivisor(ulong composite)
    {
        for (ulong divisor = 2; divisor < 1000; divisor++)
        {
            if (composite % divisor == 0)
            {
                return divisor;
            }
        }

        var modulus = new WordModulus(composite);
        for (ulong increment = 1; ; increment++)
        {
            ulong slow = 2, fast = 2, divisor = 1;
            while (divisor == 1)
            {
                slow = Step(slow);
                fast = Step(Step(fast));
                divisor = (ulong)BigInteger.GreatestCommonDivisor(modulus.Subtract(slow, fast), composite);
            }

            if (divisor != composite)
            {
                return divisor;
            }

            ulong Step(ulong value) => modulus.Add(modulus.Multiply(value, value), increment);
        }
    }
}
