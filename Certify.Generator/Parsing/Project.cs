using System.Collections.Immutable;
using Certify.Analyzers.Usage;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Generator.Parsing;

/// <summary>A compilation, searched for the uses of annotated methods.</summary>
/// <param name="compilation">The compilation.</param>
/// <param name="ownMethods">Its annotated methods that get a twin and rely on interception.</param>
/// <param name="settings">Its MSBuild properties.</param>
internal sealed class Project(Compilation compilation, ImmutableArray<MethodIdentity> ownMethods, BuildSettings settings)
{
    public Compilation Compilation => compilation;

    public BuildSettings Settings => settings;

    /// <summary>Binding is what costs, so only code that spells the name of an annotated method is bound.</summary>
    public IEnumerable<(IOperation Operation, Use Use)> Uses(CancellationToken cancellation)
    {
        HashSet<string> names = [.. ownMethods.Select(method => method.Name), .. ReferencedNames()];
        HashSet<string> keys = [.. ownMethods.Select(method => method.Key)];
        if (names.Count == 0 || !settings.InterceptsCalls)
        {
            yield break;
        }

        foreach (SyntaxTree tree in compilation.SyntaxTrees)
        {
            SemanticModel? model = null;
            foreach (SimpleNameSyntax name in tree.GetRoot(cancellation).DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (names.Contains(name.Identifier.ValueText)
                    && (model ??= compilation.GetSemanticModel(tree)).GetOperation(UseOf(name), cancellation) is { } operation
                    && Interception.Of(operation) is { } use
                    && (IsForeign(use.Annotated) || keys.Contains(MethodNames.KeyOf(use.Annotated))))
                {
                    yield return (operation, use);
                }
            }
        }
    }

    public bool IsForeign(ISymbol symbol) => !SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, compilation.Assembly);

    public static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) => container switch
    {
        INamespaceSymbol space => space.GetMembers().SelectMany(TypesIn),
        _ => container.GetTypeMembers().SelectMany(TypesIn).Prepend((INamedTypeSymbol)container),
    };

    // The call or the method group that the name is the last part of.
    private static SyntaxNode UseOf(SimpleNameSyntax name)
    {
        SyntaxNode group = name.Parent is MemberBindingExpressionSyntax || (name.Parent as MemberAccessExpressionSyntax)?.Name == name
            ? name.Parent!
            : name;
        return group.Parent is InvocationExpressionSyntax call ? call : group;
    }

    private IEnumerable<string> ReferencedNames()
    {
        string? runtime = compilation.GetTypeByMetadataName(Annotation.MetadataName)?.ContainingAssembly.Name;
        return compilation.SourceModule.ReferencedAssemblySymbols
            .Where(assembly => assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == runtime)))
            .SelectMany(assembly => TypesIn(assembly.GlobalNamespace))
            .SelectMany(type => type.MemberNames)
            .Where(name => name.EndsWith(GeneratedNames.TwinSuffix, StringComparison.Ordinal))
            .Select(twin => twin.Substring(0, twin.Length - GeneratedNames.TwinSuffix.Length));
    }
}
