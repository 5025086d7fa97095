using Certify.Analyzers.Usage;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis;

namespace Certify.Generator.Parsing;

/// <summary>Finds the types in a signature that <c>global::</c> does not reach.</summary>
internal static class ExternAliases
{
    public static EquatableArray<AliasedType> In(IMethodSymbol method, Compilation compilation)
    {
        IEnumerable<ITypeSymbol> types =
        [
            .. method.AndOverridden().Select(version => version.ContainingType),
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.Type),
            .. method.AllTypeParameters().SelectMany(parameter => parameter.ConstraintTypes),
        ];
        IEnumerable<AliasedType> aliased =
            from type in types.SelectMany(SymbolFacts.Parts).OfType<INamedTypeSymbol>()
            where type is { ContainingType: null, ContainingAssembly: not null }
            let aliases = compilation.GetMetadataReference(type.ContainingAssembly)?.Properties.Aliases ?? []
            where !aliases.IsEmpty && !aliases.Contains(MetadataReferenceProperties.GlobalAlias)
            let space = type.ContainingNamespace.IsGlobalNamespace ? "" : $"{type.ContainingNamespace.ToDisplayString()}."
            select new AliasedType(space + type.Name, aliases[0]);
        return new(aliased.Distinct());
    }
}
