namespace Certify.Core;

/// <summary>Where the matrices of a batch start, in entries from the first. The last dimension counts fastest.</summary>
internal sealed class BatchLayout(int[] shape, long[] strides)
{
    /// <summary>For a matrix that is no batch.</summary>
    public static BatchLayout Single { get; } = new([], []);

    public int[] Shape { get; } = shape;

    public long[] Strides { get; } = strides;

    public int Count { get; } = CountOf(shape);

    /// <summary>The same matrices without those that a stride of 0 repeats.</summary>
    public BatchLayout Distinct =>
        new([.. Shape.Zip(Strides, (size, stride) => stride == 0 ? Math.Min(size, 1) : size)], Strides);

    /// <summary>Matrices of so many entries that follow each other.</summary>
    public static BatchLayout Contiguous(int[] shape, long entries)
    {
        long[] strides = new long[shape.Length];
        for (int axis = shape.Length - 1; axis >= 0; axis--)
        {
            strides[axis] = shape[axis] == 1 ? 0 : entries;
            entries *= shape[axis];
        }

        return new BatchLayout(shape, strides);
    }

    /// <summary>NumPy's rule: dimensions are matched from the last, and one of size 1 is repeated. Null if they differ.</summary>
    public static int[]? Broadcast(int[] first, int[] second)
    {
        if (first.Length < second.Length)
        {
            return Broadcast(second, first);
        }

        int[] shape = second.Length == 0 ? first : [.. first];
        for (int fromEnd = 1; fromEnd <= second.Length; fromEnd++)
        {
            if (first[^fromEnd] != second[^fromEnd] && first[^fromEnd] != 1 && second[^fromEnd] != 1)
            {
                return null;
            }

            shape[^fromEnd] = first[^fromEnd] == 1 ? second[^fromEnd] : first[^fromEnd];
        }

        return shape;
    }

    public long OffsetOf(int index)
    {
        long offset = 0;
        for (int axis = Shape.Length - 1; axis >= 0; axis--)
        {
            (index, int along) = Math.DivRem(index, Shape[axis]);
            offset += along * Strides[axis];
        }

        return offset;
    }

    /// <summary>How many matrices, from one on, start equally far apart; and how far.</summary>
    public (int Length, long Stride) RunFrom(int index)
    {
        int length = 1;
        long stride = 0;
        for (int axis = Shape.Length - 1; axis >= 0; axis--)
        {
            stride = length == 1 ? Strides[axis] : stride;
            if (Shape[axis] > 1 && Strides[axis] != stride * length)
            {
                break;
            }

            length *= Shape[axis];
        }

        return (length - (index % length), stride);
    }

    /// <summary>The same matrices, repeated to fill a shape that they broadcast to.</summary>
    public BatchLayout RepeatedTo(int[] shape)
    {
        if (shape.AsSpan().SequenceEqual(Shape))
        {
            return this;
        }

        long[] strides = new long[shape.Length];
        for (int fromEnd = 1; fromEnd <= Shape.Length; fromEnd++)
        {
            strides[^fromEnd] = Shape[^fromEnd] == 1 ? 0 : Strides[^fromEnd];
        }

        return new BatchLayout(shape, strides);
    }

    private static int CountOf(int[] shape)
    {
        double count = shape.Contains(0) ? 0 : shape.Aggregate(1.0, (product, size) => product * size);
        return count <= int.MaxValue
            ? (int)count
            : throw new ArgumentException(
                $"A batch of {string.Join('×', shape)} matrices has more than the {int.MaxValue} that one call takes.",
                nameof(shape));
    }
}
