using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Warns of parameters whose names say that the method computes something other than what will be checked.</summary>
internal static class IgnoredParameters
{
    private static readonly Regex s_modulus = new("^mod(ulus|ulo)?$");
    private static readonly Regex s_switch = new("^(is|do)?trans.?$|transpos|^conj|^accumulate$|^op[ab]$");

    private const string Transpose = "(is|do)?trans(posed?)?";

    private static readonly Regex s_window =
        new("offset|stride|^ld[abc]$|^(row|col|column)(start|end|from|to)$|^(start|end|first|last|from|to)(row|col|column)$");

    public static void Report(BindingContext context, Scope scope, BoundProduct product)
    {
        Transposed(context, product.Matrices.Left, "TransposeLeft", "(a|left)");
        Transposed(context, product.Matrices.Right, "TransposeRight", "(b|right)");
        (string Pattern, string Argument)[] settings = Settings(product.Matrices);
        foreach (IParameterSymbol parameter in context.Method.Parameters)
        {
            Value value = scope.ValueOf(parameter);
            if (value == product.Modulus || product.Dimensions.All.Contains(value)
                || product.Matrices.All.Any(matrix => matrix.Source.Name == value.Name || matrix.Settings.Contains(value))
                || product.Steps.All.Any(step => step.Source == value))
            {
                continue;
            }

            string name = parameter.Name.PlainName();
            if (s_modulus.IsMatch(name) && Element.IsInteger(parameter.Type)
                && product.Matrices.Result.Container.Element.Kind != ElementKind.FloatingPoint)
            {
                if (!context.Annotation.HasModulus)
                {
                    Warn(context, $"it ignores '{parameter.Name}', so set ModulusFrom", $"ModulusFrom = {Scope.Spell(value)}");
                }
            }
            else if (Array.Find(settings, setting => Regex.IsMatch(name, setting.Pattern)).Argument is { } argument
                && !context.Annotation.Has(argument) && MayBe(argument, parameter.Type))
            {
                if (CanName(argument, parameter, product.Matrices))
                {
                    Warn(context, $"it ignores '{parameter.Name}', so set {argument}", $"{argument} = {Scope.Spell(value)}");
                }
                else
                {
                    Warn(context, $"it ignores '{parameter.Name}', so annotate a method that always computes the same product");
                }
            }
            else if ((s_switch.IsMatch(name) && IsSwitch(parameter.Type))
                || (s_modulus.IsMatch(name) && !context.Annotation.HasModulus))
            {
                Warn(context, $"it ignores '{parameter.Name}', so annotate a method that always computes the same product");
            }
            else if (s_window.IsMatch(name) && Element.IsInteger(parameter.Type))
            {
                Warn(context, $"it ignores '{parameter.Name}' and covers whole matrices, so take sliced spans or views");
            }
        }
    }

    /// <summary>The names that call for an argument of the attribute.</summary>
    private static (string Pattern, string Argument)[] Settings(Matrices matrices)
    {
        string left = $"a|left|lhs|first|{Regex.Escape(matrices.Left.Source.Name.PlainName())}";
        string right = $"b|right|rhs|second|{Regex.Escape(matrices.Right.Source.Name.PlainName())}";
        string result = $"c|result|out|output|dst|{Regex.Escape(matrices.Result.Source.Name.PlainName())}";
        return
        [
            ("^alpha$", "Alpha"),
            ("^beta$", "Beta"),
            ("bias(es|vector|data)?$", "Bias"),
            ("^(num(berof)?|n)?batch(es|count|size|dim|num)?$", "Batches"),
            (Of(left, "zero(point)?s?|zp"), "LeftZeroPoint"),
            (Of(right, "zero(point)?s?|zp"), "RightZeroPoint"),
            (Of(left, "scales?"), "LeftScale"),
            (Of(right, "scales?"), "RightScale"),
            (Of(left, "off(set)?"), "LeftOffset"),
            (Of(right, "off(set)?"), "RightOffset"),
            (Of(result, "off(set)?"), "ResultOffset"),
            (Of(left, Transpose), "TransposeLeftFrom"),
            (Of(right, Transpose), "TransposeRightFrom"),
            ("layout$|^(storage)?order$|(col(umn)?|row)major", "ColumnMajorFrom"),
        ];

        static string Of(string owners, string nouns) => $"^(is)?(({owners})({nouns})|({nouns})({owners}))$";
    }

    private static bool IsSwitch(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum || type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_UInt64;

    private static bool MayBe(string argument, ITypeSymbol type) =>
        argument.EndsWith("From", StringComparison.Ordinal) ? IsSwitch(type) : argument != "Batches" || Element.IsInteger(type);

    // A fix is offered only if the attribute would take it, and read it the right way round.
    private static bool CanName(string argument, IParameterSymbol parameter, Matrices matrices) => argument switch
    {
        "Batches" => matrices.All.Any(matrix => matrix.Container.IsFlat),
        "LeftOffset" => matrices.Left.Container.IsFlat,
        "RightOffset" => matrices.Right.Container.IsFlat,
        "ResultOffset" => matrices.Result.Container.IsFlat,
        "Beta" => matrices.Output is not null,
        "ColumnMajorFrom" => Switches.CanRead(parameter.Type, isLayout: true) && !parameter.Name.PlainName().Contains("rowmajor")
            && matrices.All.Any(matrix => matrix.Container.IsRaw),
        "TransposeLeftFrom" or "TransposeRightFrom" => Switches.CanRead(parameter.Type, isLayout: false),
        _ => parameter.Type.SpecialType != SpecialType.System_Boolean,
    };

    private static void Transposed(BindingContext context, Matrix operand, string argument, string role)
    {
        if (!context.Annotation.Has(argument) && operand.Transposition is null
            && Regex.IsMatch(operand.Source.Name.PlainName(), $"^{role}t(rans)?$|transposed"))
        {
            Warn(
                context,
                $"'{operand.Source.Name}' sounds transposed, so set {argument}",
                $"{argument} = true",
                $"{argument} = false");
        }
    }

    private static void Warn(BindingContext context, string reason, params string[] alternatives) =>
        context.Report(UsageRules.IgnoredParameter, null, BindingContext.Setting(alternatives), reason);
}
