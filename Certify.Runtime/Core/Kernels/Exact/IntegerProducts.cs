using System.Numerics;

namespace Certify.Core;

/// <summary>Exact products of an integer matrix with a few vectors, whatever the size of the entries.</summary>
internal static class IntegerProducts
{
    /// <summary>
    /// Beyond this many pairs of limbs for one product, <see cref="BigInteger"/> needs far less memory and little more time.
    /// </summary>
    internal const int MaxLimbPairs = 256;

    /// <summary>How much of a row to look at in advance; and if each of its entries is in another cache line.</summary>
    private const int Sample = 2048;
    private const int StridedSample = 16;

    /// <summary>
    /// In one read of M, adds sign·M·x for each x of <paramref name="right"/> and sign·xᵀ·M for each of <paramref name="left"/>.
    /// </summary>
    /// <remarks>A meter gets a bound on M's entries.</remarks>
    public static void Add(
        Matrix matrix, ThinProduct? right, ThinProduct? left, int sign, Execution execution, EntryMeter? meter = null)
    {
        if (meter is not null && TryBoundAtOnce(matrix, meter, execution))
        {
            meter = null;
        }

        if (matrix.Element is AdjustedElement adjusted)
        {
            ThinTerms.AddAdjusted(matrix, adjusted, right, left, sign, execution);
            return;
        }

        bool isRepeated = matrix.Layout is { IsRepeated: true, Lines: > 1 };
        if (isRepeated ? matrix.Layout.IsColumnMajor : matrix.IsReadFasterByColumns)
        {
            (matrix, right, left) = (matrix.Transpose(), left, right);
        }

        if (isRepeated)
        {
            ThinTerms.AddRepeated(matrix, right, left, sign, execution);
            return;
        }

        int vectors = (right?.Weights.Count ?? 0) + (left?.Weights.Count ?? 0);
        var grid = new BlockGrid(matrix, vectors);
        bool isByWords = meter is null && WordProducts.Serve(matrix, right, left);
        var read = new Coverage(matrix.Rows, matrix.Columns);
        execution.For(grid.Count, grid.Work, index =>
        {
            Block block = grid[index];
            if (isByWords)
            {
                WordProducts.AddBlock(matrix.Slice(block), block, right, left, sign);
            }
            else
            {
                AddBlock(matrix.Slice(block), block, right, left, sign, meter, execution);
            }

            read.AddFromAnyThread(block);
        });
        read.RequireComplete();
    }

    /// <summary>Adds sign times some rows of a dense matrix to as many vectors.</summary>
    public static unsafe void AddRows(in Matrix matrix, ReadOnlySpan<int> rows, IntegerVectors target, int sign)
    {
        int piece = Math.Min(512, Sizes.Padded(matrix.Columns));
        var limbs = Limbs.For(0, Limbs.MaxBits);
        var buffer = new Scratch(piece);
        var read = new Coverage(rows.Length, matrix.Columns);
        foreach (var (start, length) in new Stretches(matrix.Columns, piece))
        {
            int padded = Sizes.Padded(length);
            buffer.Span.Clear();
            for (int vector = 0; vector < rows.Length; vector++)
            {
                Matrix entries = matrix.Slice(rows[vector], start, 1, length);
                while (!entries.Element.Pack(entries, limbs, new Panel(buffer.Start, 1), piece))
                {
                    limbs = Limbs.For(Remeasure(entries, limbs.Capacity), Limbs.MaxBits);
                    buffer.Dispose();
                    buffer = new Scratch(checked(limbs.Count * piece));
                }

                for (int limb = 0; limb < limbs.Count; limb++)
                {
                    target.Add(vector, start, buffer.Span.Slice(limb * piece, padded), limb * limbs.Bits, sign);
                }

                read.Add(new Block(vector, start, 1, length));
            }
        }

        buffer.Dispose();
        read.RequireComplete();
    }

    /// <summary>The bits of the first few entries of a dense matrix.</summary>
    public static int GuessBits(in Matrix entries)
    {
        int sampled = Math.Min(entries.Columns, entries.Layout.IsColumnMajor ? StridedSample : Sample);
        return entries.Slice(0, 0, Math.Min(entries.Rows, 1), sampled).DenseMagnitudeBits();
    }

    /// <summary>The bits of all the entries, once a sweep has found that they need more than it gave them.</summary>
    public static int Remeasure(in Matrix entries, int tooFew)
    {
        int bits = entries.DenseMagnitudeBits();
        return bits > tooFew ? bits : throw new InvalidOperationException("A matrix was changed while it was being checked.");
    }

    /// <summary>An entry as the products take it, which may be shorter than it is.</summary>
    public static BigInteger AsPacked(in Matrix matrix, int row, int column)
    {
        var entry = (BigInteger)matrix[row, column];
        return matrix.Element is BigIntegerElement reader ? reader.AsPacked(entry) : entry;
    }

    /// <summary>
    /// Serves a meter from the element type, or by a read of its own where the sweeps would not see every entry.
    /// </summary>
    private static bool TryBoundAtOnce(in Matrix matrix, EntryMeter meter, Execution execution)
    {
        if (matrix.Multiplicity == 1 && matrix.Element.Width is { } width && width <= meter.HopedBits)
        {
            meter.Include(width);
            return true;
        }

        if (matrix.IsSparse || matrix.Layout.IsRepeated || matrix.Element is not IWordElement)
        {
            meter.Include(matrix.MagnitudeBits(execution));
            return true;
        }

        return false;
    }

    private static void AddBlock(
        Matrix entries, Block block, ThinProduct? right, ThinProduct? left, int sign, EntryMeter? meter, Execution execution)
    {
        // The first row is only a guess at the size of the entries. The sweep proves the bound, or stops to be planned again.
        Matrix stored = entries.Stored;

        int rowTerms = entries.Index?.LongestLine ?? block.Columns;
        int columnTerms = (int)Math.Min(entries.StoredEntries, (double)block.Rows * entries.Multiplicity);
        bool needsLimbs = entries.IsSparse || right is { Weights.IsLastingSecret: true };
        for (int bits = Math.Max(GuessBits(stored), meter?.HopedBits ?? 0); ; bits = Remeasure(stored, bits))
        {
            var plan = LimbPlan.For(bits, SideOf(right, rowTerms), SideOf(left, columnTerms));
            if (meter is not null)
            {
                plan = plan with { Entries = plan.Entries with { Bits = Math.Max(1, Sizes.DivideUp(bits, plan.Entries.Count)) } };
            }

            if (plan.Pairs > MaxLimbPairs && !needsLimbs)
            {
                meter?.Include(stored.DenseMagnitudeBits());
                AddBlockOfHugeEntries(entries, block.Row, block.Column, right, sign, execution);
                AddBlockOfHugeEntries(entries.Transpose(), block.Column, block.Row, left, sign, execution);
                return;
            }

            using ProjectionBuffer? perRow = Prepare(right, block, perRow: true, plan.RowWeights, plan.Entries);
            using ProjectionBuffer? perColumn = Prepare(left, block, perRow: false, plan.ColumnWeights, plan.Entries);
            if (Processor.Active.Sweep(entries, plan.Entries, ProjectionBuffer.Present(perRow, perColumn), execution))
            {
                meter?.Include(plan.Entries.Capacity);
                Collect(right, perRow, block.Row, plan.RowWeights, plan.Entries, sign);
                Collect(left, perColumn, block.Column, plan.ColumnWeights, plan.Entries, sign);
                return;
            }
        }
    }

    private static LimbPlan.Side SideOf(ThinProduct? product, int terms) =>
        product is null ? default : new(product.Weights.Count, product.Weights.Bits, terms);

    private static ProjectionBuffer? Prepare(ThinProduct? product, Block block, bool perRow, Limbs weightLimbs, Limbs entryLimbs)
    {
        if (product is null)
        {
            return null;
        }

        var projection = new ProjectionBuffer(block, perRow, product.Weights.Count * weightLimbs.Count, entryLimbs.Count);
        for (int slot = 0; slot < product.Weights.Count * weightLimbs.Count; slot++)
        {
            var (vector, limb) = Math.DivRem(slot, weightLimbs.Count);
            product.Weights.Vectors.ReadLimb(
                vector, perRow ? block.Column : block.Row, weightLimbs, limb, projection.Weights(slot));
        }

        return projection;
    }

    private static void Collect(
        ThinProduct? product, ProjectionBuffer? projection, int start, Limbs weightLimbs, Limbs entryLimbs, int sign)
    {
        if (product is null || projection is null)
        {
            return;
        }

        lock (product)
        {
            for (int entryLimb = 0; entryLimb < entryLimbs.Count; entryLimb++)
            {
                for (int slot = 0; slot < product.Weights.Count * weightLimbs.Count; slot++)
                {
                    var (vector, weightLimb) = Math.DivRem(slot, weightLimbs.Count);
                    int shift = (entryLimb * entryLimbs.Bits) + (weightLimb * weightLimbs.Bits);
                    product.Sums.Add(vector, start, projection.Sums(entryLimb, slot), shift, sign);
                }
            }
        }
    }

    private static void AddBlockOfHugeEntries(
        in Matrix entries, int row, int column, ThinProduct? right, int sign, Execution execution)
    {
        for (int vector = 0; right is not null && vector < right.Weights.Count; vector++)
        {
            var weights = new BigInteger[entries.Columns];
            for (int j = 0; j < weights.Length; j++)
            {
                execution.ThrowIfCancelled();
                weights[j] = sign * right.Weights.Vectors[vector, column + j];
            }

            for (int i = 0; i < entries.Rows; i++)
            {
                BigInteger sum = 0;
                for (int j = 0; j < weights.Length; j++)
                {
                    execution.ThrowIfCancelled();
                    sum += AsPacked(entries, i, j) * weights[j];
                }

                lock (right)
                {
                    right.Sums.Add(vector, row + i, sum);
                }
            }
        }
    }
}
