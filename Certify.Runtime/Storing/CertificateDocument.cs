using System.Text.Json;
using System.Text.Json.Serialization;
using Certify.Certificates;

namespace Certify.Storing;

// The formats that docs/certificates.md describes. A change that an older reader would misread needs a new version.
// Integers that can exceed 2^53 are written as strings, which tools that hold numbers as doubles leave exact.

internal sealed record VersionDocument(int FormatVersion);

internal sealed record CertificateDocument(
    int FormatVersion,
    string Verdict,
    int Rows,
    int Inner,
    int Columns,
    string Arithmetic,
    OptionsDocument Options,
    string Algorithm,
    [property: JsonNumberHandling(CertificateDocument.AsString)] long ProvenErrors,
    double MissProbability,
    double Resolution,
    [property: JsonNumberHandling(CertificateDocument.AsString)] long RepairedEntries,
    MismatchDocument[] Mismatches,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Accumulated = false,
    string? Diagnosis = null,
    string[]? ErrorMap = null,
    Digests? Sha256 = null,
    double? MeasuredError = null,
    double? TypicalError = null,
    double? ResolutionShare = null,
    int? Batches = null,
    StepDocument?[]? Steps = null)
{
    public const JsonNumberHandling AsString = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString;
}

internal sealed record OptionsDocument(
    [property: JsonNumberHandling(CertificateDocument.AsString)] long MaxErrors,
    int SecurityBits,
    string Algorithm,
    bool Wrapping,
    double Tolerance,
    [property: JsonNumberHandling(CertificateDocument.AsString)] long? Modulus = null,
    string? SumFormat = null,
    string? OperandFormat = null,
    string? Rounding = null);

internal sealed record MismatchDocument(int Row, int Column, string Expected, string Actual, int? Batch = null);

internal sealed record StepDocument(string Step, string Of, string? Value = null, string? Sha256 = null);

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    WriteIndented = true,
    NewLine = "\n",
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.AllowNamedFloatingPointLiterals,
    ReadCommentHandling = JsonCommentHandling.Skip,
    AllowTrailingCommas = true,
    AllowDuplicateProperties = false,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(VersionDocument))]
[JsonSerializable(typeof(CertificateDocument))]
internal sealed partial class CertificateJsonContext : JsonSerializerContext;
