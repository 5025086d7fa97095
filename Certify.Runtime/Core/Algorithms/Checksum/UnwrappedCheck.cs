namespace Certify.Core;

/// <summary>Checks a wrapping product that cannot have wrapped over the integers, which takes a tenth of the vectors.</summary>
/// <remarks>
/// If every true entry lies in the range of C's type, an entry of C is congruent to it only by being equal. So the same entries
/// are wrong in both arithmetics, and have the same right values. Whether the bounds hold does not depend on the weights, so
/// giving up for them is no second chance for a wrong product.
/// </remarks>
internal sealed class UnwrappedCheck
{
    private readonly EntryMeters _meters;

    /// <summary>The bits that an entry of A and one of B may have together, and that one of an addend may have.</summary>
    private readonly (int Factors, int Addend) _room;

    private UnwrappedCheck(ExactProblem problem, EntryMeters meters, (int Factors, int Addend) room) =>
        (Problem, _meters, _room) = (problem, meters, room);

    /// <summary>The same claim over the integers.</summary>
    public ExactProblem Problem { get; }

    /// <returns>Null if the types, or a glance at the entries, show that the product may have wrapped.</returns>
    public static UnwrappedCheck? For(ExactProblem wrapping)
    {
        Product product = wrapping.Product;
        Matrix[] inputs = [product.A, product.B, .. product.Addends];
        bool mayBeNegative = Array.Exists(inputs, input => input.Element.IsSigned);
        if ((mayBeNegative && !wrapping.Ring.IsSigned) || Array.Exists(inputs, input => input.Element.Width is null))
        {
            return null;
        }

        // AB is then at most 2^(w−2) in magnitude, and the sum of the addends lies in [−2^(w−2), 2^(w−2)).
        int half = wrapping.Ring.WrappingBits - 2;
        var room = (Factors: half - Sizes.Log2Up(product.Inner), Addend: half - Sizes.Log2Up(product.Addends.Length));
        int left = Glance(product.A);
        int right = Glance(product.B);
        int spare = room.Factors - left - right;
        if (spare < 0 || Array.Exists(product.Addends, addend => Glance(addend) > room.Addend))
        {
            return null;
        }

        // Wider limbs than the entries need would take more of them.
        int margin = Math.Min(spare / 2, 2);
        var meters = new EntryMeters(new(left + margin), new(right + margin), new(room.Addend));
        return new UnwrappedCheck(new ExactProblem(product, Ring.Integers, wrapping.Execution), meters, room);
    }

    /// <returns>Null, and nothing is reported, if the entries turn out to be too large.</returns>
    public Ruling? TryRun(Demand demand, Findings findings)
    {
        ChecksumCode code = ChecksumCheck.CodeFor(Problem, demand);
        using var syndromes = Syndromes.Of(Problem, code, keepsValues: demand.FindsAll, _meters);
        bool isInRange = _meters.Left.Bits + _meters.Right.Bits <= _room.Factors && _meters.Addends.Bits <= _room.Addend;
        return isInRange ? ChecksumCheck.Conclude(syndromes, demand, findings) : null;
    }

    private static int Glance(in Matrix matrix) => IntegerProducts.GuessBits(matrix.Stored);
}
