using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>A call with its operands evaluated: the receiver if there is one, then the arguments in parameter order.</summary>
internal sealed class CallSite
{
    private readonly IOperation?[] _operands;

    public CallSite(
        Machine machine,
        IOperation operation,
        IMethodSymbol method,
        IOperation? instance,
        ImmutableArray<IArgumentOperation> arguments)
    {
        Operation = operation;
        Method = method;
        int first = instance is null ? 0 : 1;
        _operands = new IOperation?[first + arguments.Length];
        Values = new Formula[_operands.Length];
        Types = new ITypeSymbol?[_operands.Length];
        if (instance is not null)
        {
            Values[0] = machine.Evaluate(instance);
            Types[0] = instance.Type;
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            IArgumentOperation argument = arguments[i];
            int position = first + (argument.Parameter?.Ordinal ?? i);
            _operands[position] = argument;
            Types[position] = argument.Value.Type;
            Values[position] = argument.Lambda() is null ? machine.Evaluate(argument.Value) : Formula.Zero;
        }
    }

    public IOperation Operation { get; }

    public IMethodSymbol Method { get; }

    public Formula[] Values { get; }

    public ITypeSymbol?[] Types { get; }

    public IAnonymousFunctionOperation? Lambda(int position) => Argument(position)?.Lambda();

    public bool IsByReference(int position) => Argument(position)?.Parameter?.RefKind is not (null or RefKind.None);

    /// <summary>The operand as something to index. A reference stands for the memory that starts at it.</summary>
    public Formula Buffer(int position) => IsByReference(position) ? Buffers.AddressOf(Values[position]) : Values[position];

    /// <summary>Passes back what a followed method left in its ref and out parameters.</summary>
    public void CopyBack(Machine machine, IMethodSymbol followed)
    {
        for (int i = 0; i < _operands.Length; i++)
        {
            if (Argument(i) is { Parameter: { RefKind: RefKind.Ref or RefKind.Out } parameter } argument
                && machine.Read(followed.Parameters[parameter.Ordinal]) is var last && !last.Equals(Values[i]))
            {
                machine.Assign(argument.Value, last, Values[i]);
            }
        }
    }

    /// <summary>
    /// What an unknown method may do to its arguments. An entry passed by ref often only says where to start reading.
    /// </summary>
    public void Escape(Machine machine)
    {
        for (int i = 0; i < _operands.Length; i++)
        {
            if (Lambda(i) is null && (IsByReference(i) || Types[i].IsBuffer() || Types[i]?.SpecialType == SpecialType.None))
            {
                machine.Escapes.Add(Values[i]);
            }

            if (Argument(i) is { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument
                && (argument.Parameter.RefKind == RefKind.Out
                    || argument.Value.IsWritten() && argument.Value.Variable() is not null))
            {
                machine.Assign(argument.Value, Machine.Limit(Formula.Of(AtomKind.Opaque, argument, Values)), Values[i]);
            }
        }
    }

    private IArgumentOperation? Argument(int position) =>
        position < _operands.Length ? _operands[position] as IArgumentOperation : null;
}
