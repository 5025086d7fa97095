namespace Certify.Core;

/// <summary>How to cut a block and its weights into limbs, so that every sum in a sweep is an exact integer.</summary>
internal readonly record struct LimbPlan(Limbs Entries, Limbs RowWeights, Limbs ColumnWeights)
{
    /// <summary>Converting one limb of an entry takes about as long as this many multiply-adds.</summary>
    private const int PackCost = 6;

    /// <summary>No side is left with weight limbs narrower than this.</summary>
    private const int MinWeightBits = 4;

    /// <summary>The products of a limb of an entry and a limb of a weight that stand for one product of integers.</summary>
    public long Pairs => (long)Entries.Count * Math.Max(RowWeights.Count, ColumnWeights.Count);

    /// <summary>
    /// The plan with the least work. Bits that the weights do not need go to the entries, whose size is a guess.
    /// </summary>
    public static LimbPlan For(int entryBits, Side perRow, Side perColumn)
    {
        // At most 2^h terms, each a product of limbs up to 2^b and 2^c, keep every partial sum within 2^(h+b+c) ≤ 2^53.
        int widest = Math.Min(perRow.Room, perColumn.Room) - MinWeightBits;
        LimbPlan best = default;
        long leastWork = long.MaxValue;
        int fewest = Limbs.For(entryBits, widest).Count;
        for (int count = fewest; count <= (2 * fewest) + 1; count++)
        {
            int bits = Math.Max(1, Sizes.DivideUp(entryBits, count));
            Limbs rows = perRow.Split(bits);
            Limbs columns = perColumn.Split(bits);
            long work = (long)count
                * (PackCost + ((long)perRow.Vectors * rows.Count) + ((long)perColumn.Vectors * columns.Count));
            if (work < leastWork)
            {
                int room = Math.Min(Math.Min(perRow.Room - rows.Bits, perColumn.Room - columns.Bits), Limbs.MaxBits);
                leastWork = work;
                best = new LimbPlan(Limbs.For(entryBits, room), rows, columns);
            }
        }

        return best;
    }

    /// <summary>The weights on one side of a block.</summary>
    /// <param name="Vectors">How many vectors there are; 0 if the side is not used.</param>
    /// <param name="Bits">The magnitude of their entries.</param>
    /// <param name="Terms">How many terms a sum has.</param>
    internal readonly record struct Side(int Vectors, int Bits, int Terms)
    {
        /// <summary>The bits that a limb of an entry and a limb of a weight may have together.</summary>
        public int Room => Limbs.ExactBits - Sizes.Log2Up(Terms);

        public Limbs Split(int entryLimbBits)
        {
            int count = Limbs.For(Bits, Math.Min(Room - entryLimbBits, Limbs.MaxBits)).Count;
            return Limbs.For(Bits, Math.Max(1, Sizes.DivideUp(Bits, count)));
        }
    }
}
