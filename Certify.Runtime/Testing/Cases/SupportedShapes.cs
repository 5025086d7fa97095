namespace Certify.Testing;

/// <summary>The shapes that the options say a kernel supports. Dimensions 0, 1 and 2 are m, k and n.</summary>
internal sealed class SupportedShapes(KernelTestOptions options)
{
    private readonly SupportedSizes[] _sizes = options.Square
        ? [.. Enumerable.Repeat(SupportedSizes.Of(options.Rows, options.Inner, options.Columns), 3)]
        : [SupportedSizes.Of(options.Rows), SupportedSizes.Of(options.Inner), SupportedSizes.Of(options.Columns)];

    public bool IsEmpty => Array.Exists(_sizes, sizes => sizes.IsEmpty);

    public bool IsSquare => options.Square;

    public SupportedSizes this[int dimension] => _sizes[dimension];

    /// <summary>The case that stands in for a wanted one.</summary>
    public KernelCase Near(KernelCase wanted)
    {
        if (IsSquare)
        {
            return With(wanted, 0, _sizes[0].Near(Math.Max(wanted.Rows, Math.Max(wanted.Inner, wanted.Columns))));
        }

        return wanted with
        {
            Rows = _sizes[0].Near(wanted.Rows),
            Inner = _sizes[1].Near(wanted.Inner),
            Columns = _sizes[2].Near(wanted.Columns),
        };
    }

    /// <summary>A case with another supported size in one dimension, or in all if they must be equal.</summary>
    public KernelCase With(KernelCase shape, int dimension, int size) =>
        IsSquare ? shape with { Rows = size, Inner = size, Columns = size } : shape.WithSize(dimension, size);
}
