using System.Numerics;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>The real terms Left[l]·Right[l] of some neighbouring entries of a row, one entry in each lane.</summary>
internal readonly ref struct StripTerms(ReadOnlySpan<double> left, ReadOnlySpan<Vector<double>> right)
{
    public ReadOnlySpan<double> Left { get; } = left;

    public ReadOnlySpan<Vector<double>> Right { get; } = right;
}

/// <summary>
/// Serves the terms of the entries in a vector's width of columns, a piece of the sum at a time. A piece starts with a term for
/// each addend, which is zero in all but the first. A complex term is two real ones in a row, in each part.
/// </summary>
internal sealed unsafe class TermStrip : IDisposable
{
    private const int TermsPerPiece = 8192;

    /// <summary>
    /// Divided by this, no term overflows. What then underflows was below 2^78 times the largest double, which is nothing beside
    /// the rounding of an entry that needs it.
    /// </summary>
    private static readonly double HugeUnit = Math.ScaleB(1, 550);

    private readonly Product _product;
    private readonly Execution _execution;
    private readonly Scratch _left;
    private readonly Scratch _right;
    private readonly int _capacity;
    private int _loadedRow = -1;
    private int _loadedPiece = -1;

    /// <param name="product">The whole claim.</param>
    /// <param name="parts">2 if any of its matrices is complex.</param>
    /// <param name="column">One of the strip's columns.</param>
    /// <param name="isHuge">Whether the terms must be scaled down.</param>
    public TermStrip(in Product product, int parts, int column, bool isHuge, Execution execution)
    {
        int first = column / Width * Width;
        _product = product.Slice(new Block(0, first, product.Rows, Math.Min(Width, product.Columns - first)));
        _execution = execution;
        Parts = parts;
        Unit = isHuge ? HugeUnit : 1;
        Pieces = Math.Max(1, Sizes.DivideUp(product.Inner, TermsPerPiece));
        _capacity = parts * (Addends + Math.Min(product.Inner, TermsPerPiece));
        _left = new Scratch(parts * _capacity);
        _right = new Scratch(Width * _capacity);
    }

    public static int Width => Vector<double>.Count;

    public int Parts { get; }

    /// <summary>What both factors of every term have been divided by.</summary>
    public double Unit { get; }

    public int Pieces { get; }

    /// <summary>The terms that each piece starts with for the addends.</summary>
    public int AddendSlots => Parts * Addends;

    private int Addends => _product.Addends.Length;

    private Span<Vector<double>> Right => MemoryMarshal.Cast<double, Vector<double>>(_right.Span);

    /// <summary>The terms of the real or the imaginary part. They are valid until another row or piece is loaded.</summary>
    public StripTerms Load(int row, int piece, int part)
    {
        _execution.ThrowIfCancelled();
        int first = piece * TermsPerPiece;
        int count = Math.Min(TermsPerPiece, _product.Inner - first);
        if (piece != _loadedPiece)
        {
            LoadRight(_product.B.Slice(first, 0, count, _product.Columns), firstSlot: AddendSlots);
        }

        if (piece != _loadedPiece || row != _loadedRow)
        {
            LoadLeft(row, first, count);
            LoadAddends(row, piece);
        }

        (_loadedRow, _loadedPiece) = (row, piece);
        int slots = Parts * (Addends + count);
        return new StripTerms(_left.Span.Slice(part * _capacity, slots), Right[..slots]);
    }

    public void Dispose()
    {
        _left.Dispose();
        _right.Dispose();
    }

    private void LoadRight(in Matrix lines, int firstSlot)
    {
        var target = new Panel(_right.Start + (firstSlot * Width), Parts * Width);
        lines.Element.Pack(lines, new Limbs(lines.Element.Parts, 0), target, Width);
        if (Unit == 1)
        {
            return;
        }

        foreach (ref Vector<double> factors in Right.Slice(firstSlot, Parts * lines.Rows))
        {
            factors /= Unit;
        }
    }

    private void LoadAddends(int row, int piece)
    {
        Right[..AddendSlots].Clear();
        for (int index = 0; piece == 0 && index < Addends; index++)
        {
            LoadRight(_product.Addends[index].Slice(row, 0, 1, _product.Columns), firstSlot: Parts * index);
        }
    }

    private void LoadLeft(int row, int first, int count)
    {
        using var factors = RealVectors.FromRows(_product.A.Slice(0, first, _product.Rows, count), [row], count);
        Span<double> left = _left.Span;
        double scale = 1 / Unit;
        if (Parts == 1)
        {
            ReadOnlySpan<double> source = factors[0];
            left[..Addends].Fill(scale);
            for (int l = 0; l < source.Length; l++)
            {
                left[Addends + l] = source[l] * scale;
            }

            return;
        }

        // Against (c, d), the factors (a, −b) give the real part of (a + bi)(c + di), and (b, a) the imaginary part.
        for (int l = 0; l < Addends + count; l++)
        {
            Complex factor = (l < Addends ? Complex.One : factors.At(0, l - Addends)) * scale;
            (left[2 * l], left[(2 * l) + 1]) = (factor.Real, -factor.Imaginary);
            (left[_capacity + (2 * l)], left[_capacity + (2 * l) + 1]) = (factor.Imaginary, factor.Real);
        }
    }
}
