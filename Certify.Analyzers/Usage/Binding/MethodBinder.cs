using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>The outcome of binding. The generator emits the product, and the analyzer reports the problems.</summary>
/// <param name="Product">Null if a problem is an error.</param>
/// <param name="Implementation">The method that computes the product: the annotated one, or the one named in Using.</param>
/// <param name="Problems">Errors and warnings.</param>
internal sealed record BoundMethod(BoundProduct? Product, IMethodSymbol? Implementation, IReadOnlyList<Diagnostic> Problems);

/// <summary>Works out what an annotated method multiplies.</summary>
internal static class MethodBinder
{
    /// <param name="method">The definition of the method.</param>
    /// <param name="annotation">Its attribute, which is in source.</param>
    /// <param name="model">The model of the file that holds the attribute.</param>
    public static BoundMethod Bind(IMethodSymbol method, Annotation annotation, SemanticModel model)
    {
        // The rarer kinds of matrix count only where the usual ones do not make a product, since beside those they are
        // more likely an ordinary parameter.
        BoundMethod usual = Bind(new BindingContext(method, annotation, model), isLenient: false);
        return usual is { Product: null, Implementation: not null }
            ? Bind(new BindingContext(method, annotation, model), isLenient: true)
            : usual;
    }

    private static BoundMethod Bind(BindingContext context, bool isLenient)
    {
        IMethodSymbol method = context.Method;
        IMethodSymbol? implementation = DeclarationCheck.Run(context);
        BoundProduct? product = implementation is null ? null : BindProduct(context, implementation, isLenient);

        // Only the analyzer sees other generators' output. If that is what it took to bind, the generated body has no check.
        if (!context.HasErrors && method.PartialImplementationPart is { } body && GeneratedNames.IsGenerated(body)
            && Interception.TwinOf(method) is null)
        {
            context.Report(
                UsageRules.InvalidUsing, "Using",
                "it relies on the output of another generator, so put an ordinary method in between");
        }

        return new BoundMethod(context.HasErrors ? null : product, implementation, context.Problems);
    }

    private static BoundProduct? BindProduct(BindingContext context, IMethodSymbol implementation, bool isLenient)
    {
        var scope = new Scope(context, implementation, isLenient);
        var steps = Steps.Bind(scope);
        if (new MatrixBinder(context, scope, steps, ReturnedNames.In(implementation, context.Method)).Bind() is not { } matrices)
        {
            return null;
        }

        matrices = new PlacementBinder(context, scope).Bind(matrices);
        Value? modulus = scope.NamedInteger("ModulusFrom");
        Value?[] taken = [modulus, .. steps.All.Select(step => step.Source)];
        Dimensions? dimensions = new DimensionBinder(context, scope, matrices, taken).Bind();
        string options = new OptionBinder(context, matrices, steps).Bind();
        if (context.Method.ReturnsTask())
        {
            CheckAwaitable(context, matrices);
        }

        if (dimensions is null)
        {
            return null;
        }

        Value? cancellation = context.Method.Parameters
            .Where(parameter => parameter.RefKind != RefKind.Out && parameter.Type.Is("System.Threading.CancellationToken"))
            .Select(scope.ValueOf)
            .FirstOrDefault();
        bool accumulates = steps.AddToOutput(context.Annotation);
        string onMismatch = context.Annotation.Member("OnMismatch") ?? "Throw";
        var product = new BoundProduct(matrices, dimensions, modulus, cancellation, accumulates, onMismatch, options, steps);
        IgnoredParameters.Report(context, scope, product);
        return product;
    }

    // The check runs after the task, when the caller's stack is gone.
    private static void CheckAwaitable(BindingContext context, Matrices matrices)
    {
        Value result = matrices.Result.Source;
        bool isParameter = context.Method.Parameters.Any(parameter => parameter.Name == result.Name);
        bool isByReference = result.Kind is ValueKind.Out or ValueKind.Variable;
        Matrix? lost = isByReference && (isParameter || context.Method.ContainingType.IsValueType)
            ? matrices.Result
            : matrices.All.FirstOrDefault(matrix => matrix.Container.IsStackOnly);
        if (lost is not null)
        {
            context.Report(
                UsageRules.UnsupportedMethod, null,
                $"'{lost.Source.Name}' cannot be kept across an await, so pass an array or a Memory<T> by value");
        }
    }
}
