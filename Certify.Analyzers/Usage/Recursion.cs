using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Usage;

/// <summary>Decides whether a method's use of itself is a part of its own product, which the outermost call checks.</summary>
internal static class Recursion
{
    /// <summary>The base call of an annotated override counts too.</summary>
    public static bool Includes(IOperation use, IMethodSymbol target)
    {
        if (EnclosingMethod(use) is not { } caller || Annotation.On(caller) is null)
        {
            return false;
        }

        IEnumerable<IMethodSymbol> own = Interception.IsBaseCall(use) ? caller.AndOverridden() : [caller];
        return own.Any(method => SymbolEqualityComparer.Default.Equals(method.Definition(), target))
            && !IsOnAnotherObject(use, caller)
            && !IsKept(use)
            && RunsDuringTheCall(use);
    }

    public static IMethodSymbol? EnclosingMethod(IOperation operation)
    {
        ISymbol? enclosing = operation.SemanticModel?.GetEnclosingSymbol(operation.Syntax.SpanStart);
        while (enclosing is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
        {
            enclosing = enclosing.ContainingSymbol;
        }

        return enclosing as IMethodSymbol;
    }

    // Another instance of a matrix type is a block of this one. Any other object has a product of its own.
    private static bool IsOnAnotherObject(IOperation use, IMethodSymbol caller)
    {
        IOperation? receiver = (use as IInvocationOperation)?.Instance ?? (use as IMethodReferenceOperation)?.Instance;
        if (receiver is null or IInstanceReferenceOperation)
        {
            return false;
        }

        var containers = new Containers(use.SemanticModel!, use.Syntax.SpanStart, caller.ContainingType)
        {
            IsLenient = Scope.WorksOnItsOwnKind(caller),
        };
        return containers.Of(caller.ContainingType) is null;
    }

    // What goes into a field or a property outlives the call.
    private static bool IsKept(IOperation value) => value.Parent switch
    {
        IConversionOperation or IAwaitOperation or IConditionalAccessOperation or IConditionalOperation or ICoalesceOperation =>
            IsKept(value.Parent),
        IAssignmentOperation assignment =>
            assignment.Target is IFieldReferenceOperation or IPropertyReferenceOperation { Arguments.IsEmpty: true },
        _ => false,
    };

    private static bool RunsDuringTheCall(IOperation use)
    {
        for (IOperation? outer = use; outer is not null; outer = outer.Parent)
        {
            bool mayRunLater = outer switch
            {
                IAnonymousFunctionOperation or IMethodReferenceOperation => !IsRunAtOnce(outer),
                ILocalFunctionOperation local => IsHandedOut(local),
                _ => false,
            };
            if (mayRunLater)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsHandedOut(ILocalFunctionOperation local) => local.Root().Descendants()
        .OfType<IMethodReferenceOperation>()
        .Any(group => SymbolEqualityComparer.Default.Equals(group.Method.OriginalDefinition, local.Symbol)
            && !IsRunAtOnce(group));

    // Parallel loops, tasks and queries are how a product is divided up.
    private static bool IsRunAtOnce(IOperation function)
    {
        IOperation? outer = function.Parent;
        while (outer is IDelegateCreationOperation or IConversionOperation or IArgumentOperation or IArrayInitializerOperation
            or IArrayCreationOperation or ICollectionExpressionOperation)
        {
            outer = outer.Parent;
        }

        return outer is IInvocationOperation { TargetMethod.ContainingType: var runner } call
            && runner.Name is "Parallel" or "Task" or "TaskFactory" or "Enumerable" or "ParallelEnumerable"
            && runner.IsFrom("System")
            && !IsKept(call);
    }
}
