using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>Works out how an entry is laid out by comparing it with the entry that each layout would give.</summary>
internal sealed class Layouts(IMethodSymbol method, MatrixObjects objects, Machine machine)
{
    public MatrixUse? Of(Atom entry, CountedAxis row, CountedAxis column)
    {
        var access = new Access(entry);
        if (access.IsGuessed && !IsOwnAccessor(entry, access.Buffer))
        {
            return null;
        }

        // A statement is checked on the array behind an indexer, and so is a type that has no counts.
        if (entry.Arguments is [{ AsAtom: { } indexed }, var first, var second] && entry.Key is null
            && objects.MembersOf(indexed) is { Getter: not null } through && (!machine.IsProving || through.IsReadByBacking))
        {
            (first, second) = through.IsColumnFirst ? (second, first) : (first, second);
            if (objects.Through(indexed, through, first, second) is not { IsGuessed: false } behind)
            {
                return null;
            }

            access = behind;
        }

        // Only its indexer says how one subscript runs through a matrix object.
        if (entry is { Key: null, Arguments: [{ AsAtom: { } whole }, var place] }
            && objects.MembersOf(whole) is { IsReadByGetter: true } or { IsReadByBacking: true })
        {
            if (objects.FlatGetter(whole) is not { } getter
                || objects.Through(whole, getter, [place]) is not { IsGuessed: false } behind)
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
        bool isFlipped =
            access.Indices.Count == 2 && objects.MembersOf(access.Buffer) is { IsReadByGetter: true, IsColumnFirst: true };
        return direct is not null && isFlipped ? direct with { IsTransposed = !direct.IsTransposed } : direct;
    }

    /// <summary>Whether the size is read from the shape of one of the matrices, as the check will read it.</summary>
    public bool IsShape(Formula size, MatrixUse[] matrices) => matrices.Any(matrix =>
        (size.AsAtom is { Kind: AtomKind.Length, Arguments: [var array] } && matrix.Access.Indices.Count == 2
            && new Access(array).Buffer.Equals(matrix.Access.Buffer))
        || (objects.MembersOf(matrix.Holder) is { } members && objects.IsCount(size, matrix.Holder, members)));

    /// <summary>
    /// The use of a new array as that of the object which is made around it, or null if the object would read it otherwise.
    /// </summary>
    public MatrixUse? Wrapped(MatrixUse array, ITypeSymbol type)
    {
        var owner = new Atom(AtomKind.Variable, type);
        if (objects.MembersOf(owner) is not { } members)
        {
            return null;
        }

        Formula i = Formula.Of(AtomKind.Variable, "i");
        Formula j = Formula.Of(AtomKind.Variable, "j");
        if (array.Access.Indices.Count == 2)
        {
            bool isReadAcross = objects.EntryOf(owner, members, i, j)?.Indices.SequenceEqual([j, i]) == true;
            return isReadAcross ? null : array with { IsWrapped = true };
        }

        // A flat array lies in the object as the object's own entries do: by rows or by columns.
        if (array.Stride is not null || !array.Offset.IsZero || !members.HasCounts
            || objects.EntryOf(owner, members, i, j) is not { Indices: [var index] })
        {
            return null;
        }

        if (index.Equals((i * objects.Count(owner, members.Columns!)) + j))
        {
            return array with { IsWrapped = true };
        }

        bool isByColumns = index.Equals((j * objects.Count(owner, members.Rows!)) + i);
        return isByColumns ? array with { IsWrapped = true, IsTransposed = !array.IsTransposed } : null;
    }

    private static MatrixUse? RowByRow(Access access, CountedAxis row, CountedAxis column, bool isTransposed)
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
        entry is { Key: IMethodSymbol accessor, Arguments.Length: 3 }
        && objects.MembersOf(holder) is { IsReadByGetter: true } members
        && (accessor.Name == members.Getter!.Name || accessor.Name == members.Setter?.Name);

    private MatrixUse? Inside(Atom owner, Access access, CountedAxis row, CountedAxis column)
    {
        if (objects.MembersOf(owner) is not { } members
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
        bool Reads(CountedAxis first, CountedAxis second) =>
            objects.EntryOf(owner, members, first.Index, second.Index) is { } expected && expected.Buffer.Equals(access.Buffer)
            && expected.Indices.Select(index => Fitted(index, first, second)).SequenceEqual(
                access.Indices.Select(index => Fitted(index, first, second)));

        Formula Fitted(Formula index, CountedAxis first, CountedAxis second) =>
            members.HasCounts ? index.Map(atom => SizeFor(atom, first, second)) : index;

        Formula? SizeFor(Formula count, CountedAxis first, CountedAxis second)
        {
            if (objects.Count(owner, members.Columns!).Equals(count))
            {
                return second.Size;
            }

            return objects.Count(owner, members.Rows!).Equals(count) ? first.Size : null;
        }
    }
}
