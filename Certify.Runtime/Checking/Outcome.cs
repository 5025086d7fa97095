using Certify.Algorithms;

namespace Certify.Checking;

/// <summary>The part of a certificate that depends on what was found.</summary>
internal readonly record struct Outcome(Verdict Verdict, IReadOnlyList<Mismatch> Mismatches, long RepairedEntries = 0, string? Diagnosis = null)
{
    public static Outcome Verified => new(Verdict.Verified, []);

    public static Outcome Rejected(in Product product, IReadOnlyList<Mismatch> mismatches) =>
        new(Verdict.Rejected, [.. mismatches], 0, Overflow(product, mismatches));

    private static string? Overflow(in Product product, IReadOnlyList<Mismatch> mismatches)
    {
        foreach (Mismatch mismatch in mismatches)
        {
            if (product.C?.Element is { } type && !type.Holds(mismatch.Expected))
            {
                return $"Overflow: the true entry at [{mismatch.Row}, {mismatch.Column}] is {mismatch.Expected}, which does not fit {type.Name}.";
            }
        }

        return null;
    }
}
