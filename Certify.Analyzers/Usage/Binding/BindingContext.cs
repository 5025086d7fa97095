using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>The method that is being bound, and the problems found so far.</summary>
internal sealed class BindingContext(IMethodSymbol method, Annotation annotation, SemanticModel model)
{
    private readonly List<Diagnostic> _problems = [];

    public IMethodSymbol Method => method;

    public Annotation Annotation => annotation;

    public SemanticModel Model => model;

    public IReadOnlyList<Diagnostic> Problems => _problems;

    public bool HasErrors => _problems.Any(problem => problem.Severity == DiagnosticSeverity.Error);

    /// <summary>Reports a problem whose message starts with the method's name.</summary>
    /// <param name="rule">The rule that is broken.</param>
    /// <param name="argument">The attribute argument at fault, or null for the whole attribute.</param>
    /// <param name="details">The rest of the message's arguments.</param>
    public void Report(DiagnosticDescriptor rule, string? argument, params object[] details) =>
        Report(rule, argument, default((string, string?)), details);

    /// <summary>The same, with one of the <see cref="FixHints"/>.</summary>
    public void Report(DiagnosticDescriptor rule, string? argument, (string Key, string? Value) fix, params object[] details)
    {
        var properties = ImmutableDictionary<string, string?>.Empty;
        string name = method.MethodKind switch
        {
            MethodKind.AnonymousFunction => "lambda",
            MethodKind.Ordinary or MethodKind.LocalFunction => method.Name,
            _ => method.ToDisplayString(new SymbolDisplayFormat()),
        };
        _problems.Add(Diagnostic.Create(
            rule,
            annotation.LocationOf(argument),
            string.IsNullOrEmpty(fix.Value) ? properties : properties.Add(fix.Key, fix.Value),
            [name, .. details]));
    }

    /// <summary>The hint for a fix that sets attribute arguments, with one choice for each alternative.</summary>
    public static (string, string?) Setting(params IEnumerable<string> alternatives) =>
        (FixHints.SetArguments, string.Join("\n", alternatives));

    public static (string, string?) Removing(string argument) => (FixHints.RemoveArgument, argument);
}
