using System.Globalization;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Reads the attribute's options, and refuses at compile time what the runtime would refuse on every call.</summary>
internal sealed class OptionBinder(BindingContext context, Matrices matrices, Steps steps)
{
    private static readonly string[] s_congruences = ["Modulus", "ModulusFrom", "Wrapping"];
    private static readonly string[] s_formats = ["SumFormat", "OperandFormat", "Rounding"];

    private readonly Annotation _annotation = context.Annotation;
    private readonly List<Element> _elements = ElementsOf(matrices, steps, context.Annotation);

    /// <summary>Whether the product is the xor-and one of bool entries.</summary>
    private bool IsParity => Find(ElementKind.Boolean) is not null && _annotation.Number<long>("Modulus") == 2;

    /// <summary>Returns the assignments that initialize a <c>CertifyOptions</c>.</summary>
    public string Bind()
    {
        CheckRanges();
        if (CheckElements())
        {
            CheckArithmetic();
            CheckSteps();
            Refuse("Algorithm", AlgorithmObstacle());
        }

        CheckContainers();
        (string Property, object? Value)[] options =
        [
            ("MaxErrors", _annotation.Number<long>(Annotation.MaxErrors)),
            ("SecurityBits", _annotation.Number<int>("SecurityBits")),
            ("Algorithm", MemberText("Algorithm", "CheckAlgorithm")),
            ("Modulus", _annotation.Number<long>("Modulus")),
            ("Wrapping", _annotation.Flag("Wrapping") ? "true" : null),
            ("SumFormat", MemberText("SumFormat", "FloatFormat")),
            ("OperandFormat", MemberText("OperandFormat", "FloatFormat")),
            ("Rounding", MemberText("Rounding", "RoundingModel")),
            ("Tolerance", _annotation.Number<double>("Tolerance")?.ToString("R", CultureInfo.InvariantCulture)),
            ("Seal", _annotation.Flag("Seal") ? "true" : null),
            ("MaxDegreeOfParallelism", _annotation.Number<int>("MaxDegreeOfParallelism")),
        ];
        return string.Join(", ", options
            .Where(option => option.Value is not null)
            .Select(option => FormattableString.Invariant($"{option.Property} = {option.Value}")));
    }

    /// <summary>The options for floating point that differ from their defaults.</summary>
    private static IEnumerable<string> FloatingPointOptions(Annotation annotation)
    {
        IEnumerable<string> formats = s_formats.Where(name => annotation.Member(name) is not (null or "Default" or "WorstCase"));
        return annotation.Number<double>("Tolerance") > 1 ? formats.Append("Tolerance") : formats;
    }

    // Beside a sign of floating point, a view of small integers is taken to read them as such. The runtime makes sure.
    private static List<Element> ElementsOf(Matrices matrices, Steps steps, Annotation annotation)
    {
        List<Element> elements = [.. matrices.All.Select(matrix => matrix.Container.Element)];
        bool isFloatingPoint =
            elements.Exists(element => element.Kind == ElementKind.FloatingPoint) || FloatingPointOptions(annotation).Any();

        // With steps, integer operands may be scaled into a floating-point result.
        bool isDequantized = steps.All.Any() && matrices.Result.Container.Element.Kind == ElementKind.FloatingPoint;
        return elements.ConvertAll(element => (isFloatingPoint && element.MayBeBits) || (isDequantized && element.IsExact)
            ? element with { Kind = ElementKind.FloatingPoint }
            : element);
    }

    private string? MemberText(string argument, string type) =>
        _annotation.Member(argument) is { } name ? $"global::Certify.{type}.{name}" : null;

    private void CheckRanges()
    {
        Refuse(Annotation.MaxErrors, _annotation.Number<long>(Annotation.MaxErrors) < 1, "it must be at least 1");
        Refuse("SecurityBits", _annotation.Number<int>("SecurityBits") is < 0 or > 256, "it must be from 0 to 256");
        Refuse("Modulus", _annotation.Number<long>("Modulus") < 2, "it must be at least 2");
        Refuse(
            "Tolerance",
            _annotation.Number<double>("Tolerance") is < 1 or double.NaN or double.PositiveInfinity,
            "it must be finite and at least 1");
        Refuse(
            "MaxDegreeOfParallelism",
            _annotation.Number<int>("MaxDegreeOfParallelism") is 0 or < -1,
            "it must be at least 1, or -1 for no limit");
        RequireMember("Algorithm", "CheckAlgorithm");
        RequireMember("OnMismatch", "MismatchAction");
        RequireMember("SumFormat", "FloatFormat");
        RequireMember("OperandFormat", "FloatFormat");
        RequireMember("Rounding", "RoundingModel");
        Refuse(
            "SumFormat",
            _annotation.Member("SumFormat") is "TF32" or "E4M3" or "E5M2",
            "it must be Double, Single, Half or BFloat16, and the other formats are for OperandFormat");
    }

    private void RequireMember(string argument, string type) =>
        Refuse(argument, _annotation.Has(argument) && _annotation.Member(argument) is null, $"it must be a member of {type}");

    private bool CheckElements()
    {
        string? problem = ElementObstacle();
        if (problem is not null)
        {
            context.Report(UsageRules.UnsupportedElements, null, problem);
        }

        return problem is null;
    }

    private string? ElementObstacle()
    {
        if (Find(ElementKind.Unsupported) is { } unsupported)
        {
            return unsupported.IsResidue && !_annotation.HasModulus
                ? $"{unsupported} is supported only as an integer modulo some number, so set Modulus if it is one"
                : $"{unsupported} is not supported, so use an integer type, BigInteger, Half, float, double, Complex or bool";
        }

        Element? exact = _elements.Find(element => element.IsExact);
        Element? rounded = Find(ElementKind.FloatingPoint);
        if (Find(ElementKind.Boolean) is not null && (exact ?? rounded) is { } number)
        {
            return $"bool does not mix with {number}, so make A, B and C all bool or all numbers";
        }

        return exact is not null && rounded is not null
            ? $"{exact} is exact and {rounded} is not, so use one kind for A, B and C, or set LeftScale or RightScale"
            : null;
    }

    private void CheckArithmetic()
    {
        string[] congruences =
            [.. s_congruences.Where(name => name == "Wrapping" ? _annotation.Flag(name) : _annotation.Has(name))];
        RefuseFloatingPointOptions(Find(ElementKind.Boolean) is not null, "bool entries are checked exactly");
        if ((Find(ElementKind.FloatingPoint) ?? Find(ElementKind.Boolean)) is { } other)
        {
            string hint = other.Kind == ElementKind.Boolean ? ", for which only Modulus = 2 has a meaning" : "";
            foreach (string congruence in congruences.Where(name => name != "Modulus" || !IsParity))
            {
                Refuse(congruence, $"it needs integers, and the entries are {other}{hint}");
            }

            return;
        }

        foreach (string congruence in congruences.Skip(1))
        {
            Refuse(congruence, $"{congruences[0]} already gives the modulus");
        }

        Refuse(
            "Wrapping",
            congruences is ["Wrapping"] && matrices.Result.Container.Element.Kind == ElementKind.BigInteger,
            "BigInteger has no width to wrap at");
        RefuseFloatingPointOptions(
            congruences.Length > 0 || _elements.Any(element => element.IsExact), "integers are checked exactly");
    }

    private void CheckSteps()
    {
        bool isBoolean = Find(ElementKind.Boolean) is not null;
        bool isExact =
            Find(ElementKind.FloatingPoint) is null && matrices.Result.Container.Element is { IsExact: true, MayBeBits: false };
        foreach (Step step in steps.All)
        {
            bool mayBeWhole = step is { Role: "Alpha" or "Beta", Container: null };
            Refuse(
                step.Role,
                step.Element.Kind == ElementKind.Boolean ? !isBoolean || step.Role != "Bias" : isBoolean,
                "bool does not mix with numbers");
            Refuse(
                step.Role,
                isExact && step.Element.Kind == ElementKind.FloatingPoint && !mayBeWhole,
                "a result that is scaled and rounded to integers is not linear, so check the sums before they are requantized");
        }
    }

    private void RefuseFloatingPointOptions(bool areInvalid, string reason)
    {
        foreach (string option in FloatingPointOptions(_annotation))
        {
            Refuse(option, areInvalid, reason);
        }
    }

    // The obstacles of the runtime's planners that do not depend on the shape.
    private string? AlgorithmObstacle()
    {
        string? algorithm = _annotation.Member("Algorithm");
        return algorithm switch
        {
            null or "Auto" or "Recompute" => null,
            _ when Find(ElementKind.Boolean) is not null && !IsParity =>
                $"{algorithm} needs subtraction, and only Auto and Recompute serve bool entries",
            "Freivalds" when _annotation.Number<int>("SecurityBits") == 0 =>
                "Freivalds rests on randomness alone, and SecurityBits is 0",
            "Polynomial" or "Sampled" when Find(ElementKind.FloatingPoint) is { } rounded =>
                $"{algorithm} needs integers, and the entries are {rounded}",
            "Polynomial" or "Sampled" when _elements.TrueForAll(element => element.Kind == ElementKind.Open)
                && FloatingPointOptions(_annotation).FirstOrDefault() is { } option =>
                $"{algorithm} needs integers, and {option} needs floating point",
            "Polynomial" when _annotation.Flag("Wrapping") =>
                "Polynomial needs a prime modulus, and Wrapping is modulo a power of 2",
            "Polynomial" when _annotation.Number<long>("Modulus") is { } modulus && Primality.IsComposite(modulus) =>
                "Polynomial needs a prime modulus",
            _ => null,
        };
    }

    private void CheckContainers()
    {
        Refuse(
            "OnMismatch",
            _annotation.Member("OnMismatch") == "Correct" && !matrices.Result.Container.IsWritable,
            "Correct repairs in place, and the result's type is read-only");
        Refuse(
            "OnMismatch",
            _annotation.Member("OnMismatch") == "Correct"
                && matrices.Result is { Container: { IsWritable: true, NeedsVariable: true }, Source.IsReadOnly: true },
            $"Correct repairs in place, and '{matrices.Result.Source.Name}' gives only a copy of its struct");
        Refuse(
            "Accumulates",
            _annotation.Flag("Accumulates") && matrices.Output is null,
            "no output exists before the call to add to");
        Refuse("Beta", steps.Beta is not null && matrices.Output is null, "no output exists before the call to add to");
        Refuse(
            "ColumnMajor",
            _annotation.Flag("ColumnMajor") && !matrices.All.Any(matrix => matrix.Container.IsRaw),
            "it applies to arrays, spans and pointers, and these matrices know their own layout");
    }

    private Element? Find(ElementKind kind) => _elements.Find(element => element.Kind == kind);

    private void Refuse(string argument, bool isInvalid, string reason) => Refuse(argument, isInvalid ? reason : null);

    private void Refuse(string argument, string? reason)
    {
        if (reason is not null)
        {
            context.Report(UsageRules.InvalidOption, argument, BindingContext.Removing(argument), argument, reason);
        }
    }
}
