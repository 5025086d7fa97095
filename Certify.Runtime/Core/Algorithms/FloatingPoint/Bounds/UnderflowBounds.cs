namespace Certify.Core;

/// <summary>What a kernel may lose at the bottom of its formats' ranges, gradually or by flushing to zero.</summary>
internal readonly record struct UnderflowBounds
{
    /// <summary>
    /// Few kernels flush products in Half and then sum in float. Those get what terms of random sign lose, this many times
    /// over, or the bound would swamp the resolution of all the others.
    /// </summary>
    private const int TermSpread = 4;

    /// <summary>
    /// Folding a factor into an operand loses at most the least double there. The other operand may be up to 2^this, or else
    /// the factors are kept apart.
    /// </summary>
    public const int MostBitsBesideFolding = 40;

    /// <param name="formats">The kernel's.</param>
    /// <param name="scaling">The factors: those of one entry, or the extremes of all.</param>
    /// <param name="terms">The real terms in one real sum.</param>
    public UnderflowBounds(in KernelFormats formats, in (Scaling Left, Scaling Right, Scaling Addends) scaling, double terms)
    {
        var (left, right, addends) = scaling;
        Left = OperandUnderflow.Of(formats.Left, left, right, formats);
        Right = OperandUnderflow.Of(formats.Right, right, left, formats);
        terms = formats.Parts * (terms + formats.Factors);

        // Whatever is lost may be multiplied by the factors afterwards.
        Scaling both = left.And(right);
        double growth = Math.Max(both.Growth, addends.Growth);

        // A sum of two subnormal numbers is exact, so under gradual underflow only the products lose anything.
        double perSum = formats.Sums.HasWideRange ? formats.Sums.SmallestNormal : formats.Sums.NarrowFlushLimit;
        int laterRoundings = formats.RoundedResult is null ? 0 : formats.Parts * 2 * (formats.Factors + formats.Addends);
        InSums = growth * ((terms * (LossIn(formats.Products) + perSum)) + (laterRoundings * LossIn(formats.Stored)));
        TypicalInSums = growth * 2 * Math.Sqrt(terms) * LossIn(formats.Products);
        FlushedTerm = growth * formats.Products.NarrowFlushLimit;
        InTerms = FlushedTerm * (formats.Sums == formats.Products ? terms : Math.Min(terms, TermSpread * Math.Sqrt(terms)));
        FlushedResult = growth * (formats.Parts + laterRoundings) * (formats.RoundedResult?.NarrowFlushLimit ?? 0);
        InResult = formats.Parts * LossIn(formats.Stored);

        // A kernel may multiply its factors together first.
        double shrinkage = formats.Factors == 0 ? 0 : Math.Max(both.Shrinkage, addends.Shrinkage);
        OfFactors = Math.Min(1, formats.Factors * (formats.Sums.SmallestNormal * shrinkage) * formats.Sums.UnitRoundoff);

        // The product of two narrower numbers is a normal double.
        bool hasDoubles = formats.Left == NumberFormat.Double || formats.Right == NumberFormat.Double;
        InCheck = formats.Factors > 0
            ? Math.ScaleB(terms * double.Epsilon, MostBitsBesideFolding + 1)
            : (hasDoubles ? 2 * terms * double.Epsilon : 0);
    }

    public OperandUnderflow Left { get; private init; }

    public OperandUnderflow Right { get; private init; }

    /// <summary>What all the products, partial sums and steps of an entry may lose, whatever its terms are.</summary>
    public double InSums { get; private init; }

    /// <summary>What they lose if nothing is flushed, and the losses are independent.</summary>
    public double TypicalInSums { get; private init; }

    /// <summary>All terms below this may be flushed.</summary>
    public double FlushedTerm { get; private init; }

    /// <summary>What that may lose.</summary>
    public double InTerms { get; private init; }

    /// <summary>What flushing a result in Half may lose.</summary>
    public double FlushedResult { get; private init; }

    /// <summary>What the last rounding to C's format may lose.</summary>
    public double InResult { get; private init; }

    /// <summary>What subnormal factors lose, as a share of M.</summary>
    public double OfFactors { get; private init; }

    /// <summary>What the check's own products, which are doubles, may lose.</summary>
    public double InCheck { get; private init; }

    /// <summary>The same bounds for A and B divided by these numbers.</summary>
    public UnderflowBounds InUnitsOf(double left, double right) => this with
    {
        Left = Left.InUnitsOf(left),
        Right = Right.InUnitsOf(right),
        InSums = Divide(InSums, left, right),
        TypicalInSums = Divide(TypicalInSums, left, right),
        FlushedTerm = Divide(FlushedTerm, left, right),
        InTerms = Divide(InTerms, left, right),
        FlushedResult = Divide(FlushedResult, left, right),
        InResult = Divide(InResult, left, right),
        InCheck = Divide(InCheck, left, right),
    };

    /// <summary>The smaller divisor goes first, so that a bound is not lost to underflow on the way.</summary>
    private static double Divide(double bound, double left, double right) =>
        bound == 0 ? 0 : Math.Min(bound / Math.Min(left, right), double.MaxValue) / Math.Max(left, right);

    private static double LossIn(NumberFormat format) =>
        format.HasWideRange ? format.SmallestNormal : format.SmallestNormal * format.UnitRoundoff;
}
