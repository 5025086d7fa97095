using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>Looks inside the objects of a matrix type: where their entries and their counts really are.</summary>
internal sealed class MatrixObjects(IMethodSymbol method, IOperation body, Machine machine)
{
    private readonly Containers _containers = new(body.SemanticModel!, body.Syntax.SpanStart, method.ContainingType)
    {
        IsLenient = true,
    };

    /// <summary>Where the check will read an entry of the object.</summary>
    public Access? EntryOf(Atom owner, MatrixMembers members, Formula row, Formula column)
    {
        if (members.IsReadByBacking)
        {
            Formula array = machine.Probe().MemberOf(owner, members.Backing!, body);
            Formula[] indices = members.IsBackingFlat ? [(row * Count(owner, members.Columns!)) + column] : [row, column];
            return new Access(Formula.Of(AtomKind.Element, null, [array, .. indices]));
        }

        return members.IsReadByGetter ? Through(owner, members, row, column) : null;
    }

    public IMethodSymbol? FlatGetter(Atom owner) => TypeOf(owner)?.MembersWithInherited().OfType<IPropertySymbol>()
        .FirstOrDefault(indexer => indexer.Parameters is [{ Type: var index }] && index.IsInteger())?.GetMethod;

    public Access? Through(Atom owner, MatrixMembers members, Formula row, Formula column) =>
        Through(owner, members.Getter!, members.IsColumnFirst ? [column, row] : [row, column]);

    public Access? Through(Atom owner, IMethodSymbol accessor, Formula[] arguments)
    {
        IMethodSymbol getter = accessor.OriginalDefinition;
        if (machine.Callees.Bodies.OperationOf(getter, body.SemanticModel, machine.Cancellation) is not { } getterBody)
        {
            return null;
        }

        // The getter's body names the indexer's parameters or its own, depending on how it is written.
        Machine probe = machine.Probe();
        probe.Receiver = owner;
        foreach (IParameterSymbol parameter in (getter.AssociatedSymbol as IPropertySymbol)?.Parameters ?? [])
        {
            probe.Locals[parameter] = arguments[parameter.Ordinal];
        }

        return new Access(probe.Apply(getter, getterBody, arguments));
    }

    // A square type may count its rows under a second name. Where no name tells, the array inside has the shape.
    public bool IsCount(Formula size, Atom owner, MatrixMembers members) =>
        new[] { members.Rows, members.Columns, members.Order }.OfType<ISymbol>().Any(count => Count(owner, count).Equals(size))
        || (members is { IsReadByBacking: true, HasCounts: false } && size.AsAtom is { Kind: AtomKind.Member } member
            && member.Arguments[0].Equals((Formula)owner));

    public Formula Count(Atom owner, ISymbol count) => machine.Probe().MemberOf(owner, count, body);

    /// <summary>The type of a matrix's entries.</summary>
    public ITypeSymbol? EntryType(MatrixUse matrix)
    {
        MatrixMembers? members = MembersOf(matrix.Holder);
        ITypeSymbol? type = members is null ? TypeOf(matrix.Holder) : members.Getter?.ReturnType ?? members.Backing?.ValueType();
        return type is null ? null : Innermost(type);

        static ITypeSymbol Innermost(ITypeSymbol type) => type is IArrayTypeSymbol array ? Innermost(array.ElementType) : type;
    }

    public MatrixMembers? MembersOf(Atom holder) =>
        TypeOf(holder) is { } type and not (IArrayTypeSymbol or IPointerTypeSymbol) ? _containers.MembersOf(type) : null;

    private ITypeSymbol? TypeOf(Atom holder) => holder.Key switch
    {
        ITypeSymbol own => own,
        ISymbol symbol => Statements.TypeOf(symbol),
        _ => Machine.This.Equals((Formula)holder) ? method.ContainingType : null,
    };
}
