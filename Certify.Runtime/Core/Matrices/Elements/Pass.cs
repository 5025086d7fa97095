using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>What streaming gathers from one conversion of the entries. A part that has no vectors is left out.</summary>
/// <param name="Rows">Weighted sums of the rows.</param>
/// <param name="Squares">Up to two sums of their squares.</param>
/// <param name="Columns">Sums of the columns.</param>
internal readonly record struct Pass(Projection Rows, Projection Squares, Projection Columns)
{
    /// <summary>Streaming converts an entry again for each pass, so with more vectors than these a tile is faster.</summary>
    public const int MostVectors = 24;

    public const int MostSquares = 2;

    /// <summary>The sums of the rows that leave registers for squares or for columns beside them.</summary>
    private const int RowsWithCompany = 4;

    public static bool CanGather(in Projection projection) => projection.Summand switch
    {
        Summand.Weighted => projection.Vectors <= MostVectors,
        Summand.Square => projection.Vectors <= MostSquares,
        _ => false,
    };

    /// <summary>Cuts the projections into as few passes as the registers allow.</summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Plan<TSimd>(ReadOnlySpan<Projection> projections, Span<Pass> passes)
        where TSimd : struct, ISimd<TSimd>
    {
        int count = 0;
        Projection last = projections[^1];
        int shared = SharedVectors<TSimd>(projections[0], last);
        if (shared > 0)
        {
            Projection rows = projections[0].Take(0, shared);
            passes[count++] = last.IsPerRow ? new Pass(rows, last, default) : new Pass(rows, default, last);
        }

        for (int index = 0; index < projections.Length - (shared > 0 ? 1 : 0); index++)
        {
            Projection projection = projections[index];
            if (projection is not { IsPerRow: true, Summand: Summand.Weighted })
            {
                passes[count++] = projection.IsPerRow ? new(default, projection, default) : new(default, default, projection);
                continue;
            }

            for (int first = index == 0 ? shared : 0, group; first < projection.Vectors; first += group)
            {
                group = Quad<TSimd>.NextGroup(projection.Vectors - first);
                passes[count++] = new Pass(projection.Take(first, group), default, default);
            }
        }

        return count;
    }

    /// <summary>How many sums of the rows share a pass with the last projection, if that is of another kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SharedVectors<TSimd>(in Projection first, in Projection last)
        where TSimd : struct, ISimd<TSimd>
    {
        int group = Math.Min(Quad<TSimd>.NextGroup(first.Vectors), RowsWithCompany);
        bool fitsBeside = last switch
        {
            { IsPerRow: false, Summand: Summand.Weighted } => true,
            { IsPerRow: true, Summand: Summand.Square } => group == RowsWithCompany,
            _ => false,
        };
        return first is { IsPerRow: true, Summand: Summand.Weighted } && fitsBeside ? group : 0;
    }
}
