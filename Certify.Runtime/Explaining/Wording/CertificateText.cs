using System.Globalization;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>Puts a certificate into plain words.</summary>
internal static class CertificateText
{
    private const int MismatchesShown = 3;

    public static string Describe(Statement certificate)
    {
        List<string> lines = [Headline(certificate), Guarantee(certificate)];
        bool isBatch = certificate.Batches != 1;
        if (certificate is { Steps.Count: > 0, IsAccumulated: false })
        {
            lines.Insert(1, $"The claim is C = {StepRecord.Chain(certificate.Steps)}.");
        }

        if (certificate is { Arithmetic: ArithmeticKind.FloatingPoint, Verdict: not Verdict.Rejected })
        {
            lines.AddRange(FloatingPointText.Measurement(certificate));
        }

        lines.AddRange(certificate.Mismatches.Take(MismatchesShown).Select(mismatch => certificate.Verdict == Verdict.Corrected
            ? $"{mismatch.Place(isBatch)} was {mismatch.Actual.Abridged()}, and is now " +
                $"{mismatch.Expected.Abridged()}{(certificate.Options.Modulus is { } modulus ? $" modulo {modulus}" : "")}."
            : $"{mismatch.Describe(isBatch)}."));
        if (certificate.Diagnosis is not null)
        {
            lines.Add(certificate.Diagnosis);
        }

        return string.Join(Environment.NewLine + "  ", lines);
    }

    /// <summary>It holds no entry of a matrix.</summary>
    public static string Headline(Statement certificate)
    {
        string arithmetic = certificate.Arithmetic switch
        {
            ArithmeticKind.Modular => $"modulo {certificate.Options.Modulus}",
            ArithmeticKind.Wrapping => "in wrapping arithmetic",
            ArithmeticKind.FloatingPoint => FloatingPointText.Arithmetic(certificate.Options),
            ArithmeticKind.Boolean => "in Boolean arithmetic",
            _ => "over the integers",
        };
        string repairs = certificate.Verdict == Verdict.Corrected ? $", {Entries(certificate.RepairedEntries, "")} repaired" : "";
        string batch = certificate.Batches == 1 ? "" : $"{certificate.Batches} products of ";
        string steps = certificate switch
        {
            { IsAccumulated: true } => "added to C ",
            { Steps.Count: > 0 } => "with steps, ",
            _ => "",
        };
        string shapes = $"{certificate.Rows}×{certificate.Inner} · {certificate.Inner}×{certificate.Columns}";
        return $"{certificate.Verdict}: {batch}{shapes} {steps}{arithmetic}, by {certificate.Algorithm}{repairs}.";
    }

    private static string Guarantee(Statement certificate)
    {
        if (certificate.Verdict == Verdict.Rejected)
        {
            return certificate switch
            {
                { Mismatches.Count: 0 } => "No wrong entry was found.",
                { Arithmetic: ArithmeticKind.FloatingPoint } =>
                    "Each entry named was computed again, and is further off than rounding is allowed to take it.",
                _ => "Each entry named was computed again, so this is certain.",
            };
        }

        // Both figures are rounded against the claim.
        string odds = string.Create(
            CultureInfo.InvariantCulture, $"with probability at most 2^{Math.Ceiling(Math.Log2(certificate.MissProbability))}");
        if (certificate.Arithmetic == ArithmeticKind.FloatingPoint)
        {
            return FloatingPointText.Guarantee(certificate, odds);
        }

        string each = certificate.Batches == 1 ? "" : " in one of its products";
        string proof = $"No result with up to {Entries(certificate.ProvenErrors, "wrong ")}{each} can pass";
        return certificate.MissProbability switch
        {
            0 => "Every entry is proven right.",
            _ when certificate.ProvenErrors == 0 => $"A wrong result passes {odds}.",
            1 => $"{proof}; nothing is claimed about one with more.",
            _ => $"{proof}; one with more passes {odds}.",
        };
    }

    private static string Entries(long count, string kind) => $"{count} {kind}{(count == 1 ? "entry" : "entries")}";
}
