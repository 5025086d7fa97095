using Certify.Analyzers.Symbolic;

namespace Certify.Analyzers.Products;

/// <summary>An entry of A, B or C, seen through the scratch buffer that may stand in for a row, a column or a tile.</summary>
internal sealed class MatrixEntry
{
    private readonly List<Formula> _indices;
    private readonly List<Store> _copies = [];

    private MatrixEntry(Atom entry)
    {
        Entry = entry;
        Access = new Access(entry);
        Matrix = Access;
        _indices = [.. Access.Indices];
    }

    public Atom Entry { get; }

    /// <summary>Where the multiplication itself reads or writes.</summary>
    public Access Access { get; }

    /// <summary>The matrix behind a scratch buffer, or else <see cref="Access"/>.</summary>
    public Access Matrix { get; private set; }

    public bool IsStaged => Matrix != Access;

    /// <summary>A factor, with the earlier stores that copy another matrix into its buffer.</summary>
    public static MatrixEntry Read(Atom entry, Store use, List<Store> stores)
    {
        var operand = new MatrixEntry(entry);
        foreach (Store store in stores.TakeWhile(store => !ReferenceEquals(store, use)))
        {
            if (CopiedBy(store) is { } source && new Access(store.Target).Overlaps(operand.Access))
            {
                operand.Stage(store, source);
            }
        }

        return operand;
    }

    /// <summary>A store's target, with the stores that copy its buffer, or hand it as a row, to another matrix.</summary>
    public static MatrixEntry Written(Atom target, List<Store> stores)
    {
        var operand = new MatrixEntry(target);
        foreach (Store store in stores)
        {
            if (store.Value.AsAtom is { Kind: AtomKind.Element or AtomKind.NewArray or AtomKind.Instance } source
                && new Access(source).Buffer.Equals(operand.Access.Buffer))
            {
                operand.Stage(store, store.Target);
            }
        }

        return operand;
    }

    public bool MovesWith(Loop loop) => _indices.Exists(index => Moves(loop, index));

    /// <summary>Whether the loop changes the operand, other than by filling its scratch buffer.</summary>
    public bool IsWrittenIn(Loop loop, List<Store> stores) => stores
        .Where(store => loop.Encloses(store.Loop) && !FillsScratch(store))
        .Select(store => new Access(store.Target))
        .Any(target => target.Overlaps(Access) || target.Overlaps(Matrix));

    private bool FillsScratch(Store store) => _copies.Contains(store) || (IsStaged && store.Value.IsZero);

    private void Stage(Store copy, Atom other)
    {
        var matrix = new Access(other);
        if (!matrix.Overlaps(Access))
        {
            Matrix = matrix;
            _copies.Add(copy);
            _indices.AddRange(matrix.Indices.Select(index => WithoutOtherThreads(index, copy.Loop)));
        }
    }

    // The threads of a block fill a tile together, so which of them copied an entry says nothing about it.
    private Formula WithoutOtherThreads(Formula index, Loop? innermost)
    {
        for (Loop? loop = innermost; loop is not null; loop = loop.Parent)
        {
            index = loop.IsThread && !Access.Indices.Any(loop.Moves) ? index.Replace(loop.Iteration, Formula.Zero) : index;
        }

        return index;
    }

    // A copy may put zeros beyond the edge of the matrix.
    private static Atom? CopiedBy(Store store) =>
        store.Value.Terms is [{ Coefficient: 1 } term]
        && Array.FindAll(term.Factors, factor => !factor.IsCondition) is [{ Kind: AtomKind.Element } source]
            ? source
            : null;

    // In compressed sparse storage, columns[rowStart[i] + p] is a column number: it goes with p, whatever the row.
    private static bool Moves(Loop loop, Formula index) =>
        loop.Moves(index) && (loop.CountsIn(index) || index.Terms.Any(term => term.Factors.Any(factor =>
            factor.Kind == AtomKind.Element
                ? factor.Arguments.Any(part => IsStoredPosition(part) ? loop.CountsIn(part) : Moves(loop, part))
                : loop.Moves(factor))));

    private static bool IsStoredPosition(Formula index) =>
        index.Terms.Any(term => term.AsAtom?.Kind == AtomKind.Element)
            && index.Terms.Any(term => term.AsAtom?.Kind == AtomKind.Iteration);
}
