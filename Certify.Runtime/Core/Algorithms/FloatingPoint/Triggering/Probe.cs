using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Certify.Core;

/// <summary>
/// Vectors W, uniform on [−1, 1] and divided by a scale s_j for each column, with B·W. Once built it is only read, so threads can
/// share it.
/// </summary>
/// <remarks>
/// The first vectors are the guard, and decide which rows are suspect. The others are the gauge: they weigh all columns alike,
/// and only measure the error. So a certificate can show that measurement without giving away anything about the guard.
/// </remarks>
internal sealed class Probe : IDisposable
{
    /// <summary>The weight of a column of zeros, which makes any other value in it stand out.</summary>
    private static readonly double ZeroColumnFactor = Math.ScaleB(1, 900);

    private const int DrawsAtOnce = 2048;

    /// <param name="scales">s_j, which is infinite for a column that is left out.</param>
    /// <param name="typicalScale">The root mean square of the others.</param>
    /// <param name="shape">How many vectors, and of what kind.</param>
    public Probe(in Matrix b, double[] scales, double typicalScale, ProbeShape shape, Execution execution)
    {
        GuardVectors = shape.Guard;
        TypicalScale = typicalScale;
        ColumnFactors = new RealVectors(2, b.Columns);
        Span<double> factors = ColumnFactors[0];
        Span<double> ofGauge = ColumnFactors[1];
        for (int j = 0; j < factors.Length; j++)
        {
            factors[j] = scales[j] > 0 ? 1 / scales[j] : ZeroColumnFactor;
            ofGauge[j] = factors[j] == 0 ? 0 : 1 / typicalScale;
        }

        Weights = new RealVectors(shape.Guard + shape.Gauge, b.Columns);
        Random? fixedSequence = shape.IsRandom ? null : new Random(1);
        for (int vector = 0; vector < Weights.Count; vector++)
        {
            Draw(Weights[vector], ColumnFactors[vector < shape.Guard ? 0 : 1], fixedSequence, execution);
        }

        Projected = new RealVectors(Weights.Count, b.Rows, b.Element.Parts);
        InnerFactors = new RealVectors(2, b.Rows);
        using var firstFactors = new RealVectors(1, b.Columns);
        factors.CopyTo(firstFactors[0]);
        RealProducts.Add(b, execution, new RowSum(Projected, Weights), new RowSum(InnerFactors, firstFactors, Summand.Square));
        foreach (ref double squares in InnerFactors[0])
        {
            squares = Math.Sqrt(squares);
        }

        InnerFactors[1].Fill(1);
    }

    public int GuardVectors { get; }

    /// <summary>The root mean square of the s_j, which the gauge divides by.</summary>
    public double TypicalScale { get; }

    public RealVectors Weights { get; }

    public RealVectors Projected { get; }

    /// <summary>Two weights for the squares of a row of C: 1/s_j, and the gauge's.</summary>
    public RealVectors ColumnFactors { get; }

    /// <summary>Two weights for the squares of a row of A: the norm of each row of B with its columns scaled, and 1.</summary>
    public RealVectors InnerFactors { get; }

    public void Dispose()
    {
        Weights.Dispose();
        Projected.Dispose();
        ColumnFactors.Dispose();
        InnerFactors.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw(Span<double> weights, ReadOnlySpan<double> factors, Random? fixedSequence, Execution execution)
    {
        Span<int> buffer = stackalloc int[Math.Min(weights.Length, DrawsAtOnce)];
        for (int first = 0; first < weights.Length; first += buffer.Length)
        {
            execution.ThrowIfCancelled();
            Span<int> draws = buffer[..Math.Min(buffer.Length, weights.Length - first)];
            if (fixedSequence is null)
            {
                RandomNumberGenerator.Fill(MemoryMarshal.AsBytes(draws));
            }
            else
            {
                fixedSequence.NextBytes(MemoryMarshal.AsBytes(draws));
            }

            Scale(draws, factors[first..], weights[first..]);
        }

        CryptographicOperations.ZeroMemory(MemoryMarshal.AsBytes(buffer));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(ReadOnlySpan<int> draws, ReadOnlySpan<double> factors, Span<double> weights)
    {
        const double Unit = 1.0 / (1L << 31);
        Vector<double> middle = new(0.5);
        int j = 0;
        for (int half = Vector<double>.Count; j + (2 * half) <= draws.Length; j += 2 * half)
        {
            Vector.Widen(new Vector<int>(draws[j..]), out Vector<long> front, out Vector<long> back);
            Vector<double> first = (Vector.ConvertToDouble(front) + middle) * Unit;
            Vector<double> second = (Vector.ConvertToDouble(back) + middle) * Unit;
            (first * new Vector<double>(factors[j..])).CopyTo(weights[j..]);
            (second * new Vector<double>(factors[(j + half)..])).CopyTo(weights[(j + half)..]);
        }

        for (; j < draws.Length; j++)
        {
            weights[j] = (draws[j] + 0.5) * Unit * factors[j];
        }
    }
}

/// <summary>The vectors of a <see cref="Probe"/>.</summary>
/// <param name="Guard">How many decide.</param>
/// <param name="Gauge">How many only measure.</param>
/// <param name="IsRandom">False for a fixed sequence.</param>
internal readonly record struct ProbeShape(int Guard, int Gauge, bool IsRandom);
