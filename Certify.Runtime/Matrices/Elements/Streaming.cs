using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.Kernels.Exact;
using Certify.Kernels.Resources;
using Certify.Kernels.Simd;

namespace Certify.Matrices.Elements;

/// <summary>
/// Multiplies a matrix by a few vectors straight from its memory, four rows at a time. With so little arithmetic for each
/// entry, a check waits for memory unless it asks for it at an even pace, which packing a tile and then using it does not.
/// </summary>
internal static unsafe class Streaming<T, TSimd, TConversion>
    where TSimd : struct, ISimd<TSimd>
    where TConversion : struct, IConversion<T, TSimd>
{
    private const int CacheLine = Scratch.CacheLine;

    /// <inheritdoc cref="ElementType.Stream"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Run(in Matrix source, in TConversion conversion, ReadOnlySpan<Projection> projections)
    {
        // Sums of the rows and of the columns share their passes. Each pass takes one pair of vectors.
        bool isTwoSided =
            projections is [{ IsPerRow: true, Summand: Summand.Weighted }, { IsPerRow: false, Summand: Summand.Weighted }];
        int shared = isTwoSided ? Math.Min(projections[0].Vectors, projections[1].Vectors) : 0, passes = -shared / 2;
        foreach (Projection projection in projections)
        {
            passes += projection.Vectors / 2;
        }

        bool allFit = true;
        for (int row = 0; row < source.Rows && allFit; row += 4)
        {
            var strip = new Strip(source.Storage, row, passes, in conversion);
            for (int vector = 0; vector < shared; vector += 2)
            {
                allFit &= strip.Add<WeightedSummand, WeightedSummand>(
                    Side.Of(projections[0], vector, row), Side.Of(projections[1], vector, row));
            }

            foreach (Projection projection in projections)
            {
                for (int vector = shared; vector < projection.Vectors; vector += 2)
                {
                    var side = Side.Of(projection, vector, row);
                    allFit &= (projection.Summand, projection.IsPerRow) switch
                    {
                        (Summand.Square, true) => strip.Add<SquareSummand, NoSummand>(side, side),
                        (Summand.Square, false) => strip.Add<NoSummand, SquareSummand>(side, side),
                        (_, true) => strip.Add<WeightedSummand, NoSummand>(side, side),
                        _ => strip.Add<NoSummand, WeightedSummand>(side, side),
                    };
                }
            }
        }

        return allFit;
    }

    /// <summary>Adds entries with the weights x and y to one sum each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<TSummand>(TSimd entries, TSimd x, TSimd y, ref TSimd first, ref TSimd second)
        where TSummand : struct, ISummand
    {
        TSummand.Add(ref first, entries, x);
        TSummand.Add(ref second, entries, y);
    }

    /// <summary>The same with one weight for all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<TSummand>(TSimd entries, double* x, double* y, ref TSimd first, ref TSimd second)
        where TSummand : struct, ISummand
    {
        if (typeof(TSummand) != typeof(NoSummand))
        {
            Accumulate<TSummand>(entries, TSimd.Broadcast(*x), TSimd.Broadcast(*y), ref first, ref second);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSimd Load<TSummand>(double* source) =>
        typeof(TSummand) == typeof(NoSummand) ? default : TSimd.Load(source);

    /// <summary>Four rows. While they are used, the next four are fetched.</summary>
    private ref struct Strip
    {
        private readonly ref T _row0, _row1, _row2, _row3;
        private readonly ref readonly TConversion _conversion;
        private readonly nint _length;
        private Lookahead _next;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Strip(Storage storage, int row, int passes, ref readonly TConversion conversion)
        {
            _row0 = ref MemoryMarshal.GetReference(storage.Line<T>(row));
            _row1 = ref MemoryMarshal.GetReference(storage.Line<T>(row + 1));
            _row2 = ref MemoryMarshal.GetReference(storage.Line<T>(row + 2));
            _row3 = ref MemoryMarshal.GetReference(storage.Line<T>(row + 3));
            _conversion = ref conversion;
            _length = storage.Layout.LineLength;

            // The rows of a jagged array usually follow each other too.
            nint stride = Unsafe.ByteOffset(ref _row0, ref _row1);
            _next = new((byte*)Unsafe.AsPointer(ref _row3) + stride, stride, Sizes.DivideUp(CacheLine, passes));
        }

        /// <summary>One pass, compiled for what it adds up for each row and for each column.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Add<TRows, TColumns>(in Side rows, in Side columns)
            where TRows : struct, ISummand
            where TColumns : struct, ISummand
        {
            TConversion conversion = _conversion;
            Lookahead next = _next;
            ref T row0 = ref _row0, row1 = ref _row1, row2 = ref _row2, row3 = ref _row3;
            double* x = rows.Weights[0], y = rows.Weights[1], uSums = columns.Sums[0], vSums = columns.Sums[1];
            TSimd x0 = default, x1 = default, x2 = default, x3 = default, y0 = default, y1 = default, y2 = default, y3 = default;
            double* u = columns.Weights[0], v = columns.Weights[1];
            for (nint j = 0, length = _length; j < length; j += TSimd.Count)
            {
                if ((j & ((CacheLine / Unsafe.SizeOf<T>()) - 1)) == 0)
                {
                    next.Advance();
                }

                TSimd wx = Load<TRows>(x + j), wy = Load<TRows>(y + j);
                TSimd uSum = Load<TColumns>(uSums + j), vSum = Load<TColumns>(vSums + j);
                TSimd entries = conversion.Convert(ref Unsafe.Add(ref row0, j));
                Accumulate<TRows>(entries, wx, wy, ref x0, ref y0);
                Accumulate<TColumns>(entries, u, v, ref uSum, ref vSum);
                entries = conversion.Convert(ref Unsafe.Add(ref row1, j));
                Accumulate<TRows>(entries, wx, wy, ref x1, ref y1);
                Accumulate<TColumns>(entries, u + 1, v + 1, ref uSum, ref vSum);
                entries = conversion.Convert(ref Unsafe.Add(ref row2, j));
                Accumulate<TRows>(entries, wx, wy, ref x2, ref y2);
                Accumulate<TColumns>(entries, u + 2, v + 2, ref uSum, ref vSum);
                entries = conversion.Convert(ref Unsafe.Add(ref row3, j));
                Accumulate<TRows>(entries, wx, wy, ref x3, ref y3);
                Accumulate<TColumns>(entries, u + 3, v + 3, ref uSum, ref vSum);
                if (typeof(TColumns) != typeof(NoSummand))
                {
                    uSum.Store(uSums + j);
                    vSum.Store(vSums + j);
                }
            }

            if (typeof(TRows) != typeof(NoSummand))
            {
                TSimd.AddSums(x0, x1, x2, x3, rows.Sums[0]);
                TSimd.AddSums(y0, y1, y2, y3, rows.Sums[1]);
            }

            _next = next;
            return conversion.AllFit;
        }
    }

    /// <summary>A pair of a projection's vectors, as a strip that starts at a row needs them.</summary>
    private readonly record struct Side(Panel Weights, Panel Sums)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Side Of(Projection projection, int vector, int row) => new(
            projection.WeightPanel.From(vector, projection.IsPerRow ? 0 : row),
            projection.SumPanel(0).From(vector, projection.IsPerRow ? row : 0));
    }
}
