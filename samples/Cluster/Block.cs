using Certify;

namespace Cluster;

/// <summary>A matrix, or a panel of its rows, as it travels between silos.</summary>
[GenerateSerializer]
public sealed record Block(int Rows, int Columns, int[] Entries)
{
    public WritableMatrixView<int> AsMatrixView() => MatrixView.RowMajor(Entries, Rows, Columns);

    public Block Panel(int firstRow, int rows) =>
        new(rows, Columns, Entries[(firstRow * Columns)..((firstRow + rows) * Columns)]);
}
