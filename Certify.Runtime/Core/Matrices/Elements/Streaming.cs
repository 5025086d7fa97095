using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Multiplies a matrix by a few vectors straight from its memory, four rows at a time. With so little arithmetic for each
/// entry, a check waits for memory unless it asks for it at an even pace, which packing a tile and then using it does not.
/// </summary>
internal static unsafe class Streaming<T, TSimd, TConversion>
    where TSimd : struct, ISimd<TSimd>
    where TConversion : struct, IConversion<T, TSimd>
{
    private const int CacheLine = Scratch.CacheLine;

    /// <summary>Four rows of this many bytes stay in the first-level cache from one pass to the next.</summary>
    private const int StripBytes = 2048;

    /// <inheritdoc cref="IStreamedElement.Stream"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static bool Run(in Matrix source, in TConversion conversion, ReadOnlySpan<Projection> projections)
    {
        Span<Pass> passes = stackalloc Pass[projections.Length * Pass.MostVectors / 2];
        passes = passes[..Pass.Plan<TSimd>(projections, passes)];
        Storage storage = source.Storage;
        int length = storage.Layout.LineLength;
        int width = StripBytes / Unsafe.SizeOf<T>();
        int row = 0;
        bool allFit = true;
        for (; row + 4 <= source.Rows && allFit; row += 4)
        {
            var strip = new Strip(storage, row, passes.Length, in conversion);
            for (int first = 0; first < length; first += width)
            {
                strip.MoveTo(first, Math.Min(first + width, length), isLast: first + width >= length);
                foreach (ref readonly Pass pass in passes)
                {
                    allFit &= strip.Add(pass);
                }
            }
        }

        for (; row < source.Rows && allFit; row++)
        {
            foreach (ref readonly Projection projection in projections)
            {
                allFit &= projection.Summand == Summand.Square
                    ? AddRow<SquareSummand>(storage.Line<T>(row), row, projection, conversion)
                    : AddRow<WeightedSummand>(storage.Line<T>(row), row, projection, conversion);
            }
        }

        return allFit;
    }

    /// <summary>A row on its own meets four vectors at a time. Only its own sums are taken this way, and no column's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AddRow<TSummand>(ReadOnlySpan<T> line, int row, in Projection projection, TConversion conversion)
        where TSummand : struct, ISummand
    {
        ref T entries = ref MemoryMarshal.GetReference(line);
        int last = projection.Vectors - 1;
        double* totals = stackalloc double[4];
        for (int vector = 0; vector <= last; vector += 4)
        {
            double* w0 = projection.Weights[vector];
            double* w1 = projection.Weights[Math.Min(vector + 1, last)];
            double* w2 = projection.Weights[Math.Min(vector + 2, last)];
            double* w3 = projection.Weights[Math.Min(vector + 3, last)];
            Quad<TSimd> sums = default;
            for (nint j = 0; j < line.Length; j += TSimd.Count)
            {
                var weights = new Quad<TSimd>(TSimd.Load(w0 + j), TSimd.Load(w1 + j), TSimd.Load(w2 + j), TSimd.Load(w3 + j));
                sums.Add<TSummand>(weights, conversion.Convert(ref Unsafe.Add(ref entries, j)));
            }

            sums.Reduce<TSummand>(totals);
            for (int index = 0; index <= Math.Min(3, last - vector); index++)
            {
                projection.Sums[vector + index][row] += totals[index];
            }

            new Span<double>(totals, 4).Clear();
        }

        return conversion.AllFit;
    }

    /// <summary>A stretch of four rows. While it is used, the next is fetched.</summary>
    private ref struct Strip
    {
        private readonly ref T _row0, _row1, _row2, _row3;
        private readonly ref readonly TConversion _conversion;
        private readonly int _row;
        private readonly int _step;
        private nint _first;
        private nint _end;
        private Lookahead _next;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Strip(Storage storage, int row, int passes, ref readonly TConversion conversion)
        {
            _row0 = ref MemoryMarshal.GetReference(storage.Line<T>(row));
            _row1 = ref MemoryMarshal.GetReference(storage.Line<T>(row + 1));
            _row2 = ref MemoryMarshal.GetReference(storage.Line<T>(row + 2));
            _row3 = ref MemoryMarshal.GetReference(storage.Line<T>(row + 3));
            _conversion = ref conversion;
            _row = row;
            _step = (CacheLine + passes - 1) / passes;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void MoveTo(int first, int end, bool isLast)
        {
            // The rows of a jagged array usually follow each other too.
            nint stride = Unsafe.ByteOffset(ref _row0, ref _row1);
            byte* next = isLast
                ? (byte*)Unsafe.AsPointer(ref _row3) + stride
                : (byte*)Unsafe.AsPointer(ref Unsafe.Add(ref _row0, end));
            (_first, _end, _next) = (first, end, new Lookahead(next, stride, _step));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Add(in Pass pass) => (pass.Rows.Vectors, pass.Squares.Vectors, pass.Columns.Vectors) switch
        {
            (0, 0, _) when pass.Columns.Summand == Summand.Square => Add<None, None, Several, SquareSummand>(pass),
            (0, 0, 2) => Add<None, None, Two, WeightedSummand>(pass),
            (0, 0, _) => Add<None, None, Several, WeightedSummand>(pass),
            (0, _, _) => Add<None, Two, None, WeightedSummand>(pass),
            (2, _, 0) => Add<Two, None, None, WeightedSummand>(pass),
            (2, _, 2) => Add<Two, None, Two, WeightedSummand>(pass),
            (2, _, _) => Add<Two, None, Several, WeightedSummand>(pass),
            _ when TSimd.Registers < 32 => throw new InvalidOperationException("The pass does not fit the registers."),
            (4, 0, 0) => Add<Four, None, None, WeightedSummand>(pass),
            (4, 0, _) => Add<Four, None, Several, WeightedSummand>(pass),
            (4, 1, _) => Add<Four, One, None, WeightedSummand>(pass),
            (4, _, _) => Add<Four, Two, None, WeightedSummand>(pass),
            _ => Add<Six, None, None, WeightedSummand>(pass),
        };

        /// <summary>
        /// One pass, compiled for what it adds up. Squares take the registers of the fifth and the sixth vector.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private bool Add<TRows, TSquares, TColumns, TColumnSummand>(in Pass pass)
            where TRows : struct, ICount
            where TSquares : struct, ICount
            where TColumns : struct, ICount
            where TColumnSummand : struct, ISummand
        {
            TConversion conversion = _conversion;
            Lookahead next = _next;
            ref T row0 = ref _row0, row1 = ref _row1, row2 = ref _row2, row3 = ref _row3;
            Panel front = pass.Rows.Weights;
            Panel back = TSquares.Value > 0 ? pass.Squares.Weights : front.From(4, 0);
            double* w0 = front[0], w1 = front[1], w2 = front[2], w3 = front[3], w4 = back[0], w5 = back[1];
            Quad<TSimd> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
            Panel columnWeights = pass.Columns.Weights.From(0, _row);
            Panel columnSums = pass.Columns.Sums;
            int columns = pass.Columns.Vectors;
            Quad<TSimd> c0 = TColumns.Value == 2 ? Quad<TSimd>.Broadcast(columnWeights[0]) : default;
            Quad<TSimd> c1 = TColumns.Value == 2 ? Quad<TSimd>.Broadcast(columnWeights[1]) : default;
            for (nint j = _first, end = _end; j < end; j += TSimd.Count)
            {
                if ((j & ((CacheLine / Unsafe.SizeOf<T>()) - 1)) == 0)
                {
                    next.Advance();
                }

                var entries = new Quad<TSimd>(
                    conversion.Convert(ref Unsafe.Add(ref row0, j)),
                    conversion.Convert(ref Unsafe.Add(ref row1, j)),
                    conversion.Convert(ref Unsafe.Add(ref row2, j)),
                    conversion.Convert(ref Unsafe.Add(ref row3, j)));
                if (TRows.Value >= 2)
                {
                    s0.Add<WeightedSummand>(entries, TSimd.Load(w0 + j));
                    s1.Add<WeightedSummand>(entries, TSimd.Load(w1 + j));
                }

                if (TRows.Value >= 4)
                {
                    s2.Add<WeightedSummand>(entries, TSimd.Load(w2 + j));
                    s3.Add<WeightedSummand>(entries, TSimd.Load(w3 + j));
                }

                if (TRows.Value >= 6)
                {
                    s4.Add<WeightedSummand>(entries, TSimd.Load(w4 + j));
                    s5.Add<WeightedSummand>(entries, TSimd.Load(w5 + j));
                }

                if (TSquares.Value >= 1)
                {
                    s4.Add<SquareSummand>(entries, TSimd.Load(w4 + j));
                }

                if (TSquares.Value >= 2)
                {
                    s5.Add<SquareSummand>(entries, TSimd.Load(w5 + j));
                }

                if (TColumns.Value == 2)
                {
                    entries.AddTo<TColumnSummand>(columnSums[0] + j, c0);
                    entries.AddTo<TColumnSummand>(columnSums[1] + j, c1);
                }
                else if (TColumns.Value > 0)
                {
                    double* sums = columnSums.Start + j;
                    double* weights = columnWeights.Start;
                    for (int left = columns; left > 0; left--, sums += columnSums.Stride, weights += columnWeights.Stride)
                    {
                        entries.AddTo<TColumnSummand>(sums, Quad<TSimd>.Broadcast(weights));
                    }
                }
            }

            Panel frontSums = pass.Rows.Sums.From(0, _row);
            Panel backSums = TSquares.Value > 0 ? pass.Squares.Sums.From(0, _row) : frontSums.From(4, 0);
            ReduceIf(TRows.Value >= 2, s0, frontSums[0]);
            ReduceIf(TRows.Value >= 2, s1, frontSums[1]);
            ReduceIf(TRows.Value >= 4, s2, frontSums[2]);
            ReduceIf(TRows.Value >= 4, s3, frontSums[3]);
            ReduceIf(TRows.Value >= 6 || TSquares.Value >= 1, s4, backSums[0]);
            ReduceIf(TRows.Value >= 6 || TSquares.Value >= 2, s5, backSums[1]);
            _next = next;
            return conversion.AllFit;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void ReduceIf(bool isUsed, Quad<TSimd> sums, double* target)
        {
            if (isUsed)
            {
                sums.Reduce<WeightedSummand>(target);
            }
        }
    }
}
