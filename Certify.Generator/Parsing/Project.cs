using System.Collections.Immutable;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Certify.Generator.Emit;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Generator.Parsing;

/// <summary>A compilation, searched for the uses of annotated methods.</summary>
/// <param name="compilation">The compilation.</param>
/// <param name="methods">Its annotated methods.</param>
/// <param name="settings">Its MSBuild properties.</param>
internal sealed class Project(Compilation compilation, ImmutableArray<AnnotatedMethod> methods, BuildSettings settings)
{
    public Compilation Compilation => compilation;

    public BuildSettings Settings => settings;

    /// <summary>Binding is what costs, so only code that spells the name of an annotated method is bound.</summary>
    public IEnumerable<(IOperation Operation, Use Use)> Uses(CancellationToken cancellation)
    {
        List<AnnotatedMethod> intercepted = [.. methods.Where(method => method.IsIntercepted)];
        HashSet<string> names = [.. intercepted.Select(method => method.Signature.Name), .. ReferencedNames()];
        if (names.Count == 0 || !settings.InterceptsCalls)
        {
            return [];
        }

        HashSet<string> keys = [.. intercepted.Select(method => method.Key)];
        HashSet<string> generated =
        [
            Adapter.ViewMethod, Adapter.WritableViewMethod,
            .. methods.Select(method => GeneratedNames.TwinOf(method.Signature.Name)),
        ];
        List<SimpleNameSyntax> spelled =
        [
            .. compilation.SyntaxTrees
                .Where(tree => MaySpell(tree.GetText(cancellation).ToString(), names.Concat(generated)))
                .SelectMany(tree => tree.GetRoot(cancellation).DescendantNodes().OfType<SimpleNameSyntax>())
                .Where(name => names.Contains(name.Identifier.ValueText) || generated.Contains(name.Identifier.ValueText)),
        ];

        // A call whose argument comes from a twin or an adapter does not bind until that exists.
        Compilation complete = spelled.Any(name => generated.Contains(name.Identifier.ValueText)) ? Completed() : compilation;
        return
            from file in spelled.Where(name => names.Contains(name.Identifier.ValueText)).GroupBy(name => name.SyntaxTree)
            let model = complete.GetSemanticModel(file.Key)
            from name in file
            let operation = model.GetOperation(UseOf(name), cancellation)
            let use = operation is null ? null : Interception.Of(operation)
            where use is not null && (use.IsForeign || keys.Contains(MethodNames.KeyOf(use.Annotated)))
            select (operation, use);
    }

    public static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) => container switch
    {
        INamespaceSymbol space => space.GetMembers().SelectMany(TypesIn),
        _ => container.GetTypeMembers().SelectMany(TypesIn).Prepend((INamedTypeSymbol)container),
    };

    // Searching the text costs far less than walking the tree. An escape can spell any name.
    private static bool MaySpell(string text, IEnumerable<string> names) =>
        text.Contains("\\u") || text.Contains("\\U") || names.Any(text.Contains);

    // The call or the method group that the name is the last part of.
    private static SyntaxNode UseOf(SimpleNameSyntax name)
    {
        bool isQualified =
            name.Parent is MemberBindingExpressionSyntax || (name.Parent as MemberAccessExpressionSyntax)?.Name == name;
        SyntaxNode group = isQualified ? name.Parent! : name;
        return group.Parent is InvocationExpressionSyntax call ? call : group;
    }

    private Compilation Completed() => compilation.AddSyntaxTrees(
    [
        .. methods.Select(method => Parse(TwinEmitter.Emit(method), method.FileName)),
        .. AdapterEmitter.ClassesFor(compilation).Select(name => Parse(AdapterEmitter.Emit(name), AdapterEmitter.FileOf(name))),
    ]);

    private SyntaxTree Parse(string source, string file) =>
        CSharpSyntaxTree.ParseText(source, (CSharpParseOptions)compilation.SyntaxTrees.First().Options, file);

    private IEnumerable<string> ReferencedNames()
    {
        string? runtime = compilation.GetTypeByMetadataName(Annotation.MetadataName)?.ContainingAssembly.Name;
        return compilation.SourceModule.ReferencedAssemblySymbols
            .Where(assembly => assembly.Modules.Any(
                module => module.ReferencedAssemblies.Any(reference => reference.Name == runtime)))
            .SelectMany(assembly => TypesIn(assembly.GlobalNamespace))
            .SelectMany(type => type.MemberNames)
            .Where(name => name.EndsWith(GeneratedNames.TwinSuffix, StringComparison.Ordinal))
            .Select(twin => twin.Substring(0, twin.Length - GeneratedNames.TwinSuffix.Length));
    }
}
