using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Certify.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Generator.Parsing;

/// <summary>Turns an annotated method into its model.</summary>
internal static class MethodParser
{
    public static AnnotatedMethod? Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        IMethodSymbol method = ((IMethodSymbol)context.TargetSymbol).Definition();
        if (Annotation.On(method) is not { } annotation || annotation.Syntax?.Parent?.Parent != context.TargetNode
            || IsDuplicate(method) || method.ContainingTypes().Any(IsDuplicate))
        {
            return null;
        }

        BoundMethod bound = MethodBinder.Bind(method, annotation, context.SemanticModel);
        bool awaitsBody = DeclarationCheck.AwaitsBody(method);
        if (bound.Product is null && !awaitsBody)
        {
            return null;
        }

        var declaration = (MethodDeclarationSyntax)context.TargetNode;
        Signature signature = SignatureParser.Parse(method, context.SemanticModel.Compilation);
        bool isUnsafe = signature.IsUnsafe
            || bound.Product?.Matrices.All.Any(matrix => matrix.Container.Kind == ContainerKind.Pointer) == true;
        string readOnly = declaration.Modifiers.Any(SyntaxKind.ReadOnlyKeyword) ? "readonly" : "";
        return new AnnotatedMethod(MethodNames.KeyOf(method), MethodNames.FileOf(method), signature)
        {
            DisplayName = $"{method.ContainingType.Name}.{method.Name}",
            DocumentationId = method.GetDocumentationCommentId() ?? "",
            Namespace = method.ContainingNamespace.IsGlobalNamespace ? null : method.ContainingNamespace.ToDisplayString(),
            Types = new(method.ContainingTypes().Select(type => (isUnsafe ? "unsafe " : "") + DeclarationOf(type))),
            HasNullableAnnotations = context.SemanticModel.GetNullableContext(declaration.Identifier.SpanStart)
                .AnnotationsEnabled(),
            Attributes = new(AttributeCopies.Of(method)),
            Accessibility = SyntaxFacts.GetText(method.DeclaredAccessibility),
            ReceiverModifier = method.IsStatic ? "static" : readOnly,
            PartialModifiers = awaitsBody ? string.Join(" ", declaration.Modifiers.Select(modifier => modifier.Text)) : null,
            NeedsForwarder = !awaitsBody && MethodNames.NeedsForwarder(method),
            Implementation = bound.Implementation is { } called
                ? $"{(called.IsStatic ? called.ContainingType.ToSource() : "this")}.{called.Identifier()}"
                : "",
            Outranked = Outranked(bound.Implementation, method.ContainingType),
            Product = bound.Product,
        };
    }

    // A method that was just pasted is an error already. Its second file would take the whole generator down with it.
    private static bool IsDuplicate(IMethodSymbol method) => method.ContainingType
        .GetMembers(method.Name)
        .OfType<IMethodSymbol>()
        .TakeWhile(other => !SymbolEqualityComparer.Default.Equals(other.Definition(), method))
        .Any(other => MethodNames.KeyOf(other) == MethodNames.KeyOf(method));

    // So is a class beside a struct of the same name.
    private static bool IsDuplicate(INamedTypeSymbol type) =>
        ((INamespaceOrTypeSymbol)type.ContainingSymbol).GetTypeMembers(type.Name, type.Arity)
            .Count(other => !other.IsFileLocal) > 1;

    private static OutrankedMethod? Outranked(IMethodSymbol? method, INamedTypeSymbol caller)
    {
        if (method is null || !Overloads.IsOutranked(method, caller) || !Overloads.CanCallExactly(method))
        {
            return null;
        }

        INamedTypeSymbol owner = method.ContainingType;
        string space = owner.ContainingNamespace.IsGlobalNamespace ? "" : $"{owner.ContainingNamespace.ToDisplayString()}.";
        string nesting = string.Join("+", method.ContainingTypes().Select(type => type.MetadataName));
        string runtimeType = $"{space.Replace("@", "")}{nesting}, {owner.ContainingAssembly.Name}";
        return new OutrankedMethod(method.Name, owner.ToSource(), runtimeType, method.IsStatic, owner.IsValueType);
    }

    private static string DeclarationOf(INamedTypeSymbol type)
    {
        string keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsRecord: true } => type.IsValueType ? "record struct" : "record",
            _ => type.IsValueType ? "struct" : "class",
        };
        IEnumerable<string> parameters = type.TypeParameters.Select(parameter =>
            parameter.Variance switch { VarianceKind.In => "in ", VarianceKind.Out => "out ", _ => "" } + parameter.Identifier());
        return $"partial {keyword} {type.Identifier()}{(type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>")}";
    }
}
