using System.Numerics;
using System.Text.Json;
using Certify.Core;

namespace Certify.Storing;

internal static class CertificateWriter
{
    public const int NewestFormat = 2;

    public static string Write(Statement certificate)
    {
        // Writing out a million digits takes many seconds, so they are counted first.
        if (certificate.Mismatches.Sum(at => Digits(at.Expected) + Digits(at.Actual)) > TextInput.MaxBytes)
        {
            throw TooLarge();
        }

        CertifyOptions options = certificate.Options;
        bool isMeasured = certificate is { Arithmetic: ArithmeticKind.FloatingPoint, Accuracy.MeasuredError: not double.NaN };
        Accuracy? accuracy = isMeasured ? certificate.Accuracy : null;
        var document = new CertificateDocument(
            FormatFor(certificate),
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
                options.Modulus,
                UnlessDefault(options.SumFormat),
                UnlessDefault(options.OperandFormat),
                UnlessDefault(options.Rounding),
                ToDocument(options.LeftUncertainty),
                ToDocument(options.RightUncertainty),
                ToDocument(options.ResultUncertainty)),
            certificate.Algorithm.ToString(),
            certificate.ProvenErrors,
            certificate.MissProbability,
            certificate.Resolution,
            certificate.RepairedEntries,
            [.. certificate.Mismatches.Select(at => ToDocument(at, certificate.Batches))],
            certificate.IsAccumulated,
            certificate.Diagnosis,
            certificate.ErrorMap?.Split('\n'),
            certificate.Digests,
            accuracy?.MeasuredError,
            accuracy?.TypicalError,
            accuracy?.ResolutionShare,
            certificate.Batches == 1 ? null : certificate.Batches,
            certificate.Steps.All(step => step == StepRecord.Accumulation) && certificate.Steps.Count <= 1
                ? null
                : [.. certificate.Steps.Select(ToDocument)]);

        // The text is ASCII, so that no code page can damage it, and has as many bytes as characters.
        string json = JsonSerializer.Serialize(document, CertificateJsonContext.Default.CertificateDocument);
        return json.Length <= TextInput.MaxBytes ? json : throw TooLarge();
    }

    /// <summary>
    /// The oldest format that states the claim. A reader of format 1 would skip the kernel's formats, an uncertainty, a batch and
    /// steps.
    /// </summary>
    private static int FormatFor(Statement certificate)
    {
        bool hasPlainOptions = !certificate.Options.StatesFormats && !certificate.Options.StatesUncertainty;
        bool hasPlainSteps = certificate.Steps.Count == 0 || certificate.IsAccumulated;
        return hasPlainOptions && hasPlainSteps && certificate.Batches == 1 ? 1 : 2;
    }

    private static string? UnlessDefault<T>(T member)
        where T : struct, Enum => EqualityComparer<T>.Default.Equals(member, default) ? null : member.ToString();

    private static MismatchDocument ToDocument(Mismatch at, int batches) =>
        new(at.Row, at.Column, at.Expected.ToString(), at.Actual.ToString(), batches == 1 ? null : at.Batch);

    private static UncertaintyDocument? ToDocument(EntryUncertainty uncertainty) =>
        uncertainty == default ? null : new(uncertainty.Absolute, uncertainty.Relative);

    private static StepDocument ToDocument(StepRecord step) =>
        new(step.Kind.ToString(), step.Operand.ToString(), step.Value?.ToString(), step.Digest);

    private static double Digits(EntryValue value) =>
        value.IsFloatingPoint ? 0 : ((BigInteger)value).GetBitLength() * Math.Log10(2);

    private static InvalidOperationException TooLarge() =>
        new("The certificate's wrong entries have so many digits that it would exceed 1 MiB, and could not be read back.");
}
