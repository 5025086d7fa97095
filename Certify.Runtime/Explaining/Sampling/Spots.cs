using Certify.Core;

namespace Certify.Explaining;

/// <summary>Single entries of one claim, each computed once.</summary>
internal sealed class Spots(Product product, Numbers numbers, Execution execution)
{
    private readonly TermReader _reader = new(product, execution);
    private readonly Dictionary<(int Row, int Column), Spot?> _known = [];

    /// <returns>Null if the entry cannot be computed cheaply, or holds what no guess could explain.</returns>
    public Spot? At(int row, int column)
    {
        if (!_known.TryGetValue((row, column), out Spot? spot))
        {
            spot = Make(row, column, expected: null);
            _known[(row, column)] = spot;
        }

        return spot;
    }

    public Spot? At(Mismatch mismatch)
    {
        Spot? spot = Make(mismatch.Row, mismatch.Column, mismatch.Expected);
        _known[(mismatch.Row, mismatch.Column)] = spot;
        return spot;
    }

    private static bool IsOrdinary(EntryValue value) => value.IsFinite && !value.IsLong;

    private Spot? Make(int row, int column, EntryValue? expected)
    {
        EntryValue actual = product.Claimed(row, column);
        EntryValue addend = _reader.AddendAt(row, column);
        if (!IsOrdinary(actual) || !IsOrdinary(addend))
        {
            return null;
        }

        Terms? terms = _reader.TermsAt(row, column);
        expected ??= terms is null ? null : numbers.Canonical(terms.Total + addend);
        if (expected is not { } value || !IsOrdinary(value))
        {
            return null;
        }

        double termNorm = numbers.IsFloatingPoint ? double.Hypot(terms?.Norm ?? value.Size, addend.Size) : 0;
        return new Spot(row, column, value, actual, addend, terms)
        {
            Error = numbers.Difference(actual, value),
            Noise = numbers.NoiseOf(value, termNorm),
        };
    }
}
