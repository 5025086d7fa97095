using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Warns of parameters whose names say that the method computes something other than what will be checked.</summary>
internal static class IgnoredParameters
{
    private static readonly Regex s_modulus = new("^mod(ulus|ulo)?$");
    private static readonly Regex s_switch = new("^(trans(posed?)?|accumulate)$");

    /// <summary>The names that call for an argument of the attribute.</summary>
    private static readonly (Regex Name, string Argument)[] s_settings =
    [
        (new("^alpha$"), "Alpha"),
        (new("^beta$"), "Beta"),
        (new("^bias(es)?$"), "Bias"),
        (new("^(num|n)?batch(es|count|size)?$"), "Batches"),
        (Of("a|left|lhs", "zero(point)?s?|zp"), "LeftZeroPoint"),
        (Of("b|right|rhs", "zero(point)?s?|zp"), "RightZeroPoint"),
        (Of("a|left|lhs", "scales?"), "LeftScale"),
        (Of("b|right|rhs", "scales?"), "RightScale"),
        (Of("a|left|lhs", "off(set)?"), "LeftOffset"),
        (Of("b|right|rhs", "off(set)?"), "RightOffset"),
        (Of("c|result|out|output|dst", "off(set)?"), "ResultOffset"),
        (Of("a|left|lhs", "(is)?trans(posed?)?"), "TransposeLeftFrom"),
        (Of("b|right|rhs", "(is)?trans(posed?)?"), "TransposeRightFrom"),
        (new("^(layout|order|(is)?col(umn)?major)$"), "ColumnMajorFrom"),
    ];

    private static readonly Regex s_window =
        new("offset|stride|^ld[abc]$|^(row|col|column)(start|end|from|to)$|^(start|end|first|last|from|to)(row|col|column)$");

    public static void Report(BindingContext context, Product product)
    {
        Transposed(context, product.Matrices.Left, "TransposeLeft", "(a|left)");
        Transposed(context, product.Matrices.Right, "TransposeRight", "(b|right)");
        foreach (IParameterSymbol parameter in context.Method.Parameters)
        {
            Value value = Scope.ValueOf(parameter);
            if (value == product.Modulus || product.Dimensions.All.Contains(value)
                || product.Matrices.All.Any(matrix => matrix.Source == value || matrix.Settings.Contains(value))
                || product.Steps.All.Any(step => step.Source == value))
            {
                continue;
            }

            string name = parameter.Name.PlainName();
            if (s_modulus.IsMatch(name) && Element.IsInteger(parameter.Type)
                && product.Matrices.Result.Container.Element.Kind != ElementKind.FloatingPoint)
            {
                if (product.Modulus is null && !context.Annotation.Has("Modulus"))
                {
                    Warn(context, $"it ignores '{parameter.Name}', so set ModulusFrom", $"ModulusFrom = {Scope.Spell(value)}");
                }
            }
            else if (Array.Find(s_settings, setting => setting.Name.IsMatch(name)).Argument is { } argument
                && !context.Annotation.Has(argument))
            {
                Warn(context, $"it ignores '{parameter.Name}', so set {argument}", $"{argument} = {Scope.Spell(value)}");
            }
            else if (s_switch.IsMatch(name))
            {
                Warn(context, $"it ignores '{parameter.Name}', so annotate a method that always computes the same product");
            }
            else if (s_window.IsMatch(name) && Element.IsInteger(parameter.Type))
            {
                Warn(context, $"it ignores '{parameter.Name}' and covers whole matrices, so take sliced spans or views");
            }
        }
    }

    private static Regex Of(string owners, string nouns) => new($"^(({owners})({nouns})|({nouns})({owners}))$");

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
