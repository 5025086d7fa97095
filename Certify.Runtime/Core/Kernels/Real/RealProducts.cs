namespace Certify.Core;

/// <summary>One thing to add up for each row of a floating-point matrix.</summary>
/// <param name="Sums">Where the results are added, one vector for each of the weights.</param>
/// <param name="Weights">The vectors that the matrix is multiplied by.</param>
/// <param name="Summand">What is added up.</param>
internal readonly record struct RowSum(RealVectors Sums, RealVectors Weights, Summand Summand = Summand.Weighted);

/// <summary>Products of a floating-point matrix with a few vectors, accumulated in doubles.</summary>
internal static class RealProducts
{
    /// <summary>Gathers all the sums in one read of the matrix.</summary>
    public static void Add(in Matrix matrix, Execution execution, params ReadOnlySpan<RowSum> sums)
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

        // (a + bi)(c + di) = (ac − bd) + (ad + bc)i, so the products with d are gathered apart and then turned by i.
        RowSum first = sums[0];
        bool isTurned = first is { Summand: Summand.Weighted, Weights.Parts: 2 };
        using RealVectors? turned = isTurned ? new RealVectors(first.Sums.Count, first.Sums.Length, parts: 2) : null;
        var sweep = new RealSweep(matrix, execution);
        foreach (RowSum sum in sums)
        {
            sweep.Include(sum.Weights, weightPart: 0, sum.Sums, sum.Summand);
            if (sum.Weights.Parts == 2)
            {
                RealVectors target = sum.Summand == Summand.Weighted ? turned!.Value : sum.Sums;
                sweep.Include(sum.Weights, weightPart: 1, target, sum.Summand);
            }
        }

        sweep.Run();
        if (turned is { } products)
        {
            first.Sums.Add(part: 0, products, otherPart: 1, factor: -1);
            first.Sums.Add(part: 1, products, otherPart: 0, factor: 1);
        }
    }
}
