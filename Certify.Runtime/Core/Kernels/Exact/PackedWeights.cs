using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Weights that serve many products, cut into limbs once and kept as the sweeps read them. Once built it is only read, so threads
/// can share it.
/// </summary>
internal sealed unsafe class PackedWeights : IDisposable
{
    /// <summary>The terms that one sweep adds up in doubles.</summary>
    private const int TermsAtOnce = 2048;

    private readonly int _vectors;
    private readonly int _bits;
    private readonly Limbs _limbs;
    private readonly int _widestEntryLimb;
    private readonly Scratch _memory;
    private readonly Panel _slots;

    /// <param name="weights">They are copied.</param>
    /// <param name="entryBits">A guess at the entries that they will meet.</param>
    public PackedWeights(Weights weights, int entryBits)
    {
        int length = weights.Vectors.Length;
        _vectors = weights.Count;
        _bits = weights.Bits;
        _limbs = LimbsFor(weights, entryBits);
        _widestEntryLimb = Math.Min(SideOf(weights).Room - _limbs.Bits, Limbs.MaxBits);
        _memory = new Scratch(checked(Sizes.Even(Slots) * Sizes.Staggered(length)));
        _slots = new Panel(_memory.Start, Sizes.Staggered(length));
        for (int slot = 0; slot < Slots; slot++)
        {
            var (vector, limb) = Math.DivRem(slot, _limbs.Count);
            weights.Vectors.ReadLimb(vector, 0, _limbs, limb, new Span<double>(_slots[slot], Sizes.Padded(length)));
        }
    }

    private int Slots => _vectors * _limbs.Count;

    public static double BytesFor(Weights weights, int entryBits) =>
        (double)sizeof(double) * weights.Count * LimbsFor(weights, entryBits).Count * weights.Vectors.Length;

    /// <summary>Adds sign·(row i of the matrix)·(vector v) to sums[v·rows + i], modulo 2^128.</summary>
    /// <param name="rows">A few rows, of a dense matrix whose element type has a width.</param>
    /// <param name="sign">1 or −1.</param>
    /// <param name="sums">Where the results go.</param>
    /// <returns>A b such that no result is beyond 2^b in magnitude.</returns>
    public int Add(in Matrix rows, int sign, Span<Int128> sums, Execution execution)
    {
        // The first entries are only a guess at the size of all. A sweep proves the bound, or stops to be planned again.
        int bits = rows.Element.Width <= _widestEntryLimb ? rows.Element.Width.Value : IntegerProducts.GuessBits(rows);
        var entryLimbs = Limbs.For(bits, _widestEntryLimb);
        var read = new Coverage(rows.Columns);
        foreach (var (first, count) in new Stretches(rows.Columns, TermsAtOnce))
        {
            execution.ThrowIfCancelled();
            Matrix block = rows.Slice(0, first, rows.Rows, count);
            while (!TryAdd(block, first, entryLimbs, sign, sums))
            {
                entryLimbs = Limbs.For(IntegerProducts.Remeasure(block, entryLimbs.Capacity), _widestEntryLimb);
            }

            read.AddRows(first, count);
        }

        read.RequireComplete();
        return Math.Min(entryLimbs.Capacity, rows.Element.Width!.Value) + _bits + Sizes.Log2Up(rows.Columns);
    }

    public void Dispose() => _memory.Dispose();

    private static LimbPlan.Side SideOf(Weights weights) =>
        new(weights.Count, weights.Bits, Math.Min(weights.Vectors.Length, TermsAtOnce));

    private static Limbs LimbsFor(Weights weights, int entryBits) => LimbPlan.For(entryBits, SideOf(weights), default).RowWeights;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(in Matrix block, int firstTerm, Limbs entryLimbs, int sign, Span<Int128> sums)
    {
        int rows = block.Rows;
        int stride = Sizes.Padded(rows);
        int limbStride = Sizes.Even(Slots) * stride;
        using var scratch = new Scratch(entryLimbs.Count * limbStride);
        var projection = new Projection(_slots.From(0, firstTerm), new Panel(scratch.Start, stride), Slots, IsPerRow: true)
        {
            LimbStride = limbStride,
        };
        if (!Processor.Active.Sweep(block, entryLimbs, projection))
        {
            return false;
        }

        for (int entryLimb = 0; entryLimb < entryLimbs.Count; entryLimb++)
        {
            for (int slot = 0; slot < Slots; slot++)
            {
                var (vector, weightLimb) = Math.DivRem(slot, _limbs.Count);
                int shift = (entryLimb * entryLimbs.Bits) + (weightLimb * _limbs.Bits);
                double* parts = projection.SumsOf(entryLimb)[slot];
                for (int row = 0; row < rows && shift < 128; row++)
                {
                    sums[(vector * rows) + row] += (Int128)(sign * double.ConvertToIntegerNative<long>(parts[row])) << shift;
                }
            }
        }

        return true;
    }
}
