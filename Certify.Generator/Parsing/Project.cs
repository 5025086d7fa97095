using System.Collections.Immutable;
using Certify.Analyzers;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Certify.Generator.Emit;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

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
    public IEnumerable<(IOperation Operation, Use Use)> Uses(CancellationToken cancellation) => UsesIn(Named(cancellation));

    /// <summary>The calls by such a name that do not bind, as happens when they rely on another generator.</summary>
    public IEnumerable<InvocationExpressionSyntax> UnboundCalls(CancellationToken cancellation) =>
        from operation in Named(cancellation)
        where operation is IInvalidOperation { Syntax: InvocationExpressionSyntax } && !Interception.In(operation).Any()
        let call = (InvocationExpressionSyntax)operation.Syntax
        let candidates = operation.SemanticModel!.GetMemberGroup(call.Expression, cancellation).OfType<IMethodSymbol>()
        where !candidates.Any() || candidates.Any(candidate => Interception.AnnotatedBehind(candidate) is not null)
        select call;

    /// <summary>
    /// The uses that spell no name. Every body is bound for them, but only if the compiler could make such a call.
    /// </summary>
    public IEnumerable<(IOperation Operation, Use Use)> ImplicitUses(CancellationToken cancellation) =>
        UsesIn(
            from tree in Names().Overlaps(ImplicitCalls.Names) ? compilation.SyntaxTrees : []
            let model = compilation.GetSemanticModel(tree)
            from node in tree.GetRoot(cancellation).DescendantNodesAndSelf()
            let body = model.GetOperation(node, cancellation)
            where body is { Parent: null }
            from operation in body.Descendants()
            where operation.IsImplicit || operation is not (IInvocationOperation or IMethodReferenceOperation)
            where operation.IsImplicit || operation.Syntax is not InvocationExpressionSyntax
            select operation);

    public static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) => container switch
    {
        INamespaceSymbol space => space.GetMembers().SelectMany(TypesIn),
        _ => container.GetTypeMembers().SelectMany(TypesIn).Prepend((INamedTypeSymbol)container),
    };

    private IEnumerable<(IOperation Operation, Use Use)> UsesIn(IEnumerable<IOperation> operations)
    {
        HashSet<string> keys = [.. methods.Select(method => method.Key)];
        return
            from operation in operations
            from use in Interception.In(operation)
            where use.IsForeign || keys.Contains(MethodNames.KeyOf(use.Annotated))
            select (operation, use);
    }

    private HashSet<string> Names() => settings.InterceptsCalls
        ? [.. methods.Where(method => method.IsIntercepted).Select(method => method.Signature.Name), .. ReferencedNames()]
        : [];

    private IEnumerable<IOperation> Named(CancellationToken cancellation)
    {
        HashSet<string> names = Names();
        if (names.Count == 0)
        {
            return [];
        }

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
            let operation = model.GetOperation(name.AsUse(), cancellation)
            where operation is not null
            select operation;
    }

    // Searching the text costs far less than walking the tree. An escape can spell any name.
    private static bool MaySpell(string text, IEnumerable<string> names) =>
        text.Contains("\\u") || text.Contains("\\U") || names.Any(text.Contains);

    private Compilation Completed() => compilation.AddSyntaxTrees(
    [
        .. methods.Select(method => Parse(TwinEmitter.Emit(method), method.FileName)),
        .. AdapterEmitter.ClassesFor(compilation).Select(name => Parse(AdapterEmitter.Emit(name), AdapterEmitter.FileOf(name))),
    ]);

    private SyntaxTree Parse(string source, string file) =>
        CSharpSyntaxTree.ParseText(source, (CSharpParseOptions)compilation.SyntaxTrees.First().Options, file);

    private IEnumerable<string> ReferencedNames()
    {
        return compilation.ReferencedUsers()
            .SelectMany(assembly => TypesIn(assembly.GlobalNamespace))
            .SelectMany(type => type.MemberNames)
            .Where(name => name.EndsWith(GeneratedNames.TwinSuffix, StringComparison.Ordinal))
            .Select(twin => twin.Substring(0, twin.Length - GeneratedNames.TwinSuffix.Length));
    }
}
