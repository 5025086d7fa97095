using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>LINQ and <c>Parallel</c> as loops. Null means that the method is not known.</summary>
internal static class Sequences
{
    public static Formula? CallSequence(this Machine machine, CallSite call)
    {
        Formula[] x = call.Values;
        IAnonymousFunctionOperation? lambda = x.Length > 0 ? call.Lambda(x.Length - 1) : null;
        switch (call.Method.Name)
        {
            case "Range" when x.Length == 2:
                return machine.Repeat(call.Operation, x[1], loop => x[0] + loop.Iteration);
            case "AsParallel" or "AsOrdered" or "AsEnumerable":
                return x[0];
            case "For" when lambda is not null && x.Length <= 4:
                return machine.Repeat(call.Operation, x[1] - x[0], loop =>
                    machine.Apply(lambda.Symbol, lambda.Body, x[0] + loop.Iteration));
            case "For" when x.Length <= 4 && call.Operation is IInvocationOperation parallel && parallel.NamedBody() is { } body:
                return machine.Repeat(parallel, x[1] - x[0], loop => machine.RunNamedBody(parallel, body, x[0] + loop.Iteration));
            case "Select" or "ForEach" or "ForAll" when lambda is not null && x.Length <= 3:
                return machine.Select(call, lambda);
            case "Zip" when x.Length == 2 || (x.Length == 3 && lambda is not null):
                return machine.Repeat(call.Operation, Buffers.Length(x[0]), loop =>
                {
                    Formula[] pair = [Buffers.Element(x[0], loop.Iteration), Buffers.Element(x[1], loop.Iteration)];
                    return lambda is null
                        ? Formula.Of(AtomKind.Tuple, null, pair)
                        : machine.Apply(lambda.Symbol, lambda.Body, pair);
                });
            case "Sum" or "Any" when lambda is not null:
                return Sum(machine.Select(call, lambda));
            case "Sum" when x.Length == 1:
                return Sum(x[0]);
            case "Aggregate" when lambda is not null && x.Length <= 3:
                return machine.Aggregate(call, lambda);
            case "ToArray" or "ToList" when x[0].AsAtom is { Kind: AtomKind.Sequence }:
                return Formula.Of(AtomKind.Opaque, call.Operation, x[0]);
            default:
                return null;
        }
    }

    public static Formula Sum(Formula sequence) => sequence.AsAtom is { Kind: AtomKind.Sequence } items
        ? Formula.Of(AtomKind.Sum, items.Key, items.Arguments)
        : Formula.Of(AtomKind.Opaque, "Sum", sequence);

    private static Formula Select(this Machine machine, CallSite call, IAnonymousFunctionOperation selector) =>
        machine.Repeat(call.Operation, Buffers.Length(call.Values[0]), loop =>
        {
            Formula item =
                machine.Apply(selector.Symbol, selector.Body, Buffers.Element(call.Values[0], loop.Iteration), loop.Iteration);
            if (call.Method.Name == "Select" && !IsReduced(call.Operation))
            {
                machine.Append(Formula.Of(AtomKind.Opaque, call.Operation), item, call.Operation);
            }

            return item;
        });

    // The items are kept unless the next operator folds them into one number.
    private static bool IsReduced(IOperation select) =>
        (select.Parent is IConversionOperation conversion ? conversion : select).Parent
            is IArgumentOperation { Parent: IInvocationOperation { Type.IsValueType: true } };

    private static Formula Aggregate(this Machine machine, CallSite call, IAnonymousFunctionOperation fold)
    {
        var total = new Atom(AtomKind.Variable, fold);
        var moduli = new List<Formula>();
        Formula steps = machine.Repeat(call.Operation, Buffers.Length(call.Values[0]), loop =>
            machine.Apply(fold.Symbol, fold.Body, total, Buffers.Element(call.Values[0], loop.Iteration))
                .WithoutRemainders(moduli) - total);
        return steps.Contains(total.Equals)
            ? Formula.Of(AtomKind.Opaque, fold, steps)
            : moduli.Aggregate(
                Sum(steps) + (call.Values.Length == 3 ? call.Values[1] : Formula.Zero),
                (sum, modulus) => Formula.Of(AtomKind.Remainder, null, sum, modulus));
    }
}
