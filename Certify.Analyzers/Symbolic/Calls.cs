using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>
/// Calls: a known one is modelled, a small one is followed, and one with the shape of an accessor is read as one.
/// </summary>
internal static class Calls
{
    private const int MaxCallDepth = 3;

    public static Formula Call(this Machine machine, IInvocationOperation invocation)
    {
        var call = new CallSite(machine, invocation, invocation.TargetMethod, invocation.Instance, invocation.Arguments);
        IMethodSymbol method = call.Method;
        if ((method.IsFrom("System") ? machine.CallSystem(call) : machine.CallLibrary(call))
            is { } known)
        {
            return Machine.Limit(known);
        }

        if (machine.CallByName(invocation, call) is { } named)
        {
            return Machine.Limit(named);
        }

        int depth = machine.Callees.KernelDepth(method);
        bool packs = machine.Callees.Copies(method) && call.Values.Any(value => value.AsAtom?.Kind == AtomKind.NewArray);
        bool reduces = depth == 0 && call.Values.Any(HoldsProduct);
        bool followFirst = machine.IsThorough || packs || reduces || (depth > 0 && !method.ReturnType.IsBuffer());
        if (followFirst && machine.Follow(call) is { } followed)
        {
            return followed;
        }

        if (!method.IsFrom("System") || call.Types.FirstOrDefault().IsBuffer())
        {
            if ((machine.AsThreadAccessor(call) ?? machine.AsAccessor(call) ?? machine.AsLineCopy(call)) is { } entry)
            {
                return entry;
            }
        }

        return (depth == 0 ? machine.Follow(call) : null) ?? machine.CallUnknown(call);
    }

    public static Formula Create(this Machine machine, IObjectCreationOperation creation)
    {
        if (creation.Constructor is not { } constructor || creation.Initializer is not null)
        {
            return machine.Unknown(creation);
        }

        var call = new CallSite(machine, creation, constructor, null, creation.Arguments);
        Formula? known = creation.Type switch
        {
            var type when type.IsSimd() => Simd.Load(call),
            var type when type.IsSpanOrMemory() => SystemCalls.Slice(call),
            var type when Threads.IsIndex(type) => Formula.Of(AtomKind.Tuple, null, call.Values),
            _ => null,
        };
        if (known is not null || !machine.IsProving || machine.Loop is not null || !IsWrapping(call))
        {
            return known ?? machine.CallUnknown(call);
        }

        var wrapper = new Atom(AtomKind.Opaque, creation, call.Values);
        machine.Creations.Add(wrapper);
        return wrapper;
    }

    /// <summary>Runs a lambda or a method's body on these arguments, and gives its result.</summary>
    public static Formula Apply(this Machine machine, IMethodSymbol function, IOperation body, params Formula[] arguments)
    {
        for (int i = 0; i < function.Parameters.Length && i < arguments.Length; i++)
        {
            machine.Locals[function.Parameters[i]] = arguments[i];
        }

        IMethodSymbol? outer = machine.Function;
        machine.Function = function;
        machine.Evaluate(body);
        machine.Function = outer;
        Formula result = machine.Read(function);
        machine.Locals.Remove(function);
        return result;
    }

    /// <summary>Runs one iteration of a <c>Parallel.For</c> whose body is a method.</summary>
    public static Formula RunNamedBody(this Machine machine, IOperation loop, IMethodReferenceOperation body, Formula index)
    {
        Formula? receiver = body.Instance is { } instance ? machine.Evaluate(instance) : null;
        machine.IsApproximate |= body.IsVirtual || machine.Enter(loop, body.Method, receiver, [index]) is null;
        return Formula.Zero;
    }

    /// <summary>An operator that makes a number of two vectors is followed, since it may be their dot product.</summary>
    public static Formula Operate(this Machine machine, IBinaryOperation binary)
    {
        Formula left = machine.Evaluate(binary.LeftOperand);
        Formula right = machine.Evaluate(binary.RightOperand);
        if (binary.VectorOperator() is not { } method)
        {
            return machine.Apply(binary.OperatorKind, left, right, binary.Type);
        }

        return !machine.IsThorough && machine.Callees.KernelDepth(method) == Callees.NotAKernel
            ? machine.Dot(binary, left, right)
            : machine.Enter(binary, method, null, [left, right]) ?? left * right;
    }

    public static IMethodSymbol? VectorOperator(this IBinaryOperation binary) =>
        binary is { OperatorKind: BinaryOperatorKind.Multiply, OperatorMethod: { } method }
        && !binary.Type.IsBuffer() && binary.LeftOperand.Type.IsBuffer() && binary.RightOperand.Type.IsBuffer()
            ? method
            : null;

    // A constructor that takes nothing but new arrays and numbers is taken to keep or to copy them.
    private static bool IsWrapping(CallSite call) =>
        call.Values.Zip(call.Types, (value, type) => value.AsAtom?.Kind == AtomKind.NewArray || type.IsInteger())
            .All(plain => plain);

    private static Formula? Follow(this Machine machine, CallSite call)
    {
        if (call.Operation is not IInvocationOperation invocation || (machine.IsThorough && invocation.IsVirtual)
            || invocation.Arguments.Any(argument => argument.Lambda() is not null)
            || machine.Calls.Exists(outer =>
                SymbolEqualityComparer.Default.Equals((outer as IInvocationOperation)?.TargetMethod, call.Method)))
        {
            return null;
        }

        return invocation.Instance is null
            ? machine.Enter(invocation, call.Method, null, call.Values, call)
            : machine.Enter(invocation, call.Method, call.Values[0], [.. call.Values.Skip(1)], call);
    }

    public static Formula? Enter(
        this Machine machine, IOperation site, IMethodSymbol callee, Formula? instance, Formula[] values, CallSite? call = null)
    {
        IMethodSymbol method = MethodBodies.PartWithBody(callee.OriginalDefinition);
        if (machine.Calls.Count >= MaxCallDepth || !machine.TrySpendCall()
            || machine.Callees.Bodies.OperationOf(method, site.SemanticModel, machine.Cancellation) is not { } body)
        {
            return null;
        }

        Formula receiver = machine.Receiver;
        machine.Receiver = instance ?? receiver;
        machine.Calls.Add(site);
        Formula result = machine.Apply(method, body, values);
        machine.Receiver = receiver;
        call?.CopyBack(machine, method);
        machine.Calls.RemoveAt(machine.Calls.Count - 1);
        return result;
    }

    // m.At(i, j), m.Row(i), Get(m, i, j), m.At(i, j, x) and m.SetValue(x, i, j): an object, integers, and for a setter the value.
    private static Formula? AsAccessor(this Machine machine, CallSite call)
    {
        int indices = call.Values.Length - (call.Method.ReturnsVoid ? 2 : 1);
        if (indices < 1 || (call.Method.ReturnsVoid && TakesBuffer(call, indices))
            || call.Types[0]
                is not { SpecialType: SpecialType.None or SpecialType.System_Array, TypeKind: not TypeKind.TypeParameter })
        {
            return null;
        }

        bool isValueFirst = call.Method.ReturnsVoid && call.Types[1] is { IsValueType: true } number && !number.IsInteger();
        int first = isValueFirst ? 2 : 1;
        if (!call.Types.Skip(first).Take(indices).All(Types.IsInteger)
            || !call.Values.Skip(first).Take(indices).Any(index => index.Varies))
        {
            return null;
        }

        Formula[] place = [call.Values[0], .. call.Values.Skip(first).Take(indices)];
        if (!call.Method.ReturnsVoid)
        {
            return Formula.Of(AtomKind.Element, call.Method, place);
        }

        // Named by the getter that the value reads, so that "m.Set(i, j, m.Get(i, j) + x)" is an update in place.
        Formula value = call.Values[isValueFirst ? 1 : indices + 1];
        Atom? read = value.Terms.Select(term => term.AsAtom)
            .FirstOrDefault(atom => atom?.Kind == AtomKind.Element && atom.Arguments.SequenceEqual(place));
        machine.Store(read ?? new Atom(AtomKind.Element, call.Method, place), value, call.Operation);
        return Formula.Zero;
    }

    // What is handed a span or a pointer, or one index and any buffer, more likely fills it than stores it.
    private static bool TakesBuffer(CallSite call, int indices) => call.Types[indices + 1] is var last
        && (indices == 1 ? last.IsBuffer() : last.IsSpanOrMemory() || last is IPointerTypeSymbol);

    // A product of entries is a value to reduce, and no subscript.
    private static bool HoldsProduct(Formula value) =>
        value.Terms.Any(term => term.Factors.Count(factor => factor.Kind == AtomKind.Element) >= 2);

    // m.Get(memory, i, j) and m.Set(memory, position, x): in a kernel, the memory is passed apart from the matrix.
    private static Formula? AsThreadAccessor(this Machine machine, CallSite call)
    {
        bool isSetter = call.Method.ReturnsVoid;
        if (machine.Threads is null || call.Method.IsStatic || call.Values.Length < (isSetter ? 3 : 2))
        {
            return null;
        }

        Formula[] indices =
        [
            .. call.Values.Take(call.Values.Length - (isSetter ? 1 : 0)).Skip(1).Where(argument => argument.Varies)
                .SelectMany(index => index.AsAtom is { Kind: AtomKind.Tuple } pair ? pair.Arguments : [index]),
        ];
        if (indices.Length != 2)
        {
            return null;
        }

        Formula entry = Formula.Of(AtomKind.Element, null, [call.Values[0], .. indices]);
        if (isSetter)
        {
            machine.Store(entry, call.Values[call.Values.Length - 1], call.Operation);
        }

        return entry;
    }

    // m.CopyColumn(j, buffer): an object, an integer, and a local allocation to fill.
    private static Formula? AsLineCopy(this Machine machine, CallSite call) =>
        call is { Method.ReturnsVoid: true, Values: [var matrix, { Varies: true } line, var buffer] }
        && buffer.AsAtom?.Kind is AtomKind.NewArray or AtomKind.Instance
        && call.Types[0].IsBuffer() && call.Types[1].IsInteger() && !machine.IsThorough
            ? machine.Fill(call, buffer, index => Formula.Of(AtomKind.Element, call.Method, matrix, line, index))
            : null;

    private static Formula CallUnknown(this Machine machine, CallSite call)
    {
        for (int i = 0; i < call.Values.Length; i++)
        {
            if (call.Lambda(i) is { } lambda)
            {
                machine.RunCallback(call.Operation, lambda, []);
            }
        }

        call.Escape(machine);

        // A function of numbers gives the same result twice; anything else is a value of its own.
        bool isPure = call.Operation.Type is { SpecialType: not SpecialType.None, IsValueType: true };
        return Machine.Limit(Formula.Of(AtomKind.Opaque, isPure ? call.Method : call.Operation, call.Values));
    }

    // A callback that takes integers is run over a range of each, as by a parallel loop or a matrix builder.
    private static Formula RunCallback(
        this Machine machine, IOperation call, IAnonymousFunctionOperation lambda, Formula[] arguments)
    {
        if (arguments.Length < lambda.Symbol.Parameters.Length)
        {
            IParameterSymbol next = lambda.Symbol.Parameters[arguments.Length];
            return next.Type.IsInteger()
                ? machine.Repeat(call, null, loop => machine.RunCallback(call, lambda, [.. arguments, loop.Iteration]))
                : machine.RunCallback(call, lambda, [.. arguments, Formula.Of(AtomKind.Variable, next)]);
        }

        machine.IsApproximate = true;
        Formula result = machine.Apply(lambda.Symbol, lambda.Body, arguments);
        if (!lambda.Symbol.ReturnsVoid && call.Type.IsBuffer())
        {
            machine.Append(Formula.Of(AtomKind.Opaque, call), result, call);
        }

        return result;
    }
}
