using Certify.Analyzers.Products;
using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>Goes through the writes to C in order, and completes a claim with what they add to the product.</summary>
/// <param name="machine">What has run the code.</param>
/// <param name="layouts">How its matrices are laid out.</param>
/// <param name="writes">The stores that sum the product.</param>
internal sealed class ResultWrites(Machine machine, Layouts layouts, List<ProductMatcher> writes)
{
    /// <summary>A write to an operand, or to only a part of C, gives no claim.</summary>
    public ProvenClaim? Complete(ProvenClaim product)
    {
        List<Formula> moduli = [.. writes.SelectMany(write => write.Moduli).Distinct()];
        var addends = new Addends(product);
        Axes axes = writes[0].Products[0].Axes;
        bool isStarted = false;
        foreach (Store store in machine.Stores)
        {
            var target = new Access(store.Target);
            bool isUnderstood = true;
            if (writes.Find(write => ReferenceEquals(write.Products[0].Store, store)) is { } write)
            {
                isUnderstood = Sum(write, addends, isStarted);
                isStarted = true;
            }
            else if (target.Overlaps(product.Left.Access) || target.Overlaps(product.Right.Access))
            {
                // Only an attribute keeps an operand that is replaced afterwards.
                isUnderstood = machine.IsProving && isStarted && store.Loop is null && target.Indices.Count == 0;
            }
            else if (target.Overlaps(product.Result.Access) && !Reduces(store, moduli))
            {
                isUnderstood = Sweep(store, axes, addends, isStarted);
            }

            if (!isUnderstood)
            {
                return null;
            }
        }

        return moduli.Count > 1 ? null : addends.Claim with { Modulus = moduli.FirstOrDefault() };
    }

    private bool Sum(ProductMatcher write, Addends addends, bool isStarted)
    {
        // What a sum in place adds beside the product, it adds many times.
        ProductTerm term = write.Products[0];
        bool isRepeated = writes.Count > 1 || term.Axes.Inner.Exists(loop => loop.Encloses(term.Store.Loop));
        if (write.Addends.Count > 0 && isRepeated)
        {
            return false;
        }

        Atom entry = term.Result.Entry;
        List<Term> beside = write.Accumulates ? [.. write.Addends, new Term(1, entry)] : write.Addends;
        return isStarted || addends.Apply(entry, beside, holdsProduct: false);
    }

    private bool Sweep(Store store, Axes axes, Addends addends, bool isStarted)
    {
        // Zeros change nothing in a new array, wherever they go.
        ProvenClaim claim = addends.Claim;
        if (!isStarted && store.Value.IsZero && claim is { Bias: null, Result.Holder.Kind: AtomKind.NewArray })
        {
            return true;
        }

        bool allocates = store.Value.AsAtom?.Kind == AtomKind.NewArray;
        return CoversAll(store, axes, claim)
            && addends.Apply(store.Target, allocates ? [] : store.Value.Terms, holdsProduct: isStarted);
    }

    // A new buffer or new rows; one sweep over the whole buffer; or one loop for the rows and one for the columns.
    private bool CoversAll(Store store, Axes axes, ProvenClaim claim)
    {
        if (!store.Guard.Equals(Formula.One) || axes.Inner.Exists(loop => loop.Encloses(store.Loop)))
        {
            return false;
        }

        List<Loop> loops = machine.Loops.FindAll(loop => loop.Moves(store.Target));
        if (store.Value.AsAtom?.Kind == AtomKind.NewArray)
        {
            return loops.Count > 0 || store.Target.Kind == AtomKind.Member;
        }

        if (loops is [var sweep])
        {
            return sweep.Count is { } count && (count.Equals(claim.Sizes[0] * claim.Sizes[2]) || IsWholeLength(count, claim));
        }

        return loops.Count > 1 && loops.TrueForAll(loop => axes.Count(loop.Equals) > 0 || RunsOverASide(loop));

        bool RunsOverASide(Loop loop) =>
            loop.Count is { } size && (claim.Sizes.Contains(size) || layouts.IsShape(size, claim.Matrices));
    }

    private static bool IsWholeLength(Formula count, ProvenClaim claim) =>
        count.AsAtom is { Kind: AtomKind.Length } or { Kind: AtomKind.Member, Key: IPropertySymbol { Name: "Length" } }
        && count.AsAtom.Arguments[0].Equals((Formula)claim.Result.Access.Buffer);

    // "c %= m", or the "c -= m" and "c += m" that go with it.
    private static bool Reduces(Store store, List<Formula> moduli)
    {
        var found = new List<Formula>();
        Formula change = store.Value.WithoutRemainders(found) - store.Target;
        moduli.AddRange(found.Except(moduli).ToList());
        return change.IsZero || moduli.Contains(change) || moduli.Contains(Formula.Zero - change);
    }
}
