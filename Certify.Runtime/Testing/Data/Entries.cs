namespace Certify.Testing;

/// <summary>A matrix without padding, in the order in which a kernel is given it.</summary>
internal sealed record Entries<T>(T[] Values, int Rows, int Columns, bool IsColumnMajor)
{
    public int Lines => IsColumnMajor ? Columns : Rows;

    public int LineLength => IsColumnMajor ? Rows : Columns;

    public MatrixView<T> View =>
        IsColumnMajor ? MatrixView.ColumnMajor(Values, Rows, Columns) : MatrixView.RowMajor(Values, Rows, Columns);

    public Entries<TOther> With<TOther>(TOther[] values) => new(values, Rows, Columns, IsColumnMajor);
}
