namespace Certify.Testing;

/// <summary>A matrix without padding, in the order in which a kernel is given it.</summary>
internal sealed class Entries<T>(T[] values, int rows, int columns, bool isColumnMajor)
{
    public T[] Values { get; } = values;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public bool IsColumnMajor { get; } = isColumnMajor;

    public int Lines => IsColumnMajor ? Columns : Rows;

    public int LineLength => IsColumnMajor ? Rows : Columns;

    public MatrixView<T> View =>
        IsColumnMajor ? MatrixView.ColumnMajor(Values, Rows, Columns) : MatrixView.RowMajor(Values, Rows, Columns);

    public Entries<TOther> With<TOther>(TOther[] others) => new(others, Rows, Columns, IsColumnMajor);
}
