namespace Certify.Core;

/// <summary>A pinned view: one matrix, or several of one layout in one buffer.</summary>
internal readonly record struct MatrixBatch(Matrix First, BatchLayout Layout)
{
    /// <summary>A matrix where it lies, to be written to.</summary>
    public Matrix InPlace(int index) => Layout.Shape.Length == 0 ? First : First.ShiftedBy(Layout.OffsetOf(index));

    /// <summary>A matrix as the kernels need it. That takes a copy if neither its rows nor its columns are contiguous.</summary>
    public Matrix Readable(int index, Execution execution) =>
        First.Layout.Step == 1 ? InPlace(index) : MatrixCopy.Compacted(InPlace(index), execution);

    public MatrixBatch RepeatedTo(int[] shape) => this with { Layout = Layout.RepeatedTo(shape) };
}
