using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using Certify.Core;
using Certify.Explaining;

namespace Certify.Storing;

/// <summary>Reads a saved certificate. It checks that the file is whole, which says nothing about whether it is true.</summary>
internal static class CertificateReader
{
    public static Statement Read(string text)
    {
        byte[] json = ToUtf8(text);

        // The version comes first, since a newer format may differ in anything else.
        int version = Parse(json, CertificateJsonContext.Default.VersionDocument).FormatVersion;
        if (version > CertificateWriter.NewestFormat)
        {
            throw new FormatException(
                $"The certificate has formatVersion {version}, and this release reads up to " +
                $"{CertificateWriter.NewestFormat}. Update Certify.MatMul.");
        }

        Require(version >= 1, $"there is no formatVersion {version}");
        CertificateDocument file = Parse(json, CertificateJsonContext.Default.CertificateDocument);
        try
        {
            return FromDocument(file);
        }
        catch (ArgumentException refusal)
        {
            throw Damaged(Refusal.CauseOf(refusal).TrimEnd('.'));
        }
    }

    private static byte[] ToUtf8(string text)
    {
        byte[] bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        OperationStatus status = Utf8.FromUtf16(text, bytes, out int valid, out _, replaceInvalidSequences: false);
        Require(status == OperationStatus.Done, $"character {valid + 1} is half of a surrogate pair");
        return bytes;
    }

    private static T Parse<T>(byte[] json, JsonTypeInfo<T> document)
    {
        try
        {
            return JsonSerializer.Deserialize(json, document) ?? throw Damaged("it is null");
        }
        catch (JsonException failure)
        {
            throw Damaged(JsonFault.Describe(json, document, failure));
        }
    }

    private static Statement FromDocument(CertificateDocument file)
    {
        int batches = file.Batches ?? 1;
        long entries = (long)file.Rows * file.Columns;
        Verdict verdict = Member<Verdict>(file.Verdict, "verdict");
        ArithmeticKind arithmetic = Member<ArithmeticKind>(file.Arithmetic, "arithmetic");
        CheckAlgorithm algorithm = Member<CheckAlgorithm>(file.Algorithm, "algorithm");
        Require((file.Rows | file.Inner | file.Columns) >= 0, "rows, inner or columns is negative");
        Require(batches >= 0, "batches is negative");
        Require(algorithm != CheckAlgorithm.Auto, "algorithm is Auto, which is not one that can have run");
        Require(
            file.ProvenErrors >= 0 && file.ProvenErrors <= entries, "provenErrors is not between 0 and the number of entries");
        Require(
            file.RepairedEntries >= 0 && file.RepairedEntries <= (Int128)entries * batches,
            "repairedEntries is not between 0 and the number of entries");
        Require(file.MissProbability is >= 0 and <= 1, "missProbability is not between 0 and 1");
        Require(file.Resolution >= 0, "resolution is negative");
        Require(
            file is { MeasuredError: null or >= 0, TypicalError: null or >= 0, ResolutionShare: null or >= 0 },
            "measuredError, typicalError or resolutionShare is negative");
        Require(
            arithmetic == ArithmeticKind.FloatingPoint
                || file.Options is { SumFormat: null, OperandFormat: null, Rounding: null },
            "options has floating-point formats, which do not agree with arithmetic");
        Require(
            file.Options.Modulus is not null == (arithmetic == ArithmeticKind.Modular),
            "options.modulus does not agree with arithmetic");
        Require(
            file.Options.Wrapping == (arithmetic == ArithmeticKind.Wrapping), "options.wrapping does not agree with arithmetic");
        Require(file.Mismatches.Length <= Statement.MostMismatches, $"it has more than {Statement.MostMismatches} mismatches");
        var statement = new Statement
        {
            Verdict = verdict,
            Rows = file.Rows,
            Inner = file.Inner,
            Columns = file.Columns,
            Arithmetic = arithmetic,
            Batches = batches,
            Steps = StepsOf(file),
            IsFromFile = true,
            Options = new CertifyOptions
            {
                MaxErrors = file.Options.MaxErrors,
                SecurityBits = file.Options.SecurityBits,
                Algorithm = Member<CheckAlgorithm>(file.Options.Algorithm, "options.algorithm"),
                Modulus = file.Options.Modulus,
                Wrapping = file.Options.Wrapping,
                SumFormat = OptionalMember<FloatFormat>(file.Options.SumFormat, "options.sumFormat"),
                OperandFormat = OptionalMember<FloatFormat>(file.Options.OperandFormat, "options.operandFormat"),
                Rounding = OptionalMember<RoundingModel>(file.Options.Rounding, "options.rounding"),
                Tolerance = file.Options.Tolerance,
                LeftUncertainty = ToUncertainty(file.Options.LeftUncertainty),
                RightUncertainty = ToUncertainty(file.Options.RightUncertainty),
                ResultUncertainty = ToUncertainty(file.Options.ResultUncertainty),
                Seal = file.Sha256 is not null,
            },
            Algorithm = algorithm,
            ProvenErrors = file.ProvenErrors,
            MissProbability = file.MissProbability,
            Resolution = file.Resolution,
            Accuracy = arithmetic == ArithmeticKind.FloatingPoint
                ? new Accuracy(file.MeasuredError ?? double.NaN, file.TypicalError ?? 0, file.ResolutionShare ?? 0)
                : default,
            Mismatches = [.. file.Mismatches.Select(ToMismatch)],
            RepairedEntries = file.RepairedEntries,
            Diagnosis = file.Diagnosis,
            ErrorMap = file.ErrorMap is null ? null : string.Join('\n', file.ErrorMap),
            Digests = file.Sha256 is { } seal
                ? new Digests(Digest(seal.A, "a"), Digest(seal.B, "b"), seal.C is null ? null : Digest(seal.C, "c"))
                : null,
        };
        Require(
            arithmetic == ArithmeticKind.FloatingPoint || !statement.Options.StatesUncertainty,
            "options has an uncertainty, which does not agree with arithmetic");
        Require(file.Accumulated == statement.IsAccumulated, "accumulated does not agree with steps");
        Require(
            file.FormatVersion > 1 || (batches == 1 && (statement.Steps is [] || statement.IsAccumulated)),
            "it has batches or steps, which formatVersion 1 cannot state");
        Require(
            statement.Digests is not null || statement.Steps.All(step => step.Digest is null),
            "a step has sha256, but the matrices have none");
        return statement;

        Mismatch ToMismatch(MismatchDocument? at) =>
            at is not null && (uint)at.Row < file.Rows && (uint)at.Column < file.Columns && (uint)(at.Batch ?? 0) < batches
                ? new Mismatch(at.Batch ?? 0, at.Row, at.Column, Value(at.Expected, arithmetic), Value(at.Actual, arithmetic))
                : throw Damaged("one of the mismatches is null or lies outside C");
    }

    private static EntryUncertainty ToUncertainty(UncertaintyDocument? uncertainty) =>
        uncertainty is null ? default : new(uncertainty.Absolute, uncertainty.Relative);

    private static StepRecord[] StepsOf(CertificateDocument file) => file switch
    {
        { Steps: { } steps } => [.. steps.Select(ToStep)],
        { Accumulated: true } => [StepRecord.Accumulation],
        _ => [],
    };

    private static EntryValue StepValue(string text) =>
        BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out BigInteger integer)
            ? integer
            : Value(text, ArithmeticKind.FloatingPoint, "steps");

    private static StepRecord ToStep(StepDocument? step)
    {
        StepKind kind = Member<StepKind>((step ?? throw Damaged("one of the steps is null")).Step, "steps.step");
        StepOperand operand = Member<StepOperand>(step.Of, "steps.of");
        Require(
            step.Value is not null == (kind == StepKind.Plus || operand == StepOperand.Value),
            $"the value of a {kind} step does not agree with what it is of");
        EntryValue? value = step.Value is null ? default(EntryValue?) : StepValue(step.Value);
        return new StepRecord(kind, operand, value, step.Sha256 is null ? null : Digest(step.Sha256, "step"));
    }

    private static T Member<T>(string text, string property)
        where T : struct, Enum =>
        Array.Exists(Enum.GetNames<T>(), name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw Damaged($"{property} is {Quoted(text)}, and must be one of {string.Join(", ", Enum.GetNames<T>())}");

    private static T OptionalMember<T>(string? text, string property)
        where T : struct, Enum => text is null ? default : Member<T>(text, property);

    private static string Digest(string text, string matrix) =>
        text.Trim() is { Length: 64 } digits && digits.All(char.IsAsciiHexDigit)
        ? Convert.ToHexStringLower(Convert.FromHexString(digits))
        : throw Damaged($"sha256.{matrix} is {Quoted(text)}, and must be 64 hexadecimal digits");

    /// <summary>Reads what <see cref="EntryValue.ToString"/> writes.</summary>
    private static EntryValue Value(string text, ArithmeticKind arithmetic, string property = "mismatches")
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (arithmetic != ArithmeticKind.FloatingPoint)
        {
            return WholeNumbers.TryParse(text, out BigInteger integer)
                ? integer
                : throw Damaged($"the value {Quoted(text)} in {property} is not an integer");
        }

        return text.Trim().Split(' ') switch
        {
            [var real] => Real(real),
            [var real, "+" or "-", [.. var imaginary, 'i']] parts =>
                new Complex(Real(real), (parts[1] == "-" ? -1 : 1) * Real(imaginary)),
            _ => throw NotANumber(),
        };

        double Real(string part) =>
            double.TryParse(part, NumberStyles.Float, invariant, out double value) ? value : throw NotANumber();

        FormatException NotANumber() => Damaged($"the value {Quoted(text)} in {property} is not a number");
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw Damaged(otherwise);
        }
    }

    private static string Quoted(string text) => text.Length <= 80 ? $"\"{text}\"" : $"\"{text[..80]}…\"";

    private static FormatException Damaged(string cause) => new($"The certificate is damaged: {cause}.");
}
