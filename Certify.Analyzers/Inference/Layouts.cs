using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>Works out how an entry is laid out by comparing it with the entry that each layout would give.</summary>
internal sealed class Layouts(IMethodSymbol method, IOperation body, Machine machine)
{
    private readonly Containers _containers = new(body.SemanticModel!, body.Syntax.SpanStart, method.ContainingType)
    {
        IsLenient = true,
    };

    public MatrixUse? Of(Atom entry, Axis row, Axis column)
    {
        var access = new Access(entry);
        if (access.IsGuessed && !IsOwnAccessor(entry, access.Buffer))
        {
            return null;
        }

        // A statement is checked on the array behind an indexer, and so is a type that has no counts.
        if (entry.Arguments is [{ AsAtom: { } indexed }, var first, var second] && entry.Key is null
            && MembersOf(indexed) is { Getter: not null } through && (!machine.IsProving || through.IsReadByBacking))
        {
            (first, second) = through.IsColumnFirst ? (second, first) : (first, second);
            if (Through(indexed, through, first, second) is not { IsGuessed: false } behind)
            {
                return null;
            }

            access = behind;
        }

        // Only its indexer says how one subscript runs through a matrix object.
        if (entry is { Key: null, Arguments: [{ AsAtom: { } whole }, var place] }
            && MembersOf(whole) is { IsReadByGetter: true } or { IsReadByBacking: true })
        {
            if (FlatGetter(whole) is not { } getter || Through(whole, getter, [place]) is not { IsGuessed: false } behind)
            {
                return null;
            }

            access = behind;
        }

        // The loops may go straight to the array inside a matrix object, where the check will use its indexer.
        Atom? owner = access.Buffer;
        while (machine.IsProving && owner is { Kind: AtomKind.Member })
        {
            owner = owner.Arguments[0].AsAtom;
            if (owner is not null && Inside(owner, access, row, column) is { } use)
            {
                return use;
            }
        }

        MatrixUse? direct =
            RowByRow(access, row, column, isTransposed: false) ?? RowByRow(access, column, row, isTransposed: true);
        bool isFlipped = access.Indices.Count == 2 && MembersOf(access.Buffer) is { IsReadByGetter: true, IsColumnFirst: true };
        return direct is not null && isFlipped ? direct with { IsTransposed = !direct.IsTransposed } : direct;
    }

    /// <summary>Whether the size is read from the shape of one of the matrices, as the check will read it.</summary>
    public bool IsShape(Formula size, MatrixUse[] matrices) => matrices.Any(matrix =>
        (size.AsAtom is { Kind: AtomKind.Length, Arguments: [var array] } && matrix.Access.Indices.Count == 2
            && new Access(array).Buffer.Equals(matrix.Access.Buffer))
        || (MembersOf(matrix.Holder) is { } members && IsCount(size, matrix.Holder, members)));

    /// <summary>
    /// The use of a new array as that of the object which is made around it, or null if the object would read it otherwise.
    /// </summary>
    public MatrixUse? Wrapped(MatrixUse array, ITypeSymbol type)
    {
        MatrixMembers members = _containers.MembersOf(type);
        var owner = new Atom(AtomKind.Variable, type);
        Formula i = Formula.Of(AtomKind.Variable, "i"), j = Formula.Of(AtomKind.Variable, "j");
        if (array.Access.Indices.Count == 2)
        {
            bool isReadAcross = EntryOf(owner, members, i, j)?.Indices.SequenceEqual([j, i]) == true;
            return isReadAcross ? null : array with { IsWrapped = true };
        }

        // A flat array lies in the object as the object's own entries do: by rows or by columns.
        if (array.Stride is not null || !array.Offset.IsZero || !members.HasCounts
            || EntryOf(owner, members, i, j) is not { Indices: [var index] })
        {
            return null;
        }

        return index.Equals((i * Count(owner, members.Columns!)) + j) ? array with { IsWrapped = true }
            : index.Equals((j * Count(owner, members.Rows!)) + i)
                ? array with { IsWrapped = true, IsTransposed = !array.IsTransposed }
            : null;
    }

    private static MatrixUse? RowByRow(Access access, Axis row, Axis column, bool isTransposed)
    {
        if (access.Indices is [var first, var second])
        {
            return first.Equals(row.Index) && second.Equals(column.Index)
                ? new MatrixUse(access.Buffer, access, isTransposed, null)
                : null;
        }

        if (access.Indices is not [var index])
        {
            return null;
        }

        // A constant offset is more likely a slip than a layout.
        var offset = new Formula([.. index.Terms.Where(term => !term.Factors.Any(factor => factor.Varies))]);
        Formula rowStart = index - offset - column.Index;
        Formula slope = row.Index.AsAtom is { } counter ? rowStart.CoefficientOf(counter) : column.Size;
        Formula? stride = rowStart.Terms.SelectMany(term => term.Factors).Select(factor => (Formula)factor)
            .Prepend(slope).Prepend(column.Size)
            .FirstOrDefault(candidate => !candidate.Varies && (candidate * row.Index).Equals(rowStart));
        return stride is null || (offset.IsConstant && !offset.IsZero)
            ? null
            : new MatrixUse(access.Buffer, access, isTransposed, stride.Equals(column.Size) ? null : stride) { Offset = offset };
    }

    // A virtual accessor is not followed, and is the very one that the check will call.
    private bool IsOwnAccessor(Atom entry, Atom holder) =>
        entry is { Key: IMethodSymbol accessor, Arguments.Length: 3 } && MembersOf(holder) is { IsReadByGetter: true } members
        && (accessor.Name == members.Getter!.Name || accessor.Name == members.Setter?.Name);

    private MatrixUse? Inside(Atom owner, Access access, Axis row, Axis column)
    {
        if (MembersOf(owner) is not { } members
            || (members.IsReadByBacking && Machine.This.Equals((Formula)owner) && !Scope.WorksOnItsOwnKind(method)))
        {
            return null;
        }

        if (Reads(row, column) || Reads(column, row))
        {
            return new MatrixUse(owner, access, !Reads(row, column), null);
        }

        return null;

        // In a product that fits, the counts of the object are the sizes of the loops.
        bool Reads(Axis first, Axis second) =>
            EntryOf(owner, members, first.Index, second.Index) is { } expected && expected.Buffer.Equals(access.Buffer)
            && expected.Indices.Select(index => Fitted(index, first, second)).SequenceEqual(
                access.Indices.Select(index => Fitted(index, first, second)));

        Formula Fitted(Formula index, Axis first, Axis second) => !members.HasCounts ? index : index.Map(atom =>
            Count(owner, members.Columns!).Equals((Formula)atom) ? second.Size
            : Count(owner, members.Rows!).Equals((Formula)atom) ? first.Size
            : null);
    }

    /// <summary>Where the check will read an entry of the object.</summary>
    private Access? EntryOf(Atom owner, MatrixMembers members, Formula row, Formula column)
    {
        if (members.IsReadByBacking)
        {
            Formula array = machine.Probe().MemberOf(owner, members.Backing!, body);
            Formula[] indices = members.IsBackingFlat ? [(row * Count(owner, members.Columns!)) + column] : [row, column];
            return new Access(Formula.Of(AtomKind.Element, null, [array, .. indices]));
        }

        return members.IsReadByGetter ? Through(owner, members, row, column) : null;
    }

    private IMethodSymbol? FlatGetter(Atom owner) => TypeOf(owner)?.MembersWithInherited().OfType<IPropertySymbol>()
        .FirstOrDefault(indexer => indexer.Parameters is [{ Type: var index }] && index.IsInteger())?.GetMethod;

    private Access? Through(Atom owner, MatrixMembers members, Formula row, Formula column) =>
        Through(owner, members.Getter!, members.IsColumnFirst ? [column, row] : [row, column]);

    private Access? Through(Atom owner, IMethodSymbol accessor, Formula[] arguments)
    {
        IMethodSymbol getter = accessor.OriginalDefinition;
        if (machine.Callees.BodyOf(getter, body.SemanticModel, machine.Cancellation) is not { } getterBody)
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
    private bool IsCount(Formula size, Atom owner, MatrixMembers members) =>
        new[] { members.Rows, members.Columns, members.Order }.OfType<ISymbol>().Any(count => Count(owner, count).Equals(size))
        || (members is { IsReadByBacking: true, HasCounts: false } && size.AsAtom is { Kind: AtomKind.Member } member
            && member.Arguments[0].Equals((Formula)owner));

    private Formula Count(Atom owner, ISymbol count) => machine.Probe().MemberOf(owner, count, body);

    /// <summary>The type of a matrix's entries.</summary>
    public ITypeSymbol? EntryType(MatrixUse matrix)
    {
        MatrixMembers? members = MembersOf(matrix.Holder);
        ITypeSymbol? type = members is null ? TypeOf(matrix.Holder) : members.Getter?.ReturnType ?? members.Backing?.ValueType();
        return type is null ? null : Innermost(type);

        static ITypeSymbol Innermost(ITypeSymbol type) => type is IArrayTypeSymbol array ? Innermost(array.ElementType) : type;
    }

    private MatrixMembers? MembersOf(Atom holder) =>
        TypeOf(holder) is { } type and not (IArrayTypeSymbol or IPointerTypeSymbol) ? _containers.MembersOf(type) : null;

    private ITypeSymbol? TypeOf(Atom holder) => holder.Key switch
    {
        ITypeSymbol own => own,
        ISymbol symbol => Statements.TypeOf(symbol) ?? symbol.ValueType(),
        _ => Machine.This.Equals((Formula)holder) ? method.ContainingType : null,
    };
}
