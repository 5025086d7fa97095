using System.Runtime.CompilerServices;
using Certify.Matrices.Elements;

namespace Certify.Matrices;

/// <summary>A view that threads can share. It is valid only while the entry point keeps its buffer pinned.</summary>
internal readonly unsafe struct Matrix(void* origin, Array[]? jagged, Layout layout, ElementType element)
{
    /// <summary>Lines shorter than this are read faster across than along.</summary>
    private const int ShortLine = 16;

    public Layout Layout { get; } = layout;

    public ElementType Element { get; } = element;

    public int Rows => Layout.Rows;

    public int Columns => Layout.Columns;

    public Storage Storage => new(ref Unsafe.AsRef<byte>(origin), jagged, Layout);

    public bool IsReadFasterByColumns =>
        Layout.IsColumnMajor != (Layout.LineLength < ShortLine && Layout.Lines > Layout.LineLength);

    public EntryValue this[int row, int column] => Element.Read(this, row, column);

    public Matrix Transpose() => new(origin, jagged, Layout.Transpose(), Element);

    public Matrix Slice(int row, int column, int rows, int columns) =>
        new(origin, jagged, Layout.Slice(row, column, rows, columns), Element);

    public Matrix Slice(Block block) => Slice(block.Row, block.Column, block.Rows, block.Columns);
}
