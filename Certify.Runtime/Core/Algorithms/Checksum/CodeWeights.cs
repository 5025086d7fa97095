using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// One draw of a code's weights for lines of a length. It keeps only the multipliers, and writes the vectors out as they are
/// needed. Vector e·Degree + c holds coefficient c of check e.
/// </summary>
internal sealed class CodeWeights : IDisposable
{
    /// <summary>The weights that are written between two looks at the cancellation token.</summary>
    private const int Stretch = 1 << 14;

    private readonly ChecksumCode _code;
    private readonly int _length;
    private readonly Execution _execution;
    private readonly WordModulus _radical;

    /// <summary>By the Chinese remainder theorem: each is 1 modulo its field's prime, and 0 modulo the other primes.</summary>
    private readonly ulong[] _selectors;

    /// <summary>For each field: r_j, and r_j·x_j^e for the check e of the last vector.</summary>
    private readonly Scratch[] _multipliers;
    private readonly Scratch[] _powers;
    private int _nextVector;

    public CodeWeights(ChecksumCode code, int length, Execution execution)
    {
        _code = code;
        _length = length;
        _execution = execution;
        _radical = new WordModulus(code.Fields.Aggregate(1UL, (product, field) => product * field.Characteristic));
        _selectors = Array.ConvertAll(code.Fields, SelectorOf);
        _multipliers = Array.ConvertAll(code.Fields, Draw);
        _powers = Array.ConvertAll(_multipliers, multipliers =>
        {
            var powers = new Scratch(length);
            multipliers.Words.CopyTo(powers.Words);
            return powers;
        });
    }

    /// <summary>The vectors that follow those written so far.</summary>
    public IntegerVectors Next(int count)
    {
        var weights = new IntegerVectors(count, _length);
        for (int vector = 0; vector < count; vector++, _nextVector++)
        {
            Span<long> target = weights.Words(vector);
            foreach (var (first, length) in new Stretches(_length, Stretch))
            {
                _execution.ThrowIfCancelled();
                Write(_nextVector, first, target.Slice(first, length));
            }
        }

        return weights;
    }

    /// <summary>Entry j of every vector. It changes nothing, so threads can call it.</summary>
    public long[] At(int j)
    {
        long[] weights = new long[_code.Vectors];
        for (int index = 0; index < _code.Fields.Length; index++)
        {
            FiniteField field = _code.Fields[index];
            ulong power = (ulong)_multipliers[index].Words[j];
            for (int check = 0; check < _code.Checks; check++, power = field.Multiply(power, (ulong)j + 1))
            {
                for (int place = 0; place < field.Degree; place++)
                {
                    ref long weight = ref weights[(check * _code.Degree) + place];
                    weight = Include(weight, field.Digit(power, field.PlaceValue(place)), _selectors[index]);
                }
            }
        }

        return Array.ConvertAll(weights, residue => _radical.Centre((ulong)residue));
    }

    public void Dispose()
    {
        Array.ForEach(_multipliers, scratch => scratch.Dispose());
        Array.ForEach(_powers, scratch => scratch.Dispose());
    }

    private ulong SelectorOf(FiniteField field)
    {
        var prime = new WordModulus(field.Characteristic);
        ulong others = _radical.Value / prime.Value;
        return others == 1 ? 1 : others * prime.Invert(others % prime.Value);
    }

    /// <summary>Nonzero elements: random ones, or else x_j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Scratch Draw(FiniteField field)
    {
        var scratch = new Scratch(_length);
        foreach (var (first, length) in new Stretches(_length, Stretch))
        {
            _execution.ThrowIfCancelled();
            Span<ulong> multipliers = MemoryMarshal.Cast<long, ulong>(scratch.Words.Slice(first, length));
            if (_code.IsRandom)
            {
                Entropy.FillBelow(multipliers, field.Size - 1);
            }

            for (int j = 0; j < multipliers.Length; j++)
            {
                multipliers[j] = 1 + (_code.IsRandom ? multipliers[j] : (ulong)(first + j));
            }
        }

        return scratch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(int vector, int first, Span<long> target)
    {
        var (check, place) = Math.DivRem(vector, _code.Degree);
        for (int index = 0; index < _code.Fields.Length; index++)
        {
            FiniteField field = _code.Fields[index];
            Span<ulong> powers = MemoryMarshal.Cast<long, ulong>(_powers[index].Words.Slice(first, target.Length));
            if (check > 0 && place == 0)
            {
                for (int j = 0; j < powers.Length; j++)
                {
                    powers[j] = field.Multiply(powers[j], (ulong)(first + j) + 1);
                }
            }

            if (place < field.Degree)
            {
                ulong placeValue = field.PlaceValue(place);
                ulong selector = _selectors[index];
                for (int j = 0; j < powers.Length; j++)
                {
                    target[j] = Include(target[j], field.Digit(powers[j], placeValue), selector);
                }
            }
        }

        foreach (ref long weight in target)
        {
            weight = _radical.Centre((ulong)weight);
        }
    }

    /// <summary>Adds one field's digit to a residue modulo the product of all the primes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Include(long residue, ulong digit, ulong selector) =>
        (long)_radical.Add((ulong)residue, selector == 1 ? digit : _radical.Multiply(digit, selector));
}
