using System.Runtime.CompilerServices;
using Certify.Kernels.Resources;
using Certify.Kernels.Simd;
using Certify.Matrices.Elements;

namespace Certify.Kernels.Sweeps;

/// <summary>
/// The inner loops of every check. The two products keep eight independent sums in registers, which hides the latency of a
/// multiply-add and still fits the sixteen registers of AVX2. They take vectors in pairs, and add up products or their squares.
/// </summary>
internal static unsafe class TileKernels<TSimd, TSummand>
    where TSimd : struct, ISimd<TSimd>
    where TSummand : struct, ISummand
{
    /// <summary>sums[v][i] += Σ_j tile[i][j]·weights[v][j]. The tile's height is a multiple of four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRowSums(Tile tile, Panel weights, Panel sums, int vectors)
    {
        nint stride = tile.Entries.Stride, columns = tile.Columns;
        for (int vector = 0; vector < vectors; vector += 2)
        {
            double* x = weights[vector], y = weights[vector + 1];
            for (int row = 0; row < tile.Rows; row += 4)
            {
                double* row0 = tile.Entries[row], row1 = row0 + stride, row2 = row1 + stride, row3 = row2 + stride;
                TSimd x0 = default;
                TSimd x1 = default;
                TSimd x2 = default;
                TSimd x3 = default;
                TSimd y0 = default;
                TSimd y1 = default;
                TSimd y2 = default;
                TSimd y3 = default;
                for (nint j = 0; j < columns; j += TSimd.Count)
                {
                    TSimd wx = TSimd.Load(x + j), wy = TSimd.Load(y + j);
                    Accumulate(row0 + j, wx, wy, ref x0, ref y0);
                    Accumulate(row1 + j, wx, wy, ref x1, ref y1);
                    Accumulate(row2 + j, wx, wy, ref x2, ref y2);
                    Accumulate(row3 + j, wx, wy, ref x3, ref y3);
                }

                TSimd.AddSums(x0, x1, x2, x3, sums[vector] + row);
                TSimd.AddSums(y0, y1, y2, y3, sums[vector + 1] + row);
            }
        }
    }

    /// <summary>sums[v][j] += Σ_i weights[v][i]·tile[i][j].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddColumnSums(Tile tile, Panel weights, Panel sums, int vectors)
    {
        nint lanes = TSimd.Count, stride = tile.Entries.Stride, rows = tile.Rows;
        for (int vector = 0; vector < vectors; vector += 2)
        {
            double* x = weights[vector], y = weights[vector + 1];
            double* xSums = sums[vector], ySums = sums[vector + 1];
            nint j = 0;
            for (; j + (4 * lanes) <= tile.Columns; j += 4 * lanes)
            {
                double* sx = xSums + j, sy = ySums + j, entries = tile.Entries.Start + j;
                TSimd x0 = TSimd.Load(sx);
                TSimd x1 = TSimd.Load(sx + lanes);
                TSimd x2 = TSimd.Load(sx + (2 * lanes));
                TSimd x3 = TSimd.Load(sx + (3 * lanes));
                TSimd y0 = TSimd.Load(sy);
                TSimd y1 = TSimd.Load(sy + lanes);
                TSimd y2 = TSimd.Load(sy + (2 * lanes));
                TSimd y3 = TSimd.Load(sy + (3 * lanes));
                for (nint row = 0; row < rows; row++, entries += stride)
                {
                    TSimd wx = TSimd.Broadcast(x[row]), wy = TSimd.Broadcast(y[row]);
                    Accumulate(entries, wx, wy, ref x0, ref y0);
                    Accumulate(entries + lanes, wx, wy, ref x1, ref y1);
                    Accumulate(entries + (2 * lanes), wx, wy, ref x2, ref y2);
                    Accumulate(entries + (3 * lanes), wx, wy, ref x3, ref y3);
                }

                Store(sx, x0, x1, x2, x3);
                Store(sy, y0, y1, y2, y3);
            }

            for (; j < tile.Columns; j += lanes)
            {
                TSimd x0 = TSimd.Load(xSums + j), y0 = TSimd.Load(ySums + j);
                double* entries = tile.Entries.Start + j;
                for (nint row = 0; row < rows; row++, entries += stride)
                {
                    Accumulate(entries, TSimd.Broadcast(x[row]), TSimd.Broadcast(y[row]), ref x0, ref y0);
                }

                x0.Store(xSums + j);
                y0.Store(ySums + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void DropSigns(Tile tile)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double* entries, TSimd wx, TSimd wy, ref TSimd x, ref TSimd y)
    {
        TSimd loaded = TSimd.Load(entries);
        TSummand.Add(ref x, loaded, wx);
        TSummand.Add(ref y, loaded, wy);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double* destination, TSimd first, TSimd second, TSimd third, TSimd fourth)
    {
        first.Store(destination);
        second.Store(destination + TSimd.Count);
        third.Store(destination + (2 * TSimd.Count));
        fourth.Store(destination + (3 * TSimd.Count));
    }
}
