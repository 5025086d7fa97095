using System.CommandLine;

namespace Certify.Cli;

/// <summary>The arguments and options that all commands share.</summary>
internal sealed class RequestFlags
{
    private const long UsualUnpackedMiB = 1024;

    private readonly Argument<string> _a = new("A") { Description = "The left operand. For an archive, FILE:NAME." };
    private readonly Argument<string> _b = new("B") { Description = "The right operand." };
    private readonly Argument<string> _c = new("C") { Description = "The claimed product." };

    private readonly Option<bool> _transposeA = Flag.Switch("--transpose-a", "The file holds the transpose of A.");
    private readonly Option<bool> _transposeB = Flag.Switch("--transpose-b", "The file holds the transpose of B.");
    private readonly Option<string?> _zeroA = Flag.Text("--zero-a", "number|file", "Is subtracted from A, or each of its rows.");
    private readonly Option<string?> _zeroB = Flag.Text("--zero-b", "number|file", "The same for B, or each of its columns.");
    private readonly Option<Number?> _alpha = Flag.Number("--alpha", "Multiplies AB.");
    private readonly Option<string?> _rowScale = Flag.Text("--row-scale", "file", "Multiplies each row of AB.");
    private readonly Option<string?> _columnScale = Flag.Text("--column-scale", "file", "Multiplies each column of AB.");
    private readonly Option<string?> _addend = Flag.Text("--addend", "file", "Is added, such as what C held before.");
    private readonly Option<Number?> _beta = Flag.Number("--beta", "Multiplies the addend. 1 by default.");
    private readonly Option<string?> _bias = Flag.Text("--bias", "file", "Has a number to add to each column.");
    private readonly Option<string?> _rowBias = Flag.Text("--row-bias", "file", "Has a number to add to each row.");

    private readonly Option<long?> _maxErrors =
        Flag.Whole("--max-errors", 1, long.MaxValue, "Up to so many wrong integers are caught for certain. 8 by default.");
    private readonly Option<long?> _securityBits =
        Flag.Whole("--security-bits", 0, 256, "A wrong product passes with probability at most 2^-n. 40 by default.");
    private readonly Option<CheckAlgorithm?> _algorithm =
        Flag.Choice("--algorithm", "Forces an algorithm.", Enum.GetValues<CheckAlgorithm>());
    private readonly Option<long?> _modulus = Flag.Whole("--modulus", 2, long.MaxValue, "C need only be congruent to AB.");
    private readonly Option<bool> _wrapping = Flag.Switch("--wrapping", "Integers wrap at the width of C's type.");
    private readonly Option<FloatFormat?> _sumFormat = Flag.Choice(
        "--sum-format", "The kernel's sums.", FloatFormat.Double, FloatFormat.Single, FloatFormat.Half, FloatFormat.BFloat16);
    private readonly Option<FloatFormat?> _operandFormat =
        Flag.Choice("--operand-format", "What it rounded operands to.", Enum.GetValues<FloatFormat>()[1..]);
    private readonly Option<RoundingModel?> _rounding =
        Flag.Choice("--rounding", "Allows the worst rounding, by default, or only typical.", Enum.GetValues<RoundingModel>());
    private readonly Option<Number?> _tolerance = Flag.Number("--tolerance", "Widens the allowance for rounding by a factor.");
    private readonly Option<long?> _threads = Flag.Whole("--threads", 1, int.MaxValue, "The most threads to use.");

    private readonly Option<bool> _exact = Flag.Switch("--exact", "Takes numbers in text as exact, however few their digits.");
    private readonly Option<char?> _separator = Flag.Choice(
        "--separator",
        "Between the cells of a table.",
        ("comma", ','),
        ("semicolon", ';'),
        ("tab", '\t'),
        ("bar", '|'),
        ("space", ' '));
    private readonly Option<char?> _decimal = Flag.Choice("--decimal", "A table's decimal mark.", ("point", '.'), ("comma", ','));
    private readonly Option<bool?> _header =
        Flag.Choice("--header", "Whether tables have a header.", ("yes", true), ("no", false));
    private readonly Option<bool?> _labels =
        Flag.Choice("--labels", "Whether their rows have labels.", ("yes", true), ("no", false));
    private readonly Option<long?> _maxUnpacked =
        Flag.Whole("--max-unpacked", 0, 1L << 30, $"The MiB that one file may unpack to. {UsualUnpackedMiB} by default.");

    public RequestFlags() => _maxErrors.Aliases.Add("-t");

    public void AddTo(Command command)
    {
        Array.ForEach([_a, _b, _c], command.Arguments.Add);
        Option[] options =
        [
            _transposeA, _transposeB, _zeroA, _zeroB, _alpha, _rowScale, _columnScale, _addend, _beta, _bias, _rowBias,
            _maxErrors, _securityBits, _algorithm, _modulus, _wrapping, _sumFormat, _operandFormat, _rounding, _tolerance,
            _threads, _exact, _separator, _decimal, _header, _labels, _maxUnpacked,
        ];
        Array.ForEach(options, command.Options.Add);
    }

    public CommandRequest Read(ParseResult given, bool seals, IProgress<double>? progress) => new(
        FileName.Parse(given.GetRequiredValue(_a)),
        FileName.Parse(given.GetRequiredValue(_b)),
        FileName.Parse(given.GetRequiredValue(_c)),
        OptionsOf(given) with { Seal = seals, Progress = progress })
    {
        Steps = [.. StepsOf(given).Where(step => step.Number is not null || step.File is not null)],
        TransposesA = given.GetValue(_transposeA),
        TransposesB = given.GetValue(_transposeB),
        TakesDigitsAsExact = given.GetValue(_exact),
        Table = new(given.GetValue(_separator), given.GetValue(_decimal), given.GetValue(_header), given.GetValue(_labels)),
        MostUnpacked = (given.GetValue(_maxUnpacked) ?? UsualUnpackedMiB) << 20,
    };

    private static FileName? FileOf(string? text) => text is null ? null : FileName.Parse(text);

    private static StepRequest NumberOrFile(StepKind kind, string? text) =>
        text is not null && Number.TryParse(text, out Number number) ? new(kind, number, null) : new(kind, null, FileOf(text));

    private CertifyOptions OptionsOf(ParseResult given)
    {
        var usual = new CertifyOptions();
        Number? tolerance = given.GetValue(_tolerance);
        if (tolerance is { Imaginary: not null } or { Real.Value: not (>= 1 and <= double.MaxValue) })
        {
            throw new BadInputException("--tolerance takes a finite number from 1 on.");
        }

        return usual with
        {
            MaxErrors = given.GetValue(_maxErrors) ?? usual.MaxErrors,
            SecurityBits = (int)(given.GetValue(_securityBits) ?? usual.SecurityBits),
            Algorithm = given.GetValue(_algorithm) ?? usual.Algorithm,
            Modulus = given.GetValue(_modulus),
            Wrapping = given.GetValue(_wrapping),
            SumFormat = given.GetValue(_sumFormat) ?? usual.SumFormat,
            OperandFormat = given.GetValue(_operandFormat) ?? usual.OperandFormat,
            Rounding = given.GetValue(_rounding) ?? usual.Rounding,
            Tolerance = tolerance?.Real.Value ?? usual.Tolerance,
            MaxDegreeOfParallelism = (int)(given.GetValue(_threads) ?? usual.MaxDegreeOfParallelism),
        };
    }

    private StepRequest[] StepsOf(ParseResult given)
    {
        if (given.GetValue(_beta) is not null && given.GetValue(_addend) is null)
        {
            throw new BadInputException("--beta multiplies an addend, so it needs --addend.");
        }

        return
        [
            NumberOrFile(StepKind.LeftZeroPoint, given.GetValue(_zeroA)),
            NumberOrFile(StepKind.RightZeroPoint, given.GetValue(_zeroB)),
            new(StepKind.Alpha, given.GetValue(_alpha), null),
            new(StepKind.RowScale, null, FileOf(given.GetValue(_rowScale))),
            new(StepKind.ColumnScale, null, FileOf(given.GetValue(_columnScale))),
            new(StepKind.Addend, given.GetValue(_beta), FileOf(given.GetValue(_addend))),
            new(StepKind.Bias, null, FileOf(given.GetValue(_bias))),
            new(StepKind.RowBias, null, FileOf(given.GetValue(_rowBias))),
        ];
    }
}
