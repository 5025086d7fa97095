using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Products;

/// <summary>Finds the products in a loop nest.</summary>
internal static class LoopNests
{
    /// <summary>
    /// Whether this loop, or this call with a callback, is a nest that stands inside no other.
    /// </summary>
    public static bool IsOutermost(IOperation nest)
    {
        if (nest is IInvocationOperation call && !RunsCallback(call))
        {
            return false;
        }

        for (IOperation? outer = nest.Parent; outer is not null; outer = outer.Parent)
        {
            switch (outer.Kind)
            {
                case OperationKind.Loop:
                    return false;
                // "new Thread(() => …)" is a part of the loop that makes the threads, if there is one.
                case OperationKind.AnonymousFunction when outer.Parent?.Parent?.Parent is IObjectCreationOperation:
                    break;
                case OperationKind.AnonymousFunction:
                    return !IsRunInPlace((IAnonymousFunctionOperation)outer);
                case OperationKind.LocalFunction:
                    return true;
            }
        }

        return true;
    }

    /// <summary>The products that the nest computes, each once.</summary>
    public static List<ProductTerm> ProductsIn(IOperation nest, Callees callees, CancellationToken cancellation)
    {
        var machine = new Machine(callees, new Prelude(nest, callees, cancellation), cancellation);
        machine.Evaluate(nest);
        return ProductsOf(machine);
    }

    /// <summary>The products whose sum is this loop, and whose rows and columns are the threads of a GPU kernel.</summary>
    public static List<ProductTerm> ProductsInKernel(IOperation nest, Callees callees, CancellationToken cancellation)
    {
        if (Threads.KernelAround(nest) is not { } body)
        {
            return [];
        }

        var threads = new Threads(nest);
        var machine = new Machine(callees, prelude: null, cancellation) { Threads = threads, Loop = threads.Innermost };
        machine.Evaluate(body);
        return ProductsOf(machine).FindAll(product => nest.Syntax.Span.Contains(product.Axes.Inner[0].Operation.Syntax.Span));
    }

    private static List<ProductTerm> ProductsOf(Machine machine)
    {
        var products = new List<ProductTerm>();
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
                products.Add(product with
                {
                    IsInGpuKernel = machine.Threads is not null,
                    HasNamedArithmetic = machine.HasNamedArithmetic,
                });
            }
        }

        return products;
    }

    // Unrolled stores, edge tiles, and the real and imaginary parts of one product share their outer loop.
    private static bool IsSameProduct(ProductTerm first, ProductTerm second) =>
        first.Axes.Outermost.Operation == second.Axes.Outermost.Operation
        || (first.HasSameOperands(second)
            && (first.Axes.Outermost.Encloses(second.Axes.Outermost) || second.Axes.Outermost.Encloses(first.Axes.Outermost)));

    private static bool RunsCallback(IInvocationOperation call)
    {
        foreach (IArgumentOperation argument in call.Arguments)
        {
            if (argument.Lambda() is { } lambda && IsRunInPlace(lambda))
            {
                return true;
            }
        }

        return call.NamedBody() is not null;
    }

    // A GPU kernel is only handed over to be compiled.
    private static bool IsRunInPlace(IAnonymousFunctionOperation lambda) =>
        lambda.Parent is IDelegateCreationOperation { Parent: IArgumentOperation { Parent: IInvocationOperation } }
        && !Threads.IsIndex(lambda.Symbol.Parameters.FirstOrDefault()?.Type);
}
