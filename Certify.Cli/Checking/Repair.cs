using System.Numerics;

namespace Certify.Cli;

/// <summary>Repairs a copy of C.</summary>
/// <param name="Certificate">What the library says of the copy.</param>
/// <param name="Result">The copy; null if it could not be repaired.</param>
/// <param name="Note">What the certificate does not say, if anything.</param>
internal sealed record Repair(Certificate Certificate, Tensor? Result, string? Note = null)
{
    /// <summary>A sparse C with more places than this is not made dense, but patched where each check finds it wrong.</summary>
    private const int MostDenseEntries = 1 << 22;
    private const int MostRounds = 64;

    public static Repair Of(TensorClaim claim, CertifyOptions options, Workspace workspace)
    {
        if (claim.C is SparseTensor { Entries: > MostDenseEntries } large)
        {
            return ByPatches(claim, large, options, workspace);
        }

        DenseTensor dense = claim.C.ToDense();
        DenseTensor copy = dense with { Values = dense.Values.Writable(workspace) };
        Certificate certificate = claim.Correct(copy, options, workspace.Cancellation);
        if (certificate.Verdict == Verdict.Rejected)
        {
            return new Repair(certificate, null);
        }

        return new Repair(certificate, claim.C is SparseTensor ? WithoutZeros(copy) : copy);
    }

    private static SparseTensor WithoutZeros(DenseTensor matrix)
    {
        int[] nonzeros = [.. Enumerable.Range(0, (int)matrix.Values.Count).Where(index => (Complex)matrix.Values[index] != 0)];
        List<(int, int)> places = [.. nonzeros.Select(index => Math.DivRem(index, (int)matrix.Shape[1]))];
        return SparseTensor.Of(matrix.Name, matrix.Shape, places, matrix.Values.Kind, at => matrix.Values[nonzeros[at]]) with
        {
            Digits = matrix.Digits,
        };
    }

    private static Repair ByPatches(TensorClaim claim, SparseTensor result, CertifyOptions options, Workspace workspace)
    {
        Dictionary<(int Row, int Column), EntryValue> patches = [];
        for (int round = 0; round <= MostRounds; round++)
        {
            SparseTensor patched = result.With(patches);
            Certificate certificate = (claim with { C = patched }).Verify(options, workspace.Cancellation);
            if (certificate.Verdict == Verdict.Verified)
            {
                string note = $"Repaired {patches.Count} of C's entries first; the check is of the result.";
                return new Repair(certificate, patched, patches.Count == 0 ? null : note);
            }

            foreach (Mismatch wrong in certificate.Mismatches)
            {
                patches[(wrong.Row, wrong.Column)] = wrong.Expected;
            }
        }

        throw new BadInputException(
            $"{result.Name}: more than {patches.Count} entries are wrong, and a sparse matrix of {result.ShapeText} is too " +
            "large to repair as a dense one. Compute the product again.");
    }
}
