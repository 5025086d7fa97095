namespace Certify.Core;

/// <summary>‖a_i‖ and ‖b_j‖, with the addends counted in as more terms. A resolution is relative to these.</summary>
/// <param name="Rows">Those of A.</param>
/// <param name="Columns">Those of B.</param>
/// <param name="WithoutAddends">A typical ‖a_i‖‖b_j‖ without them; null if there are none.</param>
internal sealed record ProductNorms(LineNorms Rows, LineNorms Columns, double? WithoutAddends = null)
{
    public static ProductNorms Of(in Product product, Execution execution)
    {
        LineNorms rows = LineNorms.OfLeft(product, execution);
        LineNorms columns = LineNorms.OfRight(product, execution);
        return AddendNorms.Of(product, execution)?.Lengthen(rows, columns) ?? new ProductNorms(rows, columns);
    }

    public (double Row, double Column) At(int row, int column) => (Rows.Values[row], Columns.Values[column]);

    public ProductNorms Transpose() => this with { Rows = Columns, Columns = Rows };
}
