namespace Certify.Tests.Runtime;

public enum StorageKind
{
    Rectangular,
    Jagged,
    Strided,
    ColumnMajor,
    JaggedTransposedSlice,
}

/// <summary>
/// A matrix in one of the ways that users store it. Whatever lies around it is filled with a value that must not be read.
/// </summary>
internal sealed class Stored<T>
{
    private readonly StorageKind _kind;
    private readonly int _rows;
    private readonly int _columns;
    private readonly Array _array;

    public Stored(T[,] entries, StorageKind kind, T filler)
    {
        (_kind, _rows, _columns) = (kind, entries.GetLength(0), entries.GetLength(1));
        _array = kind switch
        {
            StorageKind.Rectangular => new T[_rows, _columns],
            StorageKind.Jagged when _rows > 0 => Jagged(_rows, _columns),
            StorageKind.JaggedTransposedSlice => Jagged(_columns + 2, _rows + 3),
            _ => Enumerable.Repeat(filler, ((_rows + 3) * (_columns + 3)) + 1).ToArray(),
        };
        WritableMatrixView<T> view = View;
        foreach (var (i, j) in entries.Positions())
        {
            view[i, j] = entries[i, j];
        }

        T[][] Jagged(int lines, int length) =>
            [.. Enumerable.Range(0, lines).Select(_ => Enumerable.Repeat(filler, length).ToArray())];
    }

    public WritableMatrixView<T> View => _array switch
    {
        T[,] rectangular => rectangular,
        T[][] jagged => _kind == StorageKind.Jagged ? jagged : MatrixView.Of(jagged).Slice(1, 2, _columns, _rows).Transpose(),
        _ when _kind == StorageKind.ColumnMajor => MatrixView.ColumnMajor((T[])_array, _rows, _columns, _rows + 1),
        _ => MatrixView.RowMajor(((T[])_array).AsSpan(1), _rows, _columns, _columns + 3),
    };
}

internal static class Stored
{
    public static Stored<T> Store<T>(this Random random, T[,] entries, T filler) =>
        new(entries, random.Pick(Enum.GetValues<StorageKind>()), filler);
}
