using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Symbolic;

/// <summary>A local that a loop carries from one iteration to the next. Of a reference that walks, it is the address.</summary>
internal sealed class Carry
{
    public Carry(ISymbol variable, bool isReference, Machine machine)
    {
        Variable = variable;
        IsReference = isReference;
        Initial = Statements.TypeOf(variable) is IPointerTypeSymbol ? Expressions.AsPointer(In(machine)) : In(machine);
        Placeholder = new Atom(AtomKind.Carried, this);
    }

    public ISymbol Variable { get; }

    public bool IsReference { get; }

    public Formula Initial { get; }

    public Atom Placeholder { get; }

    /// <summary>What an iteration adds, if that is all it does to the local.</summary>
    public Formula? Change { get; set; }

    public List<Formula> Moduli { get; } = [];

    public Formula In(Machine machine) => IsReference ? Buffers.AddressOf(machine.Read(Variable)) : machine.Read(Variable);

    public Formula ToLocal(Formula carried) => IsReference ? Buffers.Element(carried, Formula.Zero) : carried;
}
