using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>A view that threads can share. It is valid only while the entry point keeps its buffers pinned.</summary>
/// <param name="origin">The dense entries, or the values of a sparse matrix.</param>
/// <param name="jagged">The lines, if each is an array.</param>
/// <param name="layout">The part that is viewed.</param>
/// <param name="element">How to read an entry.</param>
/// <param name="index">Where the values lie, if the matrix is sparse.</param>
internal readonly unsafe struct Matrix(
    void* origin, Array[]? jagged, Layout layout, ElementType element, SparseIndex? index = null)
{
    /// <summary>Lines shorter than this are read faster across than along.</summary>
    private const int ShortLine = 16;

    /// <summary>The entries of a piece, which is read between two looks at the cancellation token.</summary>
    private const int PieceEntries = 1 << 20;

    public Layout Layout { get; } = layout;

    public ElementType Element { get; } = element;

    public SparseIndex? Index { get; } = index;

    public int Rows => Layout.Rows;

    public int Columns => Layout.Columns;

    public bool IsSparse => Index is not null;

    /// <summary>The lines of a dense matrix.</summary>
    public Storage Storage => IsSparse
        ? throw new InvalidOperationException("A sparse matrix has no dense lines.")
        : new(ref Unsafe.AsRef<byte>(origin), jagged, Layout);

    /// <summary>
    /// Every entry that its lines store, as a dense matrix. A slice of a sparse matrix may have more than it shows.
    /// </summary>
    public Matrix Stored => Index is null ? this : ValuesOf(Layout.FirstLine, Layout.Lines);

    /// <summary>The sparse matrix that this is a slice of.</summary>
    public Matrix Whole => new(origin, null, new Layout(Index!.Lines, Index.LineLength, 0, Layout.IsColumnMajor), Element, Index);

    public double StoredEntries => (double)Stored.Rows * Stored.Columns;

    /// <summary>The memory that it takes, without the digits of long integers.</summary>
    public double Bytes => IsSparse
        ? (StoredEntries * (Element.Size + sizeof(int))) + ((double)Layout.Lines * sizeof(int))
        : StoredEntries * Element.Size;

    /// <summary>The most times that one place is stored.</summary>
    public int Multiplicity => Index?.Multiplicity ?? 1;

    /// <summary>Whether it is known to be one row, repeated.</summary>
    public bool HasEqualRows => Layout is { IsRepeated: true, IsColumnMajor: false }
        && (Element is not AdjustedElement adjusted
            || (adjusted.Unwrap(this) is var (stored, adjustment, _, _) && adjustment.Rows == default && stored.HasEqualRows));

    public bool IsReadFasterByColumns =>
        Layout.IsColumnMajor != (!IsSparse && Layout.LineLength < ShortLine && Layout.Lines > Layout.LineLength);

    public EntryValue this[int row, int column] =>
        Index is null ? Element.Read(this, row, column) : Slice(row, column, 1, 1).SumOfStored();

    /// <summary>A dense matrix over an array that is on the pinned heap. Someone else must keep that alive.</summary>
    public static Matrix Over(Array pinned, Layout layout, ElementType element, SparseIndex? index = null) =>
        new(Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned)), null, layout, element, index);

    /// <summary>A matrix of some arrays as its rows, which need no pinning.</summary>
    public static Matrix OfRows(Array[] rows, int columns, ElementType element) =>
        new(null, rows, new Layout(rows.Length, columns, 0), element);

    /// <summary>A matrix whose rows all are one array.</summary>
    public static Matrix OfRepeatedRow(Array row, int rows, ElementType element)
    {
        var lines = new Array[rows];
        Array.Fill(lines, row);
        return new(null, lines, new Layout(rows, row.Length, 0) { IsRepeated = true }, element);
    }

    /// <summary>Another matrix of the same strided buffer.</summary>
    public Matrix ShiftedBy(long entries) => new((byte*)origin + (entries * Element.Size), jagged, Layout, Element, Index);

    public Matrix WithLayout(Layout other) => new(origin, jagged, other, Element, Index);

    public Matrix Transpose() => WithLayout(Layout.Transpose());

    public Matrix Slice(int row, int column, int rows, int columns) =>
        new(origin, jagged, Layout.Slice(row, column, rows, columns), Element, Index);

    public Matrix Slice(Block block) => Slice(block.Row, block.Column, block.Rows, block.Columns);

    /// <summary>The same memory through another reader of the same type.</summary>
    public Matrix ReadAs(ElementType other) => new(origin, jagged, Layout, other, Index);

    /// <summary>A bound on the entries that one row stores.</summary>
    public int LongestRow(Execution execution) => Index switch
    {
        null => Columns,
        _ when Layout.IsColumnMajor => Index.LongestAcross(execution),
        _ => Index.LongestLine,
    };

    /// <summary>A bound on the entries that a row stores.</summary>
    public int EntriesInRow(int row, Execution execution) => Index switch
    {
        null => Columns,
        _ when Layout.IsColumnMajor => Index.CountsAcross(execution)[Layout.FirstPosition + row],
        _ => Index.Starts[Layout.FirstLine + row + 1] - Index.Starts[Layout.FirstLine + row],
    };

    /// <summary>The same matrix in a form that has <see cref="Row"/>. That takes a copy if it is compressed by columns.</summary>
    public Matrix ByRows(Execution execution)
    {
        if (Index is null || !Layout.IsColumnMajor)
        {
            return this;
        }

        var (transposed, values) = Index.Transposed(ValuesOf(0, Index.Lines), execution);
        var window = new Layout(Rows, Columns, 0, IsColumnMajor: false, Layout.FirstPosition, Layout.FirstLine);
        return Over(values, window, Element, transposed);
    }

    public StoredRow Row(int row)
    {
        Matrix line = Slice(row, 0, 1, Columns);
        if (Index is null)
        {
            return new StoredRow(line, [], 0, Columns);
        }

        return Layout.IsColumnMajor
            ? throw new InvalidOperationException("The matrix is compressed by columns.")
            : line.FirstLine();
    }

    /// <summary>The stored entries in dense parts of bounded size, line by line.</summary>
    public IEnumerable<Block> PiecesOfStored() => PiecesOf(Stored.Layout);

    private static IEnumerable<Block> PiecesOf(Layout stored)
    {
        int length = Math.Clamp(stored.LineLength, 1, PieceEntries);
        foreach (var (line, lines) in new Stretches(stored.Lines, PieceEntries / length))
        {
            foreach (var (first, count) in new Stretches(stored.LineLength, length))
            {
                yield return stored.IsColumnMajor ? new Block(first, line, count, lines) : new Block(line, first, lines, count);
            }
        }
    }

    /// <summary>
    /// A b with −2^b ≤ x &lt; 2^b for every entry x of an integer matrix: the least, unless there are duplicates.
    /// </summary>
    public int MagnitudeBits(Execution execution)
    {
        int bits = 0;
        foreach (Block piece in PiecesOfStored())
        {
            execution.ThrowIfCancelled();
            bits = Math.Max(bits, Stored.Slice(piece).DenseMagnitudeBits());
        }

        return checked(bits + Sizes.Log2Up(Multiplicity));
    }

    /// <summary>The least such b for a dense matrix of integers that is small enough to be read in one go.</summary>
    public int DenseMagnitudeBits() => ((IIntegerElement)Element).MagnitudeBits(this);

    private Matrix ValuesOf(int firstLine, int lines)
    {
        int first = Index!.Starts[firstLine];
        var all = new Matrix(origin, null, new Layout(1, Index.Count, Index.Count), Element);
        return all.Slice(0, first, 1, Index.Starts[firstLine + lines] - first);
    }

    private StoredRow FirstLine()
    {
        Matrix values = ValuesOf(Layout.FirstLine, 1);
        ReadOnlySpan<int> indices = Index!.Indices.Slice(values.Layout.FirstPosition, values.Columns);
        return new StoredRow(values, indices, Layout.FirstPosition, Layout.LineLength);
    }

    /// <summary>The one entry of a sparse 1×1 slice.</summary>
    private EntryValue SumOfStored()
    {
        Matrix values = ValuesOf(Layout.FirstLine, 1);
        ReadOnlySpan<int> indices = Index!.Indices.Slice(values.Layout.FirstPosition, values.Columns);
        EntryValue? sum = null;
        int position = Index.IsSorted ? indices.BinarySearch(Layout.FirstPosition) : indices.IndexOf(Layout.FirstPosition);
        while (position >= 0)
        {
            sum = sum is { } earlier ? Element.Add(earlier, values[0, position]) : values[0, position];
            int skipped = Multiplicity > 1 ? indices[(position + 1)..].IndexOf(Layout.FirstPosition) : -1;
            position = skipped < 0 ? -1 : position + 1 + skipped;
        }

        return sum ?? Element.Zero;
    }
}
