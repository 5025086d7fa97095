using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Certify.Generator.Parsing;

/// <summary>The attributes that matter to a method's callers, and so to the callers of its twin.</summary>
internal static class AttributeCopies
{
    public const string UnscopedRef = "System.Diagnostics.CodeAnalysis.UnscopedRefAttribute";

    private static readonly string[] s_copied =
    [
        UnscopedRef,
        "System.ObsoleteAttribute",
        "System.Diagnostics.CodeAnalysis.AllowNullAttribute",
        "System.Diagnostics.CodeAnalysis.ExperimentalAttribute",
        "System.Diagnostics.CodeAnalysis.RequiresDynamicCodeAttribute",
        "System.Diagnostics.CodeAnalysis.RequiresUnreferencedCodeAttribute",
        "System.Runtime.CompilerServices.CallerArgumentExpressionAttribute",
        "System.Runtime.CompilerServices.CallerFilePathAttribute",
        "System.Runtime.CompilerServices.CallerLineNumberAttribute",
        "System.Runtime.CompilerServices.CallerMemberNameAttribute",
        "System.Runtime.Versioning.SupportedOSPlatformAttribute",
        "System.Runtime.Versioning.UnsupportedOSPlatformAttribute",
    ];

    public static IEnumerable<string> Of(ISymbol symbol) =>
        from attribute in symbol.GetAttributes()
        where s_copied.Any(attribute.AttributeClass.Is)
        let arguments = attribute.ConstructorArguments.Select(argument => argument.ToCSharpString())
            .Concat(attribute.NamedArguments.Select(argument => $"{argument.Key} = {argument.Value.ToCSharpString()}"))
        select $"[{attribute.AttributeClass!.ToSource()}({string.Join(", ", arguments)})]";
}
