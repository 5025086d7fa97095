using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Usage;

/// <summary>A use of a method whose check depends on interception.</summary>
/// <param name="Target">The definition of the method that the code names.</param>
/// <param name="Annotated">The target, or the annotated method that it overrides.</param>
/// <param name="IsForeign">Whether that method is in another assembly.</param>
/// <param name="Bypass">How the use avoids the check, or null if it can be intercepted.</param>
internal sealed record Use(IMethodSymbol Target, IMethodSymbol Annotated, bool IsForeign, string? Bypass);

/// <summary>Decides which uses of an annotated method the generator intercepts. The analyzer reports all the others.</summary>
internal static class Interception
{
    /// <summary>Describes a call or a method group, or returns null if it needs no interception.</summary>
    public static Use? Of(IOperation operation)
    {
        IMethodSymbol? target = TargetOf(operation)?.Definition();
        if (target is null || AnnotatedBehind(target) is not { } annotated
            || GeneratedNames.IsGenerated(operation.Syntax.SyntaxTree) || IsInside(target, operation))
        {
            return null;
        }

        IAssemblySymbol caller = operation.SemanticModel!.Compilation.Assembly;
        bool isForeign = !SymbolEqualityComparer.Default.Equals(annotated.ContainingAssembly, caller);
        return new Use(target, annotated, isForeign, BypassOf(operation, target, annotated, isForeign));
    }

    /// <summary>
    /// The annotated method whose twin serves a call to <paramref name="method"/>, unless the body does the checking.
    /// </summary>
    public static IMethodSymbol? AnnotatedBehind(IMethodSymbol method)
    {
        foreach (IMethodSymbol candidate in method.AndOverridden())
        {
            if (Annotation.On(candidate) is { } annotation)
            {
                return annotation.GeneratesBody || candidate.MethodKind != MethodKind.Ordinary ? null : candidate;
            }
        }

        return null;
    }

    /// <summary>Why an interceptor, which lives in a type of its own, could not repeat the method's signature.</summary>
    public static string? WhyUnreachable(IMethodSymbol method, Compilation compilation)
    {
        List<ITypeParameterSymbol> typeParameters = [.. method.AllTypeParameters()];
        IEnumerable<ITypeSymbol> types =
        [
            method.ContainingType,
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.Type),
            .. typeParameters.SelectMany(parameter => parameter.ConstraintTypes),
        ];
        ITypeSymbol? hidden = types.FirstOrDefault(type =>
            type is INamedTypeSymbol { IsFileLocal: true } || !compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));
        if (hidden is not null)
        {
            return $"the type '{hidden}' is not visible to the whole assembly";
        }

        return typeParameters.GroupBy(parameter => parameter.Name).FirstOrDefault(group => group.Count() > 1) is { } repeated
            ? $"two type parameters are named '{repeated.Key}'"
            : null;
    }

    /// <summary>The twin of a method, which has the same parameters but for one that may receive the certificate.</summary>
    public static IMethodSymbol? TwinOf(IMethodSymbol method)
    {
        return method.ContainingType.GetMembers(GeneratedNames.TwinOf(method.Name)).OfType<IMethodSymbol>().FirstOrDefault(twin =>
            twin.Arity == method.Arity
            && Types(twin.WithTypeParametersOf(method)).SequenceEqual(Types(method), SymbolEqualityComparer.Default));

        static IEnumerable<ISymbol> Types(IMethodSymbol method) =>
            method.Parameters.Select(parameter => parameter.Type).Where(type => !type.Is("Certify.Certificate"));
    }

    /// <summary>The value for <see cref="FixHints.Method"/>, or null if the method has no body to move.</summary>
    public static string? ConvertibleId(IMethodSymbol method) =>
        method.IsAbstract ? null : method.Definition().GetDocumentationCommentId();

    private static IMethodSymbol? TargetOf(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMethodReferenceOperation group => group.Method,
        IDynamicInvocationOperation { Syntax: InvocationExpressionSyntax call, SemanticModel: { } model } => model
            .GetMemberGroup(call.Expression)
            .OfType<IMethodSymbol>()
            .FirstOrDefault(candidate => AnnotatedBehind(candidate) is not null),
        _ => null,
    };

    // Recursion is covered by the check of the outermost call, and so is the base call of an annotated override.
    private static bool IsInside(IMethodSymbol target, IOperation operation)
    {
        ISymbol? enclosing = operation.SemanticModel?.GetEnclosingSymbol(operation.Syntax.SpanStart);
        while (enclosing is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
        {
            enclosing = enclosing.ContainingSymbol;
        }

        return enclosing is IMethodSymbol caller && Annotation.On(caller) is not null
            && (IsBaseCall(operation) ? caller.AndOverridden() : [caller])
                .Any(method => SymbolEqualityComparer.Default.Equals(method.Definition(), target));
    }

    private static string? BypassOf(IOperation operation, IMethodSymbol target, IMethodSymbol annotated, bool isForeign)
    {
        Compilation compilation = operation.SemanticModel!.Compilation;
        string remedy = $"call {GeneratedNames.TwinOf(target.Name)}, or make the method partial and set Using";
        return operation switch
        {
            _ when isForeign && TwinOf(annotated.OriginalDefinition) is null =>
                $"here, because '{annotated.ContainingAssembly.Name}' was built without Certify's generator: rebuild it",
            IMethodReferenceOperation =>
                "through a delegate or function pointer: call it from a lambda, or make it partial and set Using",
            IDynamicInvocationOperation => $"in a dynamic call: cast the arguments, {remedy}",
            _ when IsBaseCall(operation) => "in a 'base' call: annotate the override, or make the method partial and set Using",
            _ when IsInExpressionTree(operation) => $"in an expression tree: {remedy}",
            { IsImplicit: true } or { Syntax: not InvocationExpressionSyntax } => $"in a call that the compiler makes: {remedy}",
            IInvocationOperation { Instance.Type: ITypeParameterSymbol { IsReferenceType: false } } =>
                $"on a type parameter that can be a struct: {remedy}",
            _ when isForeign && !compilation.IsSymbolAccessibleWithin(annotated, compilation.Assembly) =>
                $"here, because it is protected and in another assembly: {remedy}",
            _ => WhyUnreachable(target, compilation) is { } reason ? $"here, because {reason}: {remedy}" : null,
        };
    }

    private static bool IsBaseCall(IOperation operation) =>
        operation is IInvocationOperation { Instance.Syntax: BaseExpressionSyntax };

    private static bool IsInExpressionTree(IOperation operation)
    {
        for (IOperation? outer = operation; outer is not null; outer = outer.Parent)
        {
            if (outer is IAnonymousFunctionOperation { Parent.Type: { } type }
                && type.ContainingNamespace?.ToDisplayString() == "System.Linq.Expressions")
            {
                return true;
            }
        }

        return false;
    }
}
