namespace Certify.Core;

/// <summary>Turns NumPy's shape and strides into layouts, after proving that every entry falls inside the buffer.</summary>
internal static class StridedShape
{
    public static (Layout Matrix, BatchLayout Batch) Over(
        long spanLength, ReadOnlySpan<long> shape, ReadOnlySpan<long> strides, long offset)
    {
        if (shape.Length < 2)
        {
            throw new ArgumentException(
                $"The shape {Text(shape)} needs at least two dimensions. View a vector with MatrixView.Row or MatrixView.Column.",
                nameof(shape));
        }

        if (shape.ContainsAnyExceptInRange(0, int.MaxValue))
        {
            throw new ArgumentOutOfRangeException(
                nameof(shape), $"Each dimension of the shape {Text(shape)} must be from 0 to {int.MaxValue}.");
        }

        if (!strides.IsEmpty && strides.Length != shape.Length)
        {
            throw new ArgumentException(
                $"The shape {Text(shape)} needs {shape.Length} strides, but they are {Text(strides)}.", nameof(strides));
        }

        int[] sizes = Array.ConvertAll(shape.ToArray(), size => (int)size);
        long[] steps = strides.IsEmpty ? ContiguousStrides(sizes) : strides.ToArray();
        bool isEmpty = shape.Contains(0);
        var (lowest, highest) = isEmpty ? (0, -1) : Reach(sizes, steps);
        if (offset + lowest < 0 || offset + highest >= spanLength)
        {
            throw new ArgumentException(
                $"The shape {Text(shape)} with strides {Text(steps)} and offset {offset} reaches from entry {offset + lowest} " +
                $"to entry {offset + highest}, but the span has {spanLength}.",
                strides.IsEmpty ? nameof(shape) : nameof(strides));
        }

        // A stride that is never taken may be anything.
        for (int axis = 0; axis < steps.Length; axis++)
        {
            steps[axis] = isEmpty || sizes[axis] == 1 ? 0 : steps[axis];
        }

        if (steps.AsSpan(^2).ContainsAnyExceptInRange(-int.MaxValue, int.MaxValue))
        {
            throw new ArgumentOutOfRangeException(
                nameof(strides), $"The last two of the strides {Text(steps)} must be below 2^31 in magnitude.");
        }

        return (Layout.Strided(sizes[^2], sizes[^1], (int)steps[^2], (int)steps[^1]), new BatchLayout(sizes[..^2], steps[..^2]));
    }

    /// <summary>The first and the last entry, counted from the one whose indices are all 0.</summary>
    public static (Int128 Lowest, Int128 Highest) Reach(int[] sizes, long[] strides)
    {
        Int128 lowest = 0;
        Int128 highest = 0;
        for (int axis = 0; axis < sizes.Length; axis++)
        {
            Int128 span = (Int128)(sizes[axis] - 1) * strides[axis];
            lowest += Int128.Min(span, 0);
            highest += Int128.Max(span, 0);
        }

        return (lowest, highest);
    }

    private static long[] ContiguousStrides(int[] sizes)
    {
        long[] strides = new long[sizes.Length];
        long entries = 1;
        for (int axis = sizes.Length - 1; axis >= 0; axis--)
        {
            strides[axis] = entries;
            entries = long.CreateSaturating((Int128)entries * sizes[axis]);
        }

        return strides;
    }

    private static string Text(ReadOnlySpan<long> values) => $"[{string.Join(", ", values.ToArray())}]";
}
