using System.Globalization;
using Certify.Analyzers.Usage;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Certify.Generator.Parsing;

/// <summary>Turns a method's signature into source text that means the same in any file.</summary>
internal static class SignatureParser
{
    public static Signature Parse(IMethodSymbol method, Compilation compilation)
    {
        ITypeSymbol returned = method.ReturnType;
        ReturnKind kind = returned switch
        {
            _ when returned.IsTask() => ReturnKind.Task,
            _ when returned.IsValueTask() => ReturnKind.ValueTask,
            _ when returned.IsStackOnly() => ReturnKind.StackOnly,
            _ => ReturnKind.Plain,
        };
        return new Signature(
            method.Name,
            returned.ToSource(),
            kind,
            method.ReturnedValue()?.ToSource(),
            new(method.TypeParameters.Select(Parse)),
            new(method.Parameters.Select(parameter => Parse(parameter, method))))
        {
            IsUnsafe = returned.IsPointer() || method.Parameters.Any(parameter => parameter.Type.IsPointer()),
            Aliases = ExternAliases.In(method, compilation),
        };
    }

    public static TypeParameter Parse(ITypeParameterSymbol parameter)
    {
        string?[] constraints =
        [
            parameter switch
            {
                { HasReferenceTypeConstraint: true } =>
                    parameter.ReferenceTypeConstraintNullableAnnotation == NullableAnnotation.Annotated ? "class?" : "class",
                { HasUnmanagedTypeConstraint: true } => "unmanaged",
                { HasValueTypeConstraint: true } => "struct",
                { HasNotNullConstraint: true } => "notnull",
                _ => null,
            },
            .. parameter.ConstraintTypes.Select(type => type.ToSource()),
            parameter.HasConstructorConstraint ? "new()" : null,
            parameter.AllowsRefLikeType ? "allows ref struct" : null,
        ];
        string overrideConstraint = parameter switch
        {
            { IsValueType: true } => "struct",
            { IsReferenceType: true } => "class",
            _ => "default",
        };
        return new TypeParameter(parameter.Identifier(), string.Join(", ", constraints.OfType<string>()), overrideConstraint);
    }

    private static Parameter Parse(IParameterSymbol parameter, IMethodSymbol method)
    {
        string refKind = parameter.RefKind switch
        {
            RefKind.Ref => "ref",
            RefKind.Out => "out",
            RefKind.In => "in",
            RefKind.RefReadOnlyParameter => "ref readonly",
            _ => "",
        };

        // [Optional] can stand before a required parameter, where a default cannot.
        bool hasDefault = parameter.HasExplicitDefaultValue
            && method.Parameters.Skip(parameter.Ordinal).All(later => later.HasExplicitDefaultValue || later.IsParams);
        return new Parameter(parameter.Identifier(), parameter.Type.ToSource(), refKind)
        {
            IsThis = method.IsExtensionMethod && parameter.Ordinal == 0,
            IsParams = parameter.IsParams,
            IsScoped = parameter.ScopedKind != ScopedKind.None && parameter.RefKind != RefKind.Out,
            Default = hasDefault ? Literal(parameter.ExplicitDefaultValue, parameter.Type) : null,
            Attributes = string.Join(" ", AttributeCopies.Of(parameter)),
        };
    }

    private static string Literal(object? value, ITypeSymbol type)
    {
        string literal = value switch
        {
            null => "default",
            float number when float.IsNaN(number) || float.IsInfinity(number) => $"float.{NonFinite(number)}",
            double number when double.IsNaN(number) || double.IsInfinity(number) => $"double.{NonFinite(number)}",
            float number => number.ToString("R", CultureInfo.InvariantCulture) + "f",
            double number => number.ToString("R", CultureInfo.InvariantCulture) + "d",
            decimal number => number.ToString(CultureInfo.InvariantCulture) + "m",
            _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false) ?? "default",
        };
        ITypeSymbol underlying = type.Is("System.Nullable`1") ? ((INamedTypeSymbol)type).TypeArguments[0] : type;
        return value is not null && underlying.TypeKind == TypeKind.Enum ? $"({underlying.ToSource()})({literal})" : literal;

        static string NonFinite(double number) => number switch
        {
            > 0 => "PositiveInfinity",
            < 0 => "NegativeInfinity",
            _ => "NaN",
        };
    }
}
