using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// The products of a tile with many vectors. They take as many vectors at a time as the registers have sums for, which hides the
/// latency of a multiply-add and spares loads.
/// </summary>
internal static unsafe class TileKernels<TSimd, TSummand>
    where TSimd : struct, ISimd<TSimd>
    where TSummand : struct, ISummand
{
    /// <summary>Adds to the sums of one limb of a projection that starts where the tile does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(in Tile tile, in Projection projection, int limb = 0)
    {
        if (projection.IsPerRow)
        {
            AddRowSums(tile, projection.Weights, projection.SumsOf(limb), projection.Vectors);
        }
        else
        {
            AddColumnSums(tile, projection.Weights, projection.SumsOf(limb), projection.Vectors);
        }
    }

    /// <summary>sums[v][i] += Σ_j tile[i][j]·weights[v][j]. The tile's height is a multiple of four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRowSums(in Tile tile, Panel weights, Panel sums, int vectors)
    {
        for (int vector = 0, group; vector < vectors; vector += group)
        {
            group = Quad<TSimd>.NextGroup(vectors - vector);
            if (group == 2 || TSimd.Registers < 32)
            {
                AddRowSums<Two>(tile, weights.From(vector, 0), sums.From(vector, 0));
            }
            else if (group == 4)
            {
                AddRowSums<Four>(tile, weights.From(vector, 0), sums.From(vector, 0));
            }
            else
            {
                AddRowSums<Six>(tile, weights.From(vector, 0), sums.From(vector, 0));
            }
        }
    }

    /// <summary>sums[v][j] += Σ_i weights[v][i]·tile[i][j].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddColumnSums(in Tile tile, Panel weights, Panel sums, int vectors)
    {
        int wide = tile.Columns & -(4 * TSimd.Count);
        for (int vector = 0, group; vector < vectors && wide > 0; vector += group)
        {
            group = Quad<TSimd>.NextGroup(vectors - vector);
            if (group == 2 || TSimd.Registers < 32)
            {
                AddColumnSums<Two>(tile, wide, weights.From(vector, 0), sums.From(vector, 0));
            }
            else if (group == 4)
            {
                AddColumnSums<Four>(tile, wide, weights.From(vector, 0), sums.From(vector, 0));
            }
            else
            {
                AddColumnSums<Six>(tile, wide, weights.From(vector, 0), sums.From(vector, 0));
            }
        }

        for (int vector = 0; vector < vectors && wide < tile.Columns; vector += 2)
        {
            AddLastColumnSums(tile, wide, weights.From(vector, 0), sums.From(vector, 0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DropSigns(in Tile tile)
    {
        TSimd magnitude = TSimd.Broadcast(BitConverter.Int64BitsToDouble(long.MaxValue));
        for (int row = 0; row < tile.Rows; row++)
        {
            for (double* entries = tile.Entries[row], end = entries + tile.Columns; entries < end; entries += TSimd.Count)
            {
                (TSimd.Load(entries) & magnitude).Store(entries);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRowSums<TVectors>(in Tile tile, Panel weights, Panel sums)
        where TVectors : struct, ICount
    {
        double* w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3], w4 = weights[4], w5 = weights[5];
        nint stride = tile.Entries.Stride;
        nint columns = tile.Columns;
        for (int row = 0; row < tile.Rows; row += 4)
        {
            double* rows = tile.Entries[row];
            Quad<TSimd> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
            for (nint j = 0; j < columns; j += TSimd.Count)
            {
                var entries = Quad<TSimd>.Load(rows + j, stride);
                s0.Add<TSummand>(entries, TSimd.Load(w0 + j));
                s1.Add<TSummand>(entries, TSimd.Load(w1 + j));
                if (TVectors.Value >= 4)
                {
                    s2.Add<TSummand>(entries, TSimd.Load(w2 + j));
                    s3.Add<TSummand>(entries, TSimd.Load(w3 + j));
                }

                if (TVectors.Value >= 6)
                {
                    s4.Add<TSummand>(entries, TSimd.Load(w4 + j));
                    s5.Add<TSummand>(entries, TSimd.Load(w5 + j));
                }
            }

            s0.Reduce<TSummand>(sums[0] + row);
            s1.Reduce<TSummand>(sums[1] + row);
            if (TVectors.Value >= 4)
            {
                s2.Reduce<TSummand>(sums[2] + row);
                s3.Reduce<TSummand>(sums[3] + row);
            }

            if (TVectors.Value >= 6)
            {
                s4.Reduce<TSummand>(sums[4] + row);
                s5.Reduce<TSummand>(sums[5] + row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddColumnSums<TVectors>(in Tile tile, int columns, Panel weights, Panel sums)
        where TVectors : struct, ICount
    {
        double* w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3], w4 = weights[4], w5 = weights[5];
        nint lanes = TSimd.Count;
        nint stride = tile.Entries.Stride;
        nint rows = tile.Rows;
        for (nint j = 0; j < columns; j += 4 * lanes)
        {
            var s0 = Quad<TSimd>.Load(sums[0] + j, lanes);
            var s1 = Quad<TSimd>.Load(sums[1] + j, lanes);
            Quad<TSimd> s2 = TVectors.Value >= 4 ? Quad<TSimd>.Load(sums[2] + j, lanes) : default;
            Quad<TSimd> s3 = TVectors.Value >= 4 ? Quad<TSimd>.Load(sums[3] + j, lanes) : default;
            Quad<TSimd> s4 = TVectors.Value >= 6 ? Quad<TSimd>.Load(sums[4] + j, lanes) : default;
            Quad<TSimd> s5 = TVectors.Value >= 6 ? Quad<TSimd>.Load(sums[5] + j, lanes) : default;
            double* source = tile.Entries.Start + j;
            for (nint row = 0; row < rows; row++, source += stride)
            {
                var entries = Quad<TSimd>.Load(source, lanes);
                s0.Add<TSummand>(entries, TSimd.Broadcast(w0[row]));
                s1.Add<TSummand>(entries, TSimd.Broadcast(w1[row]));
                if (TVectors.Value >= 4)
                {
                    s2.Add<TSummand>(entries, TSimd.Broadcast(w2[row]));
                    s3.Add<TSummand>(entries, TSimd.Broadcast(w3[row]));
                }

                if (TVectors.Value >= 6)
                {
                    s4.Add<TSummand>(entries, TSimd.Broadcast(w4[row]));
                    s5.Add<TSummand>(entries, TSimd.Broadcast(w5[row]));
                }
            }

            s0.Store(sums[0] + j, lanes);
            s1.Store(sums[1] + j, lanes);
            if (TVectors.Value >= 4)
            {
                s2.Store(sums[2] + j, lanes);
                s3.Store(sums[3] + j, lanes);
            }

            if (TVectors.Value >= 6)
            {
                s4.Store(sums[4] + j, lanes);
                s5.Store(sums[5] + j, lanes);
            }
        }
    }

    /// <summary>The columns that are too few to fill four registers, for two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLastColumnSums(in Tile tile, nint first, Panel weights, Panel sums)
    {
        double* x = weights[0];
        double* y = weights[1];
        for (nint j = first; j < tile.Columns; j += TSimd.Count)
        {
            TSimd xSum = TSimd.Load(sums[0] + j);
            TSimd ySum = TSimd.Load(sums[1] + j);
            double* source = tile.Entries.Start + j;
            for (nint row = 0; row < tile.Rows; row++, source += tile.Entries.Stride)
            {
                TSimd entries = TSimd.Load(source);
                TSummand.Add(ref xSum, entries, TSimd.Broadcast(x[row]));
                TSummand.Add(ref ySum, entries, TSimd.Broadcast(y[row]));
            }

            xSum.Store(sums[0] + j);
            ySum.Store(sums[1] + j);
        }
    }
}
