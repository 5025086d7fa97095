using System.Numerics;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// A few equally long vectors of real or complex numbers, in pooled memory. They start as zeros, and are padded as a
/// <see cref="Projection"/> needs them, so that the kernels read and write them in place.
/// </summary>
internal readonly unsafe struct RealVectors : IDisposable
{
    private readonly Scratch _memory;
    private readonly int _stride;

    public RealVectors(int count, int length, int parts = 1)
    {
        (Count, Length, Parts) = (count, length, parts);
        _stride = Sizes.Staggered(length);
        _memory = new Scratch(checked(parts * PartStride));
    }

    public int Count { get; }

    public int Length { get; }

    /// <summary>2 if the numbers are complex, or else 1.</summary>
    public int Parts { get; }

    /// <summary>From the real parts to the imaginary ones.</summary>
    public int PartStride => checked(Sizes.Even(Count) * _stride);

    /// <summary>The real or the imaginary parts of one vector.</summary>
    public Span<double> this[int vector, int part = 0] => _memory.Span.Slice((part * PartStride) + (vector * _stride), Length);

    /// <summary>Some rows of a dense floating-point matrix, or as many zeros if there is no matrix.</summary>
    public static RealVectors FromRows(Matrix? matrix, ReadOnlySpan<int> rows, int length)
    {
        var vectors = new RealVectors(rows.Length, length, matrix?.Element.Parts ?? 1);
        for (int vector = 0; matrix is { } source && vector < rows.Length; vector++)
        {
            Matrix row = source.Slice(rows[vector], 0, 1, length);
            source.Element.Pack(row, new Limbs(vectors.Parts, 0), new Panel(vectors.PanelOf(0)[vector], 1), vectors.PartStride);
        }

        return vectors;
    }

    /// <summary>One vector of some <see cref="RealVectors"/> in whole registers, which reach into its padding.</summary>
    public static Span<Vector<double>> WithPadding(Span<double> vector) =>
        MemoryMarshal.Cast<double, Vector<double>>(
            MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(vector), Sizes.Padded(vector.Length)));

    public Panel PanelOf(int part) => new(_memory.Start + (part * PartStride), _stride);

    public Complex At(int vector, int index) => new(this[vector][index], Parts == 2 ? this[vector, 1][index] : 0);

    /// <summary>|re| + |im| of each entry.</summary>
    public RealVectors Magnitudes()
    {
        var magnitudes = new RealVectors(Count, Length);
        for (int part = 0; part < Parts; part++)
        {
            ReadOnlySpan<Vector<double>> source = Lanes(part);
            Span<Vector<double>> target = magnitudes.Lanes(0);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] += Vector.Abs(source[i]);
            }
        }

        return magnitudes;
    }

    /// <summary>Adds a multiple of one part of other vectors of the same shape to one of its own.</summary>
    public void Add(int part, RealVectors other, int otherPart, double factor)
    {
        ReadOnlySpan<Vector<double>> source = other.Lanes(otherPart);
        Span<Vector<double>> target = Lanes(part);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>Adds a multiple of other vectors of the same shape, which may be real where these are complex.</summary>
    public void Add(RealVectors other, double factor)
    {
        for (int part = 0; part < other.Parts; part++)
        {
            Add(part, other, part, factor);
        }
    }

    public void Negate()
    {
        for (int part = 0; part < Parts; part++)
        {
            foreach (ref Vector<double> lanes in Lanes(part))
            {
                lanes = -lanes;
            }
        }
    }

    public void Dispose() => _memory.Dispose();

    private Span<Vector<double>> Lanes(int part) =>
        MemoryMarshal.Cast<double, Vector<double>>(_memory.Span.Slice(part * PartStride, PartStride));
}
