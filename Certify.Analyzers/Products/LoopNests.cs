using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Products;

/// <summary>Finds the products in a loop nest.</summary>
internal static class LoopNests
{
    /// <summary>
    /// The nest that this loop or callback opens, or null if it stands inside another or is never run in place.
    /// </summary>
    public static IOperation? OpenedBy(IOperation operation)
    {
        IOperation? nest = operation.Kind == OperationKind.Loop ? operation : CallThatRuns(operation);
        for (IOperation? outer = nest?.Parent; outer is not null; outer = outer.Parent)
        {
            switch (outer.Kind)
            {
                case OperationKind.Loop:
                    return null;
                case OperationKind.AnonymousFunction:
                    return CallThatRuns(outer) is null ? nest : null;
                case OperationKind.LocalFunction:
                    return nest;
            }
        }

        // A call with two lambdas is one nest.
        return nest is IInvocationOperation call && FirstCallback(call) != operation ? null : nest;
    }

    /// <summary>The products that the nest computes, each once.</summary>
    public static List<Product> ProductsIn(IOperation nest, Callees callees, CancellationToken cancellation)
    {
        var machine = new Machine(callees, new Prelude(nest, callees, cancellation), cancellation);
        machine.Evaluate(nest);
        var products = new List<Product>();
        foreach (Store store in machine.Stores)
        {
            if (store.Loop is null || !store.Value.Varies)
            {
                continue;
            }

            // A product whose three loops are all in a called method is that method's.
            if (new ProductMatcher(store, machine.Stores).Products.FirstOrDefault() is { } product
                && product.Axes.Count(loop => loop.IsInlined) < 3
                && !products.Exists(earlier => IsSameProduct(earlier, product)))
            {
                products.Add(product);
            }
        }

        return products;
    }

    // Unrolled stores, edge tiles, and the real and imaginary parts of one product share their outer loop.
    private static bool IsSameProduct(Product first, Product second) =>
        first.Axes.Outermost.Operation == second.Axes.Outermost.Operation
        || (first.HasSameOperands(second)
            && (first.Axes.Outermost.Encloses(second.Axes.Outermost) || second.Axes.Outermost.Encloses(first.Axes.Outermost)));

    private static IOperation? FirstCallback(IInvocationOperation call)
    {
        foreach (IArgumentOperation argument in call.Arguments)
        {
            if (argument.Lambda() is { } lambda)
            {
                return lambda;
            }
        }

        return call.NamedBody();
    }

    private static IOperation? CallThatRuns(IOperation lambda) =>
        lambda.Parent is IDelegateCreationOperation { Parent: IArgumentOperation { Parent: IInvocationOperation call } }
            ? call
            : null;
}
