using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Generator.Parsing;

/// <summary>
/// With <c>RunAnalyzers</c> off the compiler still runs generators. This one then stands in for the analyzers, since a misused
/// or bypassed method would otherwise run unchecked without a word.
/// </summary>
internal static class SkippedAnalyzers
{
    public static IEnumerable<Diagnostic> Diagnose(Project project, CancellationToken cancellation)
    {
        if (!project.Settings.AnalyzersSkipped)
        {
            return [];
        }

        Compilation compilation = project.Compilation;
        IEnumerable<Diagnostic> misuses =
            from tree in compilation.SyntaxTrees
            let model = compilation.GetSemanticModel(tree)
            from attribute in tree.GetRoot(cancellation).DescendantNodes().OfType<AttributeSyntax>()
            from misuse in Misuses.At(attribute, model, cancellation)
            select misuse;
        IEnumerable<Diagnostic> uses =
            from found in project.Uses(cancellation).Concat(project.ImplicitUses(cancellation))
            where found.Use.Bypass is not null
            select Bypasses.At(found.Operation, found.Use, found.Use.Bypass!);
        IEnumerable<Diagnostic> unbound =
            from call in project.UnboundCalls(cancellation)
            select Diagnostic.Create(
                UsageRules.Bypassed, call.GetLocation(), call.Expression.GetLastToken().Text, Bypasses.Unseen);
        var names = new AnnotatedNames(compilation, cancellation);
        IEnumerable<Diagnostic> declarations = Project.TypesIn(compilation.Assembly.GlobalNamespace)
            .SelectMany(type => Bypasses.Into(type, compilation, names, project.Settings));
        return project.Settings.InterceptsCalls ? [.. misuses, .. uses, .. unbound, .. declarations] : misuses;
    }
}
