using Certify.Analyzers.Symbolic;

namespace Certify.Analyzers.Products;

/// <summary>AᵀA and AAᵀ are symmetric, so their loops often cover only the diagonal and one side of it.</summary>
internal static class SymmetricHalves
{
    /// <summary>The loop that covers half, if there is one, and the store as it would read if that loop covered all.</summary>
    public static (Loop? Halved, Store Store) Unfold(Store store, List<Loop> enclosing)
    {
        foreach (Loop loop in enclosing)
        {
            if (loop.Count is not { Varies: true } count
                || enclosing.Find(other => other.Moves(count)) is not { } outer
                || count.CoefficientOf(outer.Iteration) is not { IsConstant: true, Value: 1 or -1 } slope
                || (count - (slope * outer.Iteration)).Varies)
            {
                continue;
            }

            // A loop that ends on the diagonal starts at the edge, so its subscript is already free of the outer loop.
            if (HasFactorsThatMeet(store.Value, loop, count - Formula.One))
            {
                return (loop, store);
            }

            if (HasFactorsThatMeet(store.Value, loop, Formula.Zero))
            {
                return (loop, store.Replace(new() { [loop.Iteration] = loop.Iteration + (slope * outer.Iteration) }));
            }
        }

        return (null, store);
    }

    // On the diagonal, the two factors are one entry of one matrix.
    private static bool HasFactorsThatMeet(Formula value, Loop loop, Formula diagonal) => value.Terms.Any(term =>
        term.Factors.Any(factor => factor.Kind is AtomKind.Sum or AtomKind.RunningSum or AtomKind.Remainder
            ? HasFactorsThatMeet(factor.Arguments[0], loop, diagonal)
            : factor.Kind == AtomKind.Element && loop.Moves(factor)
                && ((Formula)factor).Replace(loop.Iteration, diagonal).AsAtom is { } mirror && term.PowerOf(mirror) > 0));
}
