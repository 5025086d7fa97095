namespace Certify.Core;

/// <summary>Derives the arithmetic of a check from the element types and the options, and refuses contradictions.</summary>
internal static class Planners
{
    public static Planner For(ElementType a, ElementType b, ElementType? c, CertifyOptions options)
    {
        RequireSameFamily(a, b, nameof(b));
        RequireSameFamily(a, c, nameof(c));
        if (a.Format is null && options.FloatingPointSettings() is [var setting, ..])
        {
            throw new ArgumentException(
                $"{setting.Name} is for floating point, but the entries are of type {a.Name} and are compared exactly.",
                nameof(options));
        }

        if (FamilyOf(a) == ArithmeticKind.Exact)
        {
            return options is { Modulus: null, Wrapping: false }
                ? ExactPlanner.Integers
                : ExactPlanner.For(ResiduesFor(a, b, c, options));
        }

        if (options.Modulus is not null || options.Wrapping)
        {
            throw new ArgumentException(
                $"{(options.Wrapping ? "Wrapping" : "Modulus")} is for integers, but the entries are of type {a.Name}." +
                (a is BooleanElement ? " Only a check without a prepared operand takes bool, and only modulo 2." : ""),
                nameof(options));
        }

        return a.Format is null ? BooleanPlanner.Instance : FloatingPointPlanner.Instance;
    }

    /// <summary>For an expression, whose integer operands may be scaled into a floating-point C.</summary>
    public static Planner ForExpression(ElementType a, ElementType b, ElementType c, CertifyOptions options)
    {
        bool areNumbers = a is not BooleanElement && b is not BooleanElement;
        return c.Format is not null && areNumbers ? For(c, c, c, options) : For(a, b, c, options);
    }

    private static Ring ResiduesFor(ElementType a, ElementType b, ElementType? c, CertifyOptions options)
    {
        if (options.Modulus is { } modulus)
        {
            return options.Wrapping
                ? throw new ArgumentException("Set either Modulus or Wrapping, not both.", nameof(options))
                : Ring.Modulo(modulus);
        }

        ElementType result = c ?? ((a.Width ?? int.MaxValue) >= (b.Width ?? int.MaxValue) ? a : b);
        return result.Width is { } width
            ? Ring.Wrapping(width, result.IsSigned)
            : throw new ArgumentException(
                $"Wrapping needs a result type of fixed width, which {result.Name} is not.", nameof(options));
    }

    private static ArithmeticKind FamilyOf(ElementType type) => type switch
    {
        { Format: not null } => ArithmeticKind.FloatingPoint,
        BooleanElement => ArithmeticKind.Boolean,
        _ => ArithmeticKind.Exact,
    };

    private static void RequireSameFamily(ElementType a, ElementType? other, string name)
    {
        if (other is not null && FamilyOf(a) != FamilyOf(other))
        {
            throw new ArgumentException(
                $"The entries of a are of type {a.Name} and those of {name} of type {other.Name}. The matrices of one product " +
                "must be all integers, all floating point or all bool. " +
                "For integer operands and a floating-point c, use MatMul.Of.",
                name);
        }
    }
}
