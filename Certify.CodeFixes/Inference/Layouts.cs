using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.CodeFixes.Inference;

/// <summary>Works out how an entry is laid out by comparing it with the entry that each layout would give.</summary>
internal sealed class Layouts(IMethodSymbol method, SemanticModel model, Machine machine)
{
    public MatrixUse? Of(Atom entry, Axis row, Axis column)
    {
        var access = new Access(entry);
        if (access.IsGuessed)
        {
            return null;
        }

        // The loops may go straight to the array inside a matrix object, where the check will use its indexer.
        if (access.Buffer is { Kind: AtomKind.Member, Arguments: [{ AsAtom: { } owner }] })
        {
            foreach (bool isTransposed in new[] { false, true })
            {
                if (ThroughIndexer(owner, entry, isTransposed ? [column.Index, row.Index] : [row.Index, column.Index]))
                {
                    return new MatrixUse(owner, access, isTransposed, null);
                }
            }

            if (!Machine.This.Equals((Formula)owner))
            {
                return null;
            }
        }

        return RowByRow(access, row, column, isTransposed: false) ?? RowByRow(access, column, row, isTransposed: true);
    }

    /// <summary>Whether the size is read from the shape of one of the matrices, as the check will read it.</summary>
    public bool IsShape(Formula size, MatrixUse[] matrices) => size.AsAtom is { Arguments: [var owner] } atom
        && matrices.Any(matrix =>
        atom.Kind == AtomKind.Length
            ? matrix.Access.Indices.Count == 2 && new Access(owner).Buffer.Equals(matrix.Access.Buffer)
            : atom is { Kind: AtomKind.Member, Key: ISymbol count } && new Access(owner).Buffer.Equals(matrix.Holder)
                && TypeOf(matrix.Holder) is { } type && IndexedContainers.Of(type, _ => true)?.Indexer is { } indexer
                && new[] { indexer.Rows, indexer.Columns }.Any(name =>
                    name.TrimEnd('(', ')').PlainName() == count.Name.PlainName()));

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

        // A stride other than the row's length is a single variable.
        Formula rowStart = index - column.Index;
        Formula? stride = rowStart.Terms.SelectMany(term => term.Factors).Select(factor => (Formula)factor).Prepend(column.Size)
            .FirstOrDefault(candidate => !candidate.Varies && (candidate * row.Index).Equals(rowStart));
        return stride is null
            ? null
            : new MatrixUse(access.Buffer, access, isTransposed, stride.Equals(column.Size) ? null : stride);
    }

    private ITypeSymbol? TypeOf(Atom holder) =>
        holder.Key is ISymbol symbol ? Statements.TypeOf(symbol) ?? symbol.ValueType()
        : holder.Kind == AtomKind.Variable ? method.ContainingType
        : null;

    private bool ThroughIndexer(Atom owner, Atom entry, Formula[] indices)
    {
        if (TypeOf(owner)?.MembersWithInherited().OfType<IPropertySymbol>().Where(property => property.Parameters.Length == 2)
            .ToList()
                is not [{ GetMethod.OriginalDefinition: { } getter }]
            || machine.Callees.BodyOf(getter, model, machine.Cancellation) is not { } body)
        {
            return false;
        }

        // The getter's body names the indexer's parameters or its own, depending on how it is written.
        var probe = new Machine(machine.Callees, prelude: null, machine.Cancellation) { IsThorough = true, Receiver = owner };
        foreach (IParameterSymbol parameter in ((IPropertySymbol)getter.AssociatedSymbol!).Parameters)
        {
            probe.Locals[parameter] = indices[parameter.Ordinal];
        }

        Access expected = new(probe.Apply(getter, body, indices)), actual = new(entry);
        return expected.Buffer.Equals(actual.Buffer) && expected.Indices.SequenceEqual(actual.Indices);
    }
}
