namespace Certify.Core;

/// <summary>
/// What a kernel may lose at the bottom of its formats' ranges. Gradual underflow is always allowed, and so is flushing in a
/// format of wide range. Flushing in Half, and underflow in a conversion, can wipe out ordinary data: those losses are
/// <em>capped</em>, as rounding is.
/// </summary>
internal readonly record struct UnderflowBounds
{
    /// <summary>
    /// Few kernels flush products in Half and then sum in float. Those get what terms of random sign lose, this many times
    /// over, or the bound would swamp the resolution of all the others.
    /// </summary>
    private const int TermSpread = 4;

    /// <param name="formats">The kernel's.</param>
    /// <param name="terms">The real terms of an entry, in both parts together.</param>
    /// <param name="resultRoundings">How many numbers of an entry pass through C's format.</param>
    public UnderflowBounds(in KernelFormats formats, double terms, int resultRoundings)
    {
        var (left, right, addends) = formats.Scaling;
        Left = OperandUnderflow.Of(formats.Left, left, formats);
        Right = OperandUnderflow.Of(formats.Right, right, formats);

        // A sum of two subnormal numbers is exact, so under gradual underflow only the products lose anything.
        InSums = terms * (LossIn(formats.Products) + (formats.Sums.HasWideRange ? formats.Sums.SmallestNormal : 0));
        InResult = formats.RoundedResult is { } result ? resultRoundings * LossIn(result) : 0;
        CappedTerm = formats.Products.NarrowFlushLimit;
        CappedInTerms = CappedTerm * (formats.Sums == formats.Products ? terms : Math.Min(terms, TermSpread * Math.Sqrt(terms)));
        CappedInSums = terms * formats.Sums.NarrowFlushLimit;
        CappedInResult = resultRoundings * (formats.RoundedResult?.NarrowFlushLimit ?? 0);

        // The product of two narrower numbers is a normal double.
        bool hasDoubles = formats.Left == NumberFormat.Double || formats.Right == NumberFormat.Double;
        InCheck = hasDoubles || left.Steps + right.Steps > 0 ? terms * NumberFormat.Double.SmallestNormal : 0;

        // Whatever is lost may be multiplied by the factors afterwards.
        double growth = Math.Max(left.Growth * right.Growth, addends.Growth);
        if (growth > 1)
        {
            this = InUnitsOf(1 / growth, 1) with { Left = Left, Right = Right, InCheck = InCheck };
        }
    }

    public OperandUnderflow Left { get; private init; }

    public OperandUnderflow Right { get; private init; }

    /// <summary>What all the products and partial sums of an entry may lose.</summary>
    public double InSums { get; private init; }

    /// <summary>What rounding to C's format may lose.</summary>
    public double InResult { get; private init; }

    /// <summary>A term below this may be flushed, under the cap.</summary>
    public double CappedTerm { get; private init; }

    /// <summary>What all such terms may lose.</summary>
    public double CappedInTerms { get; private init; }

    /// <summary>What flushing partial sums may lose, under the cap.</summary>
    public double CappedInSums { get; private init; }

    /// <summary>What flushing the result may lose, under the cap.</summary>
    public double CappedInResult { get; private init; }

    /// <summary>What the check's own products, which are doubles, may lose.</summary>
    public double InCheck { get; private init; }

    /// <summary>The same bounds for A and B divided by these numbers.</summary>
    public UnderflowBounds InUnitsOf(double left, double right) => new()
    {
        Left = Left.InUnitsOf(left),
        Right = Right.InUnitsOf(right),
        InSums = Divide(InSums, left, right),
        InResult = Divide(InResult, left, right),
        CappedTerm = Divide(CappedTerm, left, right),
        CappedInTerms = Divide(CappedInTerms, left, right),
        CappedInSums = Divide(CappedInSums, left, right),
        CappedInResult = Divide(CappedInResult, left, right),
        InCheck = Divide(InCheck, left, right),
    };

    /// <summary>The smaller divisor goes first, so that a bound is not lost to underflow on the way.</summary>
    private static double Divide(double bound, double left, double right) =>
        bound == 0 ? 0 : Math.Min(bound / Math.Min(left, right), double.MaxValue) / Math.Max(left, right);

    private static double LossIn(NumberFormat format) =>
        format.HasWideRange ? format.SmallestNormal : format.SmallestNormal * format.UnitRoundoff;
}
