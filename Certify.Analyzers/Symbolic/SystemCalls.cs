using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>What the base library's arithmetic, span and array methods do. Null means that the method is not known.</summary>
internal static class SystemCalls
{
    public static Formula? CallSystem(this Machine machine, CallSite call) => call.Method.ContainingType.Name switch
    {
        "Enumerable" or "ParallelEnumerable" or "Parallel" => machine.CallSequence(call),
        "Task" or "ValueTask" => machine.CallTask(call),
        "TensorPrimitives" => machine.CallTensorPrimitive(call),
        _ => machine.CallMemory(call) ?? machine.CallArithmetic(call) ?? machine.CallSimd(call),
    };

    /// <summary>The dot product and the conjugate of Math.NET, whose vectors serve as rows and columns.</summary>
    public static Formula? CallLibrary(this Machine machine, CallSite call) => call.Method.Name switch
    {
        "DotProduct" when call.Values.Length == 2 && call.Method.IsFrom("MathNet") =>
            machine.Dot(call.Operation, call.Values[0], call.Values[1]),
        "Conjugate" when call.Values.Length == 1 && !call.Types[0].IsBuffer() && !machine.IsThorough => call.Values[0],
        _ => null,
    };

    /// <summary>Reads the operands (buffer, offset?, length?).</summary>
    public static Formula? Slice(CallSite call) => call.Values.Length switch
    {
        1 => call.Buffer(0),
        2 when call.Types[1].IsInteger() && (call.IsByReference(0) || call.Types[0] is IPointerTypeSymbol) =>
            Buffers.Slice(call.Buffer(0), Formula.Zero, call.Values[1]),
        2 when call.Types[1].IsInteger() => Buffers.Slice(call.Values[0], call.Values[1]),
        3 => Buffers.Slice(call.Values[0], call.Values[1], call.Values[2]),
        _ => null,
    };

    /// <summary>Adds an entry to a growing collection, where its place is given by the loops around it.</summary>
    public static Formula Append(this Machine machine, Formula collection, Formula value, IOperation operation)
    {
        var place = new List<Formula> { collection };
        for (Loop? loop = machine.Loop; loop is not null; loop = loop.Parent)
        {
            place.Insert(1, loop.Iteration);
        }

        machine.Store(
            Formula.Of(AtomKind.Element, null, place.Count > 1 ? [.. place] : [collection, Formula.Zero]), value, operation);
        return Formula.Zero;
    }

    // A task that is awaited where it starts is just its body.
    private static Formula? CallTask(this Machine machine, CallSite call) => call.Method.Name switch
    {
        "Run" when call.Lambda(0) is { } lambda && IsAwaited(call.Operation) => machine.Apply(lambda.Symbol, lambda.Body),
        "FromResult" or "ConfigureAwait" => call.Values[0],
        _ => null,
    };

    private static bool IsAwaited(IOperation task) => task.Parent is IAwaitOperation or IReturnOperation
        || (task.Parent is IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } && IsAwaited(task.Parent));

    private static Formula? CallArithmetic(this Machine machine, CallSite call)
    {
        Formula[] x = call.Values;
        if (call.Method.ReturnType.IsBuffer() || call.Method.ReturnsVoid || !call.Method.IsStatic)
        {
            return null;
        }

        return call.Method.Name switch
        {
            "FusedMultiplyAdd" or "MultiplyAddEstimate" or "MultiplyAdd" when x.Length == 3 => (x[0] * x[1]) + x[2],
            "Multiply" or "MultiplyLow" or "BigMul" or "Dot" when x.Length == 2 => x[0] * x[1],
            "Add" when x.Length == 2 && !call.IsByReference(0) && call.Types[0] is not IPointerTypeSymbol => x[0] + x[1],
            "Subtract" when x.Length == 2 && !call.IsByReference(0) => x[0] - x[1],
            "Remainder" when x.Length == 2 => Formula.Of(AtomKind.Remainder, null, x[0], x[1]),
            "Conjugate" when x.Length == 1 && !machine.IsThorough => x[0],
            "CreateChecked" or "CreateTruncating" or "CreateSaturating" or "ToDouble" or "ToSingle" or "ToInt32" or "ToInt64"
                when x.Length == 1 => x[0],
            _ => null,
        };
    }

    private static Formula? CallMemory(this Machine machine, CallSite call)
    {
        Formula[] x = call.Values;
        bool onBuffer = x.Length > 0 && call.Types[0].IsBuffer();
        return call.Method.Name switch
        {
            "GetLength" when x.Length == 2 && x[1].IsConstant => Buffers.Length(x[0], (int)x[1].Value),
            "GetUpperBound" when x.Length == 2 && x[1].IsConstant => Buffers.Length(x[0], (int)x[1].Value) - Formula.One,
            "AsSpan" or "AsMemory" or "Slice" or "CreateSpan" or "CreateReadOnlySpan" or "Cast" => Slice(call),
            "GetReference" or "GetArrayDataReference" when x.Length == 1 => Buffers.Element(x[0], Formula.Zero),
            "Add" when x.Length == 2 && call.IsByReference(0) && call.Method.ReturnsByRef =>
                Buffers.Element(call.Buffer(0), x[1]),
            "As" or "AsRef" when x.Length == 1 && call.IsByReference(0) => x[0],
            "Add" when x.Length == 2 && call.Method.ContainingType.Name is "List" or "ICollection" =>
                machine.Append(x[0], x[1], call.Operation),
            "Or" or "Xor" when call.Method.ContainingType.Name == "BitArray" =>
                machine.Fill(call, x[0], index => Buffers.Element(x[0], index) + Buffers.Element(x[1], index)),
            "ThrowIfNull" => Formula.Zero,
            "Clear" when onBuffer => machine.Fill(call, Slice(call) ?? x[0], _ => Formula.Zero),
            "Fill" when onBuffer && x.Length == 2 => machine.Fill(call, x[0], _ => x[1]),
            "CopyTo" or "Copy" when onBuffer && x.Length > 1 && call.Types[1].IsBuffer() =>
                machine.Fill(call, x[1], index => Buffers.Element(x[0], index)),
            "Copy" or "BlockCopy" when onBuffer && x.Length == 5 =>
                machine.Fill(call, Buffers.Slice(x[2], x[3], x[4]), index => Buffers.Element(x[0], x[1] + index)),
            "Sort" or "Reverse" when onBuffer && call.Method.ReturnsVoid =>
                machine.Fill(call, x[0], index => Formula.Of(AtomKind.Opaque, call.Method, x[0], index)),
            _ => null,
        };
    }

    private static Formula? CallTensorPrimitive(this Machine machine, CallSite call)
    {
        int last = call.Values.Length - 1;
        if (call.Method.Name == "Dot" && last == 1)
        {
            return machine.Dot(call.Operation, call.Values[0], call.Values[1]);
        }

        return last < 1 || !call.Method.ReturnsVoid ? null : machine.Fill(call, call.Values[last], index =>
        {
            Formula[] x = [.. call.Values.Select((value, i) => call.Types[i].IsBuffer() ? Buffers.Element(value, index) : value)];
            return call.Method.Name switch
            {
                "MultiplyAdd" or "FusedMultiplyAdd" or "MultiplyAddEstimate" when last == 3 => (x[0] * x[1]) + x[2],
                _ => Formula.Of(AtomKind.Opaque, call.Method, x),
            };
        });
    }

    public static Formula Dot(this Machine machine, IOperation call, Formula left, Formula right) => Sequences.Sum(machine.Repeat(
        call, Buffers.Length(left), loop => Buffers.Element(left, loop.Iteration) * Buffers.Element(right, loop.Iteration)));

    public static Formula Fill(this Machine machine, CallSite call, Formula buffer, Func<Formula, Formula> entry) =>
        machine.Repeat(call.Operation, Buffers.Length(buffer), loop =>
        {
            machine.Store(Buffers.Element(buffer, loop.Iteration), entry(loop.Iteration), call.Operation);
            return Formula.Zero;
        });
}
