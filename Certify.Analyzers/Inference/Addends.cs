using Certify.Analyzers.Symbolic;

namespace Certify.Analyzers.Inference;

/// <summary>Follows what an entry of C holds beside the product, from one sweep over C to the next.</summary>
internal sealed class Addends(ProvenClaim product)
{
    /// <summary>The claim so far. It starts with C as the caller passed it.</summary>
    public ProvenClaim Claim { get; private set; } = product with { Beta = Formula.One };

    /// <summary>Takes in a write to every entry. False if it is not understood.</summary>
    /// <param name="target">The entry.</param>
    /// <param name="terms">What is written, but for the product.</param>
    /// <param name="holdsProduct">Whether the entry holds the product already.</param>
    public bool Apply(Atom target, IEnumerable<Term> terms, bool holdsProduct)
    {
        Formula value = new([.. terms]);
        Formula kept = value.CoefficientOf(target);
        Formula rest = value - (kept * target);
        bool isUnchanged = kept.Equals(Formula.One);
        if (kept.Varies || (Claim.Bias is not null && !isUnchanged) || (holdsProduct && kept.IsZero))
        {
            return false;
        }

        Claim = Claim with { Beta = Claim.Beta * kept, Alpha = holdsProduct ? Claim.Alpha * kept : Claim.Alpha };
        if (rest.IsZero)
        {
            return true;
        }

        if (Claim.Bias is not null || rest.AsAtom is not { Kind: AtomKind.Element } entry
            || new Access(entry) is not { IsGuessed: false } bias
            || Claim.Matrices.Any(matrix => matrix.Access.Overlaps(bias)))
        {
            return false;
        }

        Claim = IsAlongRows(bias, new Access(target))
            ? Claim with { Bias = bias.Buffer }
            : Claim with { Obstacle = $"it adds '{bias.Name}' to the product" };
        return true;
    }

    // One number for each place in a stored row, or one for each entry of a matrix that knows its shape.
    private bool IsAlongRows(Access bias, Access result)
    {
        if (result.Indices is [_, var column])
        {
            return bias.Indices.SequenceEqual([column]) || bias.Indices.SequenceEqual(result.Indices);
        }

        Formula width = Claim.Result.Stride ?? Claim.Sizes[Claim.Result.IsTransposed ? 0 : 2];
        return bias.Indices is [{ Varies: true } place] && result.Indices is [var index] && width.AsAtom is { } length
            && (index - place) is { IsZero: false } rowStart && rowStart.Terms.All(term => term.PowerOf(length) > 0);
    }
}
