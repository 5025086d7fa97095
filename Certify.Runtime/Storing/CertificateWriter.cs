using System.Numerics;
using System.Text.Json;

namespace Certify.Storing;

internal static class CertificateWriter
{
    public const int FormatVersion = 1;

    public static string Write(Certificate certificate)
    {
        // Writing out a million digits takes many seconds, so they are counted first.
        if (certificate.Mismatches.Sum(at => Digits(at.Expected) + Digits(at.Actual)) > TextInput.MaxBytes)
        {
            throw TooLarge();
        }

        CertifyOptions options = certificate.Options;
        var document = new CertificateDocument(
            FormatVersion,
            certificate.Verdict.ToString(),
            certificate.Rows,
            certificate.Inner,
            certificate.Columns,
            certificate.Arithmetic.ToString(),
            new OptionsDocument(
                options.MaxErrors,
                options.SecurityBits,
                options.Algorithm.ToString(),
                options.Wrapping,
                options.Tolerance,
                options.Modulus),
            certificate.Algorithm.ToString(),
            certificate.ProvenErrors,
            certificate.MissProbability,
            certificate.Resolution,
            certificate.RepairedEntries,
        [
            .. certificate.Mismatches.Select(
                at => new MismatchDocument(at.Row, at.Column, at.Expected.ToString(), at.Actual.ToString())),
        ],
            certificate.IsAccumulated,
            certificate.Diagnosis,
            certificate.ErrorMap?.Split('\n'),
            certificate.Digests);

        // The text is ASCII, so that no code page can damage it, and has as many bytes as characters.
        string json = JsonSerializer.Serialize(document, CertificateJsonContext.Default.CertificateDocument);
        return json.Length <= TextInput.MaxBytes ? json : throw TooLarge();
    }

    private static double Digits(EntryValue value) =>
        value.IsFloatingPoint ? 0 : ((BigInteger)value).GetBitLength() * Math.Log10(2);

    private static InvalidOperationException TooLarge() =>
        new("The certificate's wrong entries have so many digits that it would exceed 1 MiB, and could not be read back.");
}
