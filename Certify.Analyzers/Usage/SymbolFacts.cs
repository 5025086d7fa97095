using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage;

/// <summary>Small questions about symbols that the binding, the analyzers and the generator share.</summary>
internal static class SymbolFacts
{
    private static readonly SymbolDisplayFormat s_sourceFormat = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    /// <summary>Whether this is a top-level type, or a construction of one, with a name such as <c>System.Span`1</c>.</summary>
    public static bool Is(this ITypeSymbol? type, string metadataName) =>
        type is INamedTypeSymbol { ContainingType: null, ContainingNamespace: { } space }
        && metadataName.EndsWith(type.MetadataName, StringComparison.Ordinal)
        && metadataName == $"{space.ToDisplayString()}.{type.MetadataName}";

    public static bool HasAttribute(this ISymbol symbol, string metadataName) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass.Is(metadataName));

    /// <summary>The type as generated code spells it.</summary>
    public static string ToSource(this ITypeSymbol type) => type.ToDisplayString(s_sourceFormat);

    /// <summary>The symbol's name as generated code spells it.</summary>
    public static string Identifier(this ISymbol symbol) =>
        SyntaxFacts.GetKeywordKind(symbol.Name) == SyntaxKind.None
        && SyntaxFacts.GetContextualKeywordKind(symbol.Name) == SyntaxKind.None
            ? symbol.Name
            : "@" + symbol.Name;

    /// <summary>The name in lower case without underscores, to compare with the names that are usual.</summary>
    public static string PlainName(this string name) => name.Replace("_", "").ToLowerInvariant();

    /// <summary>Whether it takes an unsafe context to spell the type.</summary>
    public static bool IsPointer(this ITypeSymbol type) =>
        type.Parts().Any(part => part is IPointerTypeSymbol or IFunctionPointerTypeSymbol);

    /// <summary>The type and all the types that its name is made of.</summary>
    public static IEnumerable<ITypeSymbol> Parts(this ITypeSymbol type)
    {
        IEnumerable<ITypeSymbol?> inner = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            IPointerTypeSymbol pointer => [pointer.PointedAtType],
            INamedTypeSymbol named => [named.ContainingType, .. named.TypeArguments],
            _ => [],
        };
        return inner.OfType<ITypeSymbol>().SelectMany(Parts).Prepend(type);
    }

    /// <summary>Whether values of the type can neither be a type argument nor live across an await.</summary>
    public static bool IsStackOnly(this ITypeSymbol type) =>
        type.IsRefLikeType
            || type is IPointerTypeSymbol or IFunctionPointerTypeSymbol or ITypeParameterSymbol { AllowsRefLikeType: true };

    public static bool IsTask(this ITypeSymbol type) =>
        type.Is("System.Threading.Tasks.Task") || type.Is("System.Threading.Tasks.Task`1");

    public static bool IsValueTask(this ITypeSymbol type) =>
        type.Is("System.Threading.Tasks.ValueTask") || type.Is("System.Threading.Tasks.ValueTask`1");

    public static bool ReturnsTask(this IMethodSymbol method) => method.ReturnType.IsTask() || method.ReturnType.IsValueTask();

    /// <summary>The type of what the method returns, once awaited, or null if that is nothing.</summary>
    public static ITypeSymbol? ReturnedValue(this IMethodSymbol method)
    {
        if (method.ReturnsTask())
        {
            return ((INamedTypeSymbol)method.ReturnType).TypeArguments.FirstOrDefault();
        }

        return method.ReturnsVoid ? null : method.ReturnType;
    }

    /// <summary>One symbol for all constructions, parts and spellings of a method.</summary>
    public static IMethodSymbol Definition(this IMethodSymbol method)
    {
        IMethodSymbol definition = (method.ReducedFrom ?? method).OriginalDefinition;
        return definition.PartialDefinitionPart ?? definition;
    }

    /// <summary>The method, then what it overrides, up to the one that is not an override.</summary>
    public static IEnumerable<IMethodSymbol> AndOverridden(this IMethodSymbol method)
    {
        for (IMethodSymbol? current = method; current is not null; current = current.OverriddenMethod)
        {
            yield return current;
        }
    }

    /// <summary>The types around a symbol, outermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> ContainingTypes(this ISymbol symbol) =>
        symbol.ContainingType is { } type ? type.ContainingTypes().Append(type) : [];

    /// <summary>The type parameters of the method's types, outermost first, and then its own.</summary>
    public static IEnumerable<ITypeParameterSymbol> AllTypeParameters(this IMethodSymbol method) =>
        method.ContainingTypes().SelectMany(type => type.TypeParameters).Concat(method.TypeParameters);

    /// <summary>The members that a value of the type has, inherited ones last.</summary>
    public static IEnumerable<ISymbol> MembersWithInherited(this ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol parameter => parameter.ConstraintTypes.SelectMany(MembersWithInherited),
        { TypeKind: TypeKind.Interface } =>
            type.GetMembers().Concat(type.AllInterfaces.SelectMany(inherited => inherited.GetMembers())),
        _ => type.GetMembers().Concat(type.BaseType?.MembersWithInherited() ?? []),
    };

    /// <summary>The type of a field or of a readable property without parameters.</summary>
    public static ITypeSymbol? ValueType(this ISymbol member) => member switch
    {
        IFieldSymbol { CanBeReferencedByName: true } field => field.Type,
        IPropertySymbol { CanBeReferencedByName: true, IsIndexer: false, GetMethod: not null } property => property.Type,
        _ => null,
    };

    /// <summary>Whether two methods take the same parameters, given that their type parameters correspond.</summary>
    public static bool HasParametersOf(this IMethodSymbol method, IMethodSymbol other) =>
        method.Arity == other.Arity
        && method.Parameters.Length == other.Parameters.Length
        && method.WithTypeParametersOf(other).Parameters.Zip(other.Parameters, (x, y) =>
            x.RefKind == y.RefKind && SymbolEqualityComparer.Default.Equals(x.Type, y.Type)).All(same => same);

    public static IMethodSymbol WithTypeParametersOf(this IMethodSymbol method, IMethodSymbol other) =>
        method.Arity == 0 ? method : method.Construct([.. other.TypeParameters]);

    /// <summary>Whether it is a parameter of a primary constructor, which the whole type can read.</summary>
    public static bool IsPrimary(this IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor } constructor
        && constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax);

    public static IEnumerable<IParameterSymbol> PrimaryParameters(this INamedTypeSymbol type) =>
        type.InstanceConstructors.SelectMany(constructor => constructor.Parameters).Where(IsPrimary);

    /// <summary>The referenced assemblies that themselves reference Certify, and so may have annotated methods.</summary>
    public static IEnumerable<IAssemblySymbol> ReferencedUsers(this Compilation compilation)
    {
        string? runtime = compilation.GetTypeByMetadataName(Annotation.MetadataName)?.ContainingAssembly.Name;
        return compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly =>
            assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == runtime)));
    }

    /// <summary>It goes by the assembly, since anyone can declare a method in the namespace System.</summary>
    public static bool IsInBaseLibrary(this IMethodSymbol method) =>
        method.ContainingAssembly is { Identity.IsStrongName: true } assembly and not ISourceAssemblySymbol
        && assembly.Name.StartsWith("System.", StringComparison.Ordinal);

    /// <summary>Whether it is a field or an auto-property, so that to read it runs no code of the user's.</summary>
    public static bool IsStorage(this ISymbol member) => member is IFieldSymbol || member.ContainingType.GetMembers()
        .Any(other => other is IFieldSymbol field && SymbolEqualityComparer.Default.Equals(field.AssociatedSymbol, member));
}
