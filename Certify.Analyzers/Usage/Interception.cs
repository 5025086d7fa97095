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
    /// <summary>Describes the calls or the method group in one operation, other than those that need no interception.</summary>
    public static IEnumerable<Use> In(IOperation operation)
    {
        if (TargetOf(operation) is { } target)
        {
            return !target.IsInBaseLibrary() && Describe(operation, target) is { } use ? [use] : [];
        }

        return ImplicitCalls.In(operation).Select(method => Describe(operation, method)).OfType<Use>().Take(1);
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

    public static bool IsBaseCall(IOperation operation) =>
        operation.Syntax is InvocationExpressionSyntax call
        && call.Expression is MemberAccessExpressionSyntax { Expression: BaseExpressionSyntax };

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

        // An override can inherit a constraint that no declaration may state.
        ITypeSymbol? closed = typeParameters.SelectMany(parameter => parameter.ConstraintTypes)
            .FirstOrDefault(type => type.IsSealed || type is IArrayTypeSymbol or { SpecialType: SpecialType.System_ValueType });
        if (closed is not null)
        {
            return $"a type parameter is constrained to '{closed}'";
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

    private static Use? Describe(IOperation operation, IMethodSymbol called)
    {
        IMethodSymbol target = called.Definition();
        IMethodSymbol? annotated = AnnotatedBehind(target);
        IMethodSymbol? contract = annotated is null ? ContractBehind(operation, called) : null;
        if ((annotated ?? contract) is not { } behind
            || GeneratedNames.IsGenerated(operation.Syntax.SyntaxTree) || Recursion.Includes(operation, target))
        {
            return null;
        }

        IAssemblySymbol caller = operation.SemanticModel!.Compilation.Assembly;
        bool isForeign = !SymbolEqualityComparer.Default.Equals(behind.ContainingAssembly, caller);
        string? bypass = contract is null
            ? BypassOf(operation, target, behind, isForeign)
            : $"here, because only the member of '{contract.ContainingType.Name}' is annotated: call it through that " +
                $"interface, or annotate it in '{target.ContainingType.Name}' too";
        return new Use(target, behind, isForeign, bypass);
    }

    // The annotated interface member that a method without a check of its own implements for this receiver.
    private static IMethodSymbol? ContractBehind(IOperation operation, IMethodSymbol called)
    {
        if (called.IsStatic || called.DeclaredAccessibility != Accessibility.Public)
        {
            return null;
        }

        ITypeSymbol receiver = (operation as IInvocationOperation)?.Instance?.Type ?? called.ContainingType;
        foreach (INamedTypeSymbol contract in receiver.AllInterfaces)
        {
            foreach (IMethodSymbol member in contract.GetMembers(called.Name).OfType<IMethodSymbol>())
            {
                if (Annotation.On(member) is not null && IsImplementedBy(member))
                {
                    bool isOwnCall = SymbolEqualityComparer.Default.Equals(Recursion.EnclosingMethod(operation), called);
                    return isOwnCall || Annotation.On(called) is not null ? null : member;
                }
            }
        }

        return null;

        bool IsImplementedBy(IMethodSymbol member) => receiver.FindImplementationForInterfaceMember(member) is IMethodSymbol found
            && called.AndOverridden().Any(
                method => SymbolEqualityComparer.Default.Equals(method.Definition(), found.Definition()));
    }

    private static IMethodSymbol? TargetOf(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMethodReferenceOperation group => group.Method,
        IDynamicInvocationOperation { Syntax: InvocationExpressionSyntax call, SemanticModel: { } model } => model
            .GetMemberGroup(call.Expression)
            .OfType<IMethodSymbol>()
            .FirstOrDefault(candidate => AnnotatedBehind(candidate) is not null),
        IInvalidOperation { Syntax: InvocationExpressionSyntax call, SemanticModel: { } model } => OnlyCandidate(call, model),
        _ => null,
    };

    // An argument that another generator declares has no type yet. With one method of that name, the call can reach no other.
    private static IMethodSymbol? OnlyCandidate(InvocationExpressionSyntax call, SemanticModel model) =>
        model.GetMemberGroup(call.Expression) is [IMethodSymbol only]
        && only.Parameters.Length == call.ArgumentList.Arguments.Count
        && call.ArgumentList.Arguments.Any(argument => model.GetTypeInfo(argument.Expression).Type is IErrorTypeSymbol)
            ? only
            : null;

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
            { IsImplicit: true } or { Syntax: not InvocationExpressionSyntax } => $"in a call that the compiler makes: {remedy}",
            IDynamicInvocationOperation => $"in a dynamic call: cast the arguments, {remedy}",
            _ when IsBaseCall(operation) => "in a 'base' call: annotate the override, or make the method partial and set Using",
            _ when IsInExpressionTree(operation) => $"in an expression tree: {remedy}",
            _ when ReceiverType(operation) is ITypeParameterSymbol { IsReferenceType: false } && !target.IsStatic =>
                $"on a type parameter that can be a struct: {remedy}",
            _ when isForeign && !compilation.IsSymbolAccessibleWithin(annotated, compilation.Assembly) =>
                $"here, because it is protected and in another assembly: {remedy}",
            _ when HasIdenticalCopy(operation.Syntax.SyntaxTree, compilation) =>
                $"here, because the compiler cannot tell this file from an identical one: change either, {remedy}",
            _ => WhyUnreachable(target, compilation) is { } reason ? $"here, because {reason}: {remedy}" : null,
        };
    }

    private static ITypeSymbol? ReceiverType(IOperation call) => call switch
    {
        IInvocationOperation bound => bound.Instance?.Type,
        { Syntax: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } } =>
            call.SemanticModel!.GetTypeInfo(access.Expression).Type,
        _ => null,
    };

    // An interceptor names its call by a checksum of the file.
    private static bool HasIdenticalCopy(SyntaxTree file, Compilation compilation) => compilation.SyntaxTrees.Any(other =>
        other != file && other.Length == file.Length && other.GetText().ContentEquals(file.GetText()));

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
