namespace Certify.Cli;

/// <summary>A tensor that stores every entry.</summary>
internal sealed record DenseTensor(string Name, long[] Shape, long[] Strides, Values Values) : Tensor(Name, Shape, Values)
{
    /// <summary>The names in a table's header, if it had one.</summary>
    public string[]? Header { get; init; }

    /// <summary>A table's labels for its rows, if it had them.</summary>
    public string[]? RowLabels { get; init; }

    public override MatrixView View => WritableView;

    public WritableMatrixView WritableView => Values.View(Shape, Strides);

    /// <param name="name">The file.</param>
    /// <param name="shape">The dimensions.</param>
    /// <param name="values">The entries, with no gaps.</param>
    /// <param name="isFortranOrder">Whether the first index changes fastest, and not the last.</param>
    public static DenseTensor Contiguous(string name, long[] shape, Values values, bool isFortranOrder = false) =>
        new(name, shape, StridesFor(shape, isFortranOrder), values);

    public bool IsInOrder(bool isFortranOrder) =>
        StridesFor(Shape, isFortranOrder).Index().All(axis => Shape[axis.Index] == 1 || Strides[axis.Index] == axis.Item);

    public override Tensor Transposed() => this with { Shape = SwapLast(Shape), Strides = SwapLast(Strides) };

    public override Tensor Reshaped(long[] shape)
    {
        Queue<long> strides = new(Strides.Where((_, axis) => Shape[axis] != 1));
        return this with { Shape = shape, Strides = Array.ConvertAll(shape, size => size == 1 ? 1 : strides.Dequeue()) };
    }

    public override DenseTensor ToDense() => this;

    /// <summary>Where each entry is stored, with the last index changing fastest.</summary>
    public IEnumerable<long> Places()
    {
        long[] indices = new long[Rank];
        long place = 0;
        for (long left = Values.Count; left > 0; left--)
        {
            yield return place;
            for (int axis = Rank - 1; axis >= 0; axis--)
            {
                place += Strides[axis];
                if (++indices[axis] < Shape[axis])
                {
                    break;
                }

                place -= indices[axis] * Strides[axis];
                indices[axis] = 0;
            }
        }
    }

    /// <summary>Writes the entries with the last index changing fastest.</summary>
    public void WriteRowByRow(BinaryValues values, Stream target)
    {
        if (IsInOrder(isFortranOrder: false))
        {
            values.Bytes.CopyTo(target);
            return;
        }

        foreach (long place in Places())
        {
            target.Write(values.BytesOf(place));
        }
    }

    private static long[] StridesFor(long[] shape, bool isFortranOrder)
    {
        long[] strides = new long[shape.Length];
        long stride = 1;
        for (int step = 0; step < shape.Length; step++)
        {
            int axis = isFortranOrder ? step : shape.Length - 1 - step;
            strides[axis] = stride;
            stride *= shape[axis];
        }

        return strides;
    }
}
