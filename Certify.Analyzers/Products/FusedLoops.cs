using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Products;

/// <summary>
/// One loop over all entries, with <c>i = x / n</c> and <c>j = x % n</c>, is a loop over i around a loop over j.
/// </summary>
internal static class FusedLoops
{
    /// <summary>Rewrites the store for the two loops, and adds the inner one to <paramref name="enclosing"/>.</summary>
    public static Store Split(Store store, List<Loop> enclosing)
    {
        if (store.Value.Find(IsQuotient) is not { Arguments: [var position, var width] } quotient
            || enclosing.Find(loop => position.CoefficientOf(loop.Iteration).Equals(Formula.One)) is not { } fused)
        {
            return store;
        }

        var inner = new Loop(fused.Operation, fused, fused.IsInlined);
        enclosing.Insert(enclosing.IndexOf(fused), inner);
        Formula offset = position - fused.Iteration;
        return store.Replace(new Dictionary<Atom, Formula>
        {
            [quotient] = fused.Iteration,
            [new Atom(AtomKind.Remainder, null, position, width)] = inner.Iteration,
            [fused.Iteration] = (fused.Iteration * width) + inner.Iteration - offset,
        });
    }

    private static bool IsQuotient(Atom atom) =>
        atom is { Key: BinaryOperatorKind.Divide, Arguments: [{ Varies: true }, { Varies: false }] };
}
