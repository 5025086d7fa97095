using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Kernels.Exact;
using Certify.Kernels.Resources;
using Certify.Kernels.Sweeps;
using Certify.Matrices;
using Certify.Matrices.Elements;

namespace Certify.Kernels.Real;

/// <summary>One thing to add up for each row of a floating-point matrix.</summary>
/// <param name="Sums">Where the results are added, one vector for each of the weights.</param>
/// <param name="Weights">
/// The vectors that the matrix is multiplied by; null for one that is <paramref name="Factor"/> throughout.
/// </param>
/// <param name="Summand">What is added up.</param>
/// <param name="Factor">The sign of a weighted sum, or the weight if there are no others.</param>
internal sealed record RowSum(RealVectors Sums, RealVectors? Weights, Summand Summand = Summand.Weighted, double Factor = 1);

/// <summary>Products of a floating-point matrix with a few vectors, accumulated in doubles.</summary>
internal static class RealProducts
{
    /// <summary>Gathers all the sums in one read of the matrix.</summary>
    public static void Add(Matrix matrix, Execution execution, params RowSum[] sums)
    {
        if (matrix.Element is AdjustedElement adjusted && ThinRealTerms.TryAddScaled(matrix, adjusted, sums, execution))
        {
            return;
        }

        if (matrix is { HasEqualRows: true, Rows: > 1 })
        {
            ThinRealTerms.AddEqualRows(matrix, sums, execution);
            return;
        }

        bool perRow = !matrix.IsReadFasterByColumns;
        matrix = perRow ? matrix : matrix.Transpose();
        int vectors = 0;
        foreach (RowSum sum in sums)
        {
            vectors += Slots(sum);
        }

        var grid = new BlockGrid(matrix, vectors);
        execution.For(grid.Count, grid.Work, index => AddBlock(matrix.Slice(grid[index]), grid[index], perRow, sums, execution));
    }

    private static int Slots(RowSum sum) => sum.Weights is { } weights ? weights.Count * weights.Parts : 1;

    private static void AddBlock(in Matrix entries, Block block, bool perRow, RowSum[] sums, Execution execution)
    {
        var parts = new Limbs(entries.Element.Parts, Limbs.MaxBits);
        var (firstTerm, terms) = perRow ? (block.Column, block.Columns) : (block.Row, block.Rows);
        var (firstSum, count) = perRow ? (block.Row, block.Rows) : (block.Column, block.Columns);
        var projections = new Projection[sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            projections[i] = new Projection(block, perRow, Slots(sums[i]), parts.Count, sums[i].Summand);
            execution.ThrowIfCancelled();
            CopyWeights(sums[i], projections[i], firstTerm, terms);
        }

        Processor.Active.Sweep(entries, parts, projections, execution);
        for (int i = 0; i < sums.Length; i++)
        {
            using Projection projection = projections[i];
            lock (sums)
            {
                Collect(sums[i], projection, parts.Count, firstSum, count, execution);
            }
        }
    }

    private static void CopyWeights(RowSum sum, Projection projection, int first, int count)
    {
        if (sum.Weights is not { } weights)
        {
            projection.Weights(0).Fill(sum.Factor);
            return;
        }

        for (int slot = 0; slot < Slots(sum); slot++)
        {
            weights[slot / weights.Parts, slot % weights.Parts].Slice(first, count).CopyTo(projection.Weights(slot));
        }
    }

    private static void Collect(RowSum sum, Projection projection, int entryParts, int first, int count, Execution execution)
    {
        for (int entryPart = 0; entryPart < entryParts; entryPart++)
        {
            for (int slot = 0; slot < Slots(sum); slot++)
            {
                execution.ThrowIfCancelled();

                // (a + bi)(c + di) = (ac − bd) + (ad + bc)i. Magnitudes and squares of both parts add up as real numbers.
                var (vector, weightPart) = Math.DivRem(slot, sum.Weights?.Parts ?? 1);
                var (part, sign) = sum.Summand == Summand.Weighted
                    ? (entryPart ^ weightPart, (entryPart & weightPart) == 1 ? -sum.Factor : sum.Factor)
                    : (0, 1);
                AddScaled(sum.Sums[vector, part].Slice(first, count), projection.Sums(entryPart, slot), sign);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= target.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + (new Vector<double>(source[i..]) * factor)).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }
}
