using System.Numerics;
using Certify.Kernels.Real;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>Some rows of a product computed again in doubles, with the sizes of their terms, beside what C claims.</summary>
internal sealed class RecomputedBlock : IDisposable
{
    /// <summary>The terms that are taken at a time, which bounds the memory whatever k is.</summary>
    private const int TermsPerPiece = 8192;

    private readonly RealVectors? _squares;
    private readonly RealVectors? _addends;

    public RecomputedBlock(in Product product, in Envelope envelope, ReadOnlySpan<int> rows, Execution execution)
    {
        Sums = new RealVectors(rows.Length, product.Columns, envelope.Parts);
        Magnitudes = new RealVectors(rows.Length, product.Columns);
        Claimed = RealVectors.FromRows(product.C, rows, product.Columns);
        _squares = envelope.NeedsSquares ? new RealVectors(rows.Length, product.Columns) : null;
        for (int first = 0, count; first < product.Inner; first += count)
        {
            count = Math.Min(TermsPerPiece, product.Inner - first);
            AddTerms(
                product.A.Slice(0, first, product.Rows, count), product.B.Slice(
                    first, 0, count, product.Columns), rows, execution);
        }

        if (product.Addend is { } addend)
        {
            _addends = RealVectors.FromRows(addend, rows, product.Columns);
            Include(_addends);
        }
    }

    public RealVectors Sums { get; }

    /// <summary>M.</summary>
    public RealVectors Magnitudes { get; }

    public RealVectors Claimed { get; }

    /// <summary>|re| + |im|, which is how the envelope measures a complex number.</summary>
    public static double SizeOf(Complex value) => Math.Abs(value.Real) + Math.Abs(value.Imaginary);

    /// <summary>Σp_l², or 0 if the envelope does not need it.</summary>
    public double Squares(int vector, int column) => _squares is null ? 0 : _squares[vector][column];

    public double Addend(int vector, int column) => _addends is null ? 0 : SizeOf(_addends.At(vector, column));

    public void Dispose()
    {
        Sums.Dispose();
        Magnitudes.Dispose();
        Claimed.Dispose();
        _squares?.Dispose();
        _addends?.Dispose();
    }

    private void AddTerms(in Matrix a, in Matrix b, ReadOnlySpan<int> rows, Execution execution)
    {
        using var left = RealVectors.FromRows(a, rows, a.Columns);
        using RealVectors leftMagnitudes = left.Magnitudes();
        var sums = new RowSum(Sums, left);
        var magnitudes = new RowSum(Magnitudes, leftMagnitudes, Summand.WeightedMagnitude);
        RowSum[] all = _squares is null ? [sums, magnitudes] : [sums, new RowSum(_squares, left, Summand.Square), magnitudes];
        RealProducts.Add(b.Transpose(), execution, all);
    }

    private void Include(RealVectors addends)
    {
        for (int slot = 0; slot < addends.Count * addends.Parts; slot++)
        {
            var (vector, part) = Math.DivRem(slot, addends.Parts);
            Span<double> terms = addends[vector, part];
            Span<double> sums = Sums[vector, part];
            Span<double> magnitudes = Magnitudes[vector];
            Span<double> squares = _squares is null ? [] : _squares[vector];
            for (int j = 0; j < terms.Length; j++)
            {
                sums[j] += terms[j];
                magnitudes[j] += Math.Abs(terms[j]);
            }

            for (int j = 0; j < squares.Length; j++)
            {
                squares[j] += terms[j] * terms[j];
            }
        }
    }
}
