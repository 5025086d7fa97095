using System.Numerics;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Kernels.Real;

/// <summary>A few equally long vectors of real or complex numbers, in pooled memory. They start as zeros.</summary>
internal sealed unsafe class RealVectors(int count, int length, int parts = 1) : IDisposable
{
    private readonly Scratch _memory = new(checked(parts * count * length));

    public int Count { get; } = count;

    public int Length { get; } = length;

    /// <summary>2 if the numbers are complex, or else 1.</summary>
    public int Parts { get; } = parts;

    /// <summary>The real or the imaginary parts of one vector.</summary>
    public Span<double> this[int vector, int part = 0] => _memory.Span.Slice(((part * Count) + vector) * Length, Length);

    /// <summary>Some rows of a dense floating-point matrix, or as many zeros if there is no matrix.</summary>
    public static RealVectors FromRows(Matrix? matrix, ReadOnlySpan<int> rows, int length)
    {
        var vectors = new RealVectors(rows.Length, length, matrix?.Element.Parts ?? 1);
        for (int vector = 0; matrix is { } source && vector < rows.Length; vector++)
        {
            var target = new Panel(vectors._memory.Start + (vector * length), 1);
            source.Element.Pack(
                source.Slice(rows[vector], 0, 1, length), new Limbs(vectors.Parts, 0), target, rows.Length * length);
        }

        return vectors;
    }

    public Complex At(int vector, int index) => new(this[vector][index], Parts == 2 ? this[vector, 1][index] : 0);

    /// <summary>|re| + |im| of each entry.</summary>
    public RealVectors Magnitudes()
    {
        var magnitudes = new RealVectors(Count, Length);
        Span<double> target = magnitudes._memory.Span;
        for (int part = 0; part < Parts; part++)
        {
            ReadOnlySpan<double> source = _memory.Span.Slice(part * target.Length, target.Length);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] += Math.Abs(source[i]);
            }
        }

        return magnitudes;
    }

    public void Dispose() => _memory.Dispose();
}
