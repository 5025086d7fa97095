using Certify.Analyzers.Usage;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Generator.Parsing;

/// <summary>Turns the calls that can be intercepted into one model for each method that they name.</summary>
internal static class CallParser
{
    public static IEnumerable<InterceptedMethod> Parse(Project project, CancellationToken cancellation) =>
        from found in project.Uses(cancellation)
        where found.Use.Bypass is null
        let call = (InvocationExpressionSyntax)found.Operation.Syntax
        let location = found.Operation.SemanticModel.GetInterceptableLocation(call, cancellation)
        where location is not null
        group (found.Use, Site: SiteOf(location, call)) by MethodNames.KeyOf(found.Use.Target) into calls
        orderby calls.Key
        select Describe(calls.First().Use, new(calls.Select(call => call.Site)), project.Compilation);

    // Only the file's name is shown, so that the output does not depend on where the sources are checked out.
    private static CallSite SiteOf(InterceptableLocation location, InvocationExpressionSyntax call)
    {
        FileLinePositionSpan place = call.ArgumentList.GetLocation().GetLineSpan();
        string file = place.Path.Substring(place.Path.LastIndexOfAny(['/', '\\']) + 1);
        return new CallSite(
            location.Version, location.Data, FormattableString.Invariant($"{file}, line {place.StartLinePosition.Line + 1}"));
    }

    private static InterceptedMethod Describe(Use use, EquatableArray<CallSite> calls, Compilation compilation)
    {
        var (target, annotated, isForeign, _) = use;
        Signature signature = SignatureParser.Parse(target, compilation);
        Parameter? receiver = target.IsStatic ? null : ReceiverOf(target, signature);
        string twinType = annotated.ContainingType.ToSource();
        return new InterceptedMethod(MethodNames.FileOf(target, ".Calls"), signature, calls)
        {
            OuterTypeParameters =
                new(target.ContainingTypes().SelectMany(type => type.TypeParameters).Select(SignatureParser.Parse)),
            Receiver = receiver,
            Owner = receiver is null ? twinType : Converted(receiver, twinType),
            UsesForwarder = MethodNames.NeedsForwarder(annotated) && !isForeign,
            IsCovariant =
                !SymbolEqualityComparer.Default.Equals(target.ReturnType, annotated.WithTypeParametersOf(target).ReturnType),
            IsObsolete = target.ContainingTypes().Append<ISymbol>(annotated)
                .Any(symbol => symbol.HasAttribute("System.ObsoleteAttribute")),
        };
    }

    private static string Converted(Parameter receiver, string type) =>
        receiver.Type == type ? receiver.Name : $"(({type}){receiver.Name})";

    // A struct's method gets its receiver by reference, and its interceptor must too.
    private static Parameter ReceiverOf(IMethodSymbol method, Signature signature)
    {
        bool isStruct = method.ContainingType.IsValueType;
        string byReference = method.IsReadOnly ? "in" : "ref";
        string refKind = isStruct ? byReference : "";
        return new Parameter(new Locals(signature).New("receiver"), method.ContainingType.ToSource(), refKind)
        {
            IsScoped = isStruct && !method.HasAttribute(AttributeCopies.UnscopedRef),
        };
    }
}
