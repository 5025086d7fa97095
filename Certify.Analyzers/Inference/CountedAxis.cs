using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>One of i, j and k as its loops count it: from 0 up to a size.</summary>
/// <param name="Index">Its value in terms of the loops' iterations.</param>
/// <param name="Size">The bound of its outermost loop. A wrong bound further in is a bug, which is what the check is for.</param>
/// <param name="IsTail">Whether it resumes where an earlier loop, such as a vector loop, stopped.</param>
internal sealed record CountedAxis(Formula Index, Formula Size, bool IsTail)
{
    public static CountedAxis? Of(List<Loop> loops)
    {
        // A batch around the rows makes more rows.
        if (loops is [{ Count: { Varies: false } length } inner, { Count: { Varies: false } count } outer])
        {
            return new CountedAxis((outer.Iteration * length) + inner.Iteration, count * length, IsTail: false);
        }

        // Any other step skips entries.
        bool isDense = loops[0].Step is not { } step || step.Equals(Formula.One)
            || (step.AsAtom?.Key is IPropertySymbol { Name: "Count" } lanes && lanes.ContainingType.IsSimd());
        if (!isDense || loops[loops.Count - 1].Extent is not { } extent)
        {
            return null;
        }

        Formula resumesAt = Formula.Zero - new Formula(
            [.. extent.Terms.Where(term => term.Factors.Any(factor => factor.Kind == AtomKind.AfterLoop))]);
        Formula index = loops.Aggregate(resumesAt, (sum, loop) => sum + ((loop.Step ?? Formula.One) * loop.Iteration));
        return new CountedAxis(index, extent + resumesAt, !resumesAt.IsZero);
    }
}
