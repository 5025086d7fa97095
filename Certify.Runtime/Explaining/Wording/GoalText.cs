using Certify.Core;

namespace Certify.Explaining;

/// <summary>What a recheck or a sparse product has to say beside wrong entries.</summary>
internal static class GoalText
{
    public static string? RemarkOn(Goal goal, in Statement statement) => goal switch
    {
        RecheckGoal recheck => Objection(recheck, statement),
        SparseGoal { PromiseHeld: false } sparse =>
            $"The promise was broken: the product has {sparse.MostInOneProduct} nonzero entries, and MaxErrors is " +
            $"{sparse.Promised}. All were computed.",
        _ => null,
    };

    /// <summary>How the claim or the matrices differ from those of the original, in a sentence; null if they do not.</summary>
    private static string? Objection(RecheckGoal recheck, in Statement given)
    {
        Statement original = recheck.Original;
        if (!recheck.HasSameShape(given))
        {
            string products = original.Batches == 1 ? "a product" : $"{original.Batches} products";
            return $"Other matrices: the certificate is about {products} " +
                $"of {original.Rows}×{original.Inner} and {original.Inner}×{original.Columns}.";
        }

        if (!recheck.HasSameSteps(given))
        {
            return $"Another claim: the certificate is about {StepRecord.Chain(original.Steps)}, and this check about " +
                $"{StepRecord.Chain(given.Steps)}.";
        }

        string changed = string.Join(" and ", recheck.ChangedMatrices(given));
        return changed.Length == 0
            ? null
            : $"Other matrices: the digest of {changed} is not the one that the certificate was sealed with.";
    }
}
