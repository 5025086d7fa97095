using System.Globalization;

namespace Certify.Certificates;

/// <summary>Puts a certificate into plain words.</summary>
internal static class CertificateText
{
    private const int MismatchesShown = 3;

    public static string Describe(Certificate certificate)
    {
        List<string> lines = [Headline(certificate)];
        if (certificate.Verdict != Verdict.Rejected)
        {
            lines.Add(Guarantee(certificate));
        }

        lines.AddRange(certificate.Mismatches.Take(MismatchesShown).Select(mismatch => certificate.Verdict == Verdict.Corrected
            ? $"C[{mismatch.Row}, {mismatch.Column}] was {mismatch.Actual}, and is now {mismatch.Expected}."
            : $"{mismatch}."));
        if (certificate.Diagnosis is not null)
        {
            lines.Add(certificate.Diagnosis);
        }

        return string.Join(Environment.NewLine + "  ", lines);
    }

    private static string Headline(Certificate certificate)
    {
        string arithmetic = certificate.Arithmetic switch
        {
            ArithmeticKind.Modular => $"modulo {certificate.Modulus}",
            ArithmeticKind.Wrapping => "in wrapping arithmetic",
            ArithmeticKind.FloatingPoint => "in floating point",
            _ => "over the integers",
        };
        string repairs = certificate.Verdict == Verdict.Corrected ? $", {Entries(certificate.RepairedEntries, "")} repaired" : "";
        return $"{certificate.Verdict}: {certificate.Rows}×{certificate.Inner} · {certificate.Inner}×{certificate.Columns} " +
            $"{arithmetic}, by {certificate.Algorithm}{repairs}.";
    }

    private static string Guarantee(Certificate certificate)
    {
        // Both figures are rounded against the claim.
        string odds = string.Create(
            CultureInfo.InvariantCulture, $"with probability at most 2^{Math.Ceiling(Math.Log2(certificate.MissProbability))}");
        if (certificate.Arithmetic == ArithmeticKind.FloatingPoint)
        {
            string error = string.Create(CultureInfo.InvariantCulture, $"{certificate.Resolution * 1.005:0.00e+0}·‖a_i‖‖b_j‖");
            return certificate.MissProbability switch
            {
                0 => $"No entry is off by more than {error}, underflow aside.",
                1 => "No error was seen. No randomness was used, so no bound is claimed.",
                _ => $"An entry off by more than {error}, underflow aside, passes {odds}.",
            };
        }

        string proof = $"No result with up to {Entries(certificate.ProvenErrors, "wrong ")} can pass";
        return certificate.MissProbability switch
        {
            0 => "Every entry is proven right.",
            1 => $"{proof}; nothing is claimed about one with more.",
            _ => $"{proof}; one with more passes {odds}.",
        };
    }

    private static string Entries(long count, string kind) => $"{count} {kind}{(count == 1 ? "entry" : "entries")}";
}
