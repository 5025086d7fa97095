namespace Certify.Core;

/// <summary>Some rows of a dense product, computed again with one read of B.</summary>
internal sealed class RecomputedBlock : IDisposable
{
    /// <summary>The terms that are taken at a time, which bounds the memory whatever k is.</summary>
    private const int TermsPerPiece = 8192;

    private readonly RealVectors _sums;
    private readonly RealVectors _magnitudes;
    private readonly RealVectors _claimed;
    private readonly RealVectors? _squares;
    private readonly RealVectors? _addends;

    public RecomputedBlock(in Product product, in Envelope envelope, ReadOnlySpan<int> rows, Execution execution)
    {
        _sums = new RealVectors(rows.Length, product.Columns, envelope.Parts);
        _magnitudes = new RealVectors(rows.Length, product.Columns);
        _claimed = RealVectors.FromRows(product.C, rows, product.Columns);
        _squares = envelope.NeedsSquares ? new RealVectors(rows.Length, product.Columns) : null;
        var terms = new Coverage(product.Inner);
        foreach (var (first, count) in new Stretches(product.Inner, TermsPerPiece))
        {
            AddTerms(product.WithTerms(first, count), rows, execution);
            terms.AddRows(first, count);
        }

        terms.RequireComplete();

        _addends = product.Addends.Length == 0 ? null : new RealVectors(rows.Length, product.Columns);
        foreach (Matrix addend in product.Addends)
        {
            using var addends = RealVectors.FromRows(addend, rows, product.Columns);
            Include(addends);
        }
    }

    /// <param name="vector">Which of its rows.</param>
    /// <param name="firstColumn">Where the block lies in the whole product.</param>
    public RecomputedRow Row(int vector, int firstColumn) => new()
    {
        Real = _sums[vector],
        Imaginary = _sums.Parts == 2 ? _sums[vector, 1] : [],
        ClaimedReal = _claimed[vector],
        ClaimedImaginary = _claimed.Parts == 2 ? _claimed[vector, 1] : [],
        Magnitudes = _magnitudes[vector],
        Squares = _squares is null ? [] : _squares.Value[vector],
        Addends = _addends is null ? [] : _addends.Value[vector],
        FirstColumn = firstColumn,
    };

    public void Dispose()
    {
        _sums.Dispose();
        _magnitudes.Dispose();
        _claimed.Dispose();
        _squares?.Dispose();
        _addends?.Dispose();
    }

    private void AddTerms(in Product product, ReadOnlySpan<int> rows, Execution execution)
    {
        using var left = RealVectors.FromRows(product.A, rows, product.Inner);
        using RealVectors leftMagnitudes = left.Magnitudes();
        var sums = new RowSum(_sums, left);
        var magnitudes = new RowSum(_magnitudes, leftMagnitudes, Summand.WeightedMagnitude);
        ReadOnlySpan<RowSum> all = _squares is null
            ? [sums, magnitudes]
            : [sums, new RowSum(_squares.Value, left, Summand.Square), magnitudes];
        RealProducts.Add(product.B.Transpose(), execution, all);
    }

    private void Include(RealVectors addends)
    {
        for (int slot = 0; slot < addends.Count * addends.Parts; slot++)
        {
            var (vector, part) = Math.DivRem(slot, addends.Parts);
            Span<double> terms = addends[vector, part];
            Span<double> sums = _sums[vector, part];
            Span<double> magnitudes = _magnitudes[vector];
            Span<double> sizes = _addends!.Value[vector];
            Span<double> squares = _squares is null ? [] : _squares.Value[vector];
            for (int j = 0; j < terms.Length; j++)
            {
                sums[j] += terms[j];
                magnitudes[j] += Math.Abs(terms[j]);
                sizes[j] += Math.Abs(terms[j]);
            }

            for (int j = 0; j < squares.Length; j++)
            {
                squares[j] += terms[j] * terms[j];
            }
        }
    }
}
