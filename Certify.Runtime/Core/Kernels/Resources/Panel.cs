namespace Certify.Core;

/// <summary>Rows of doubles in pinned memory, <see cref="Stride"/> apart.</summary>
internal readonly unsafe struct Panel(double* start, nint stride)
{
    public double* Start { get; } = start;

    public nint Stride { get; } = stride;

    public double* this[int row] => Start + (row * Stride);

    public Panel From(int row, int column) => new(this[row] + column, Stride);
}
