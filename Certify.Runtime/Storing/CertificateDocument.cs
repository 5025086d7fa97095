using System.Text.Json;
using System.Text.Json.Serialization;
using Certify.Core;
using Certify.Explaining;

namespace Certify.Storing;

// The formats that docs/certificates.md describes. A change that an older reader would misread needs a new version.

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
    long ProvenErrors,
    double MissProbability,
    double Resolution,
    long RepairedEntries,
    MismatchDocument[] Mismatches,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Accumulated = false,
    string? Diagnosis = null,
    string[]? ErrorMap = null,
    Digests? Sha256 = null,
    double? MeasuredError = null,
    double? TypicalError = null,
    double? ResolutionShare = null,
    int? Batches = null,
    StepDocument?[]? Steps = null);

internal sealed record OptionsDocument(
    long MaxErrors,
    int SecurityBits,
    string Algorithm,
    bool Wrapping,
    double Tolerance,
    long? Modulus = null,
    string? SumFormat = null,
    string? OperandFormat = null,
    string? Rounding = null,
    UncertaintyDocument? LeftUncertainty = null,
    UncertaintyDocument? RightUncertainty = null,
    UncertaintyDocument? ResultUncertainty = null);

internal sealed record UncertaintyDocument(double Absolute, double Relative);

internal sealed record MismatchDocument(
    int Row,
    int Column,
    [property: JsonConverter(typeof(ValueConverter))] string Expected,
    [property: JsonConverter(typeof(ValueConverter))] string Actual,
    int? Batch = null);

internal sealed record StepDocument(
    string Step, string Of, [property: JsonConverter(typeof(ValueConverter))] string? Value = null, string? Sha256 = null);

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    Converters = [typeof(Int32Converter), typeof(Int64Converter)],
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
