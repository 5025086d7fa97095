using System.Globalization;

namespace Certify.Tests.Runtime;

/// <summary>
/// A batch of matrices in a random NumPy layout: its axes in any order, some reversed, some spaced out. Whatever lies between
/// the entries is a filler that must not be read or written.
/// </summary>
internal sealed class NdArray<T>
{
    private readonly long[] _shape;
    private readonly long[] _strides;
    private readonly long _offset;

    /// <param name="random">Picks the layout.</param>
    /// <param name="batch">The leading dimensions.</param>
    /// <param name="matrices">The matrices, by flat index.</param>
    /// <param name="filler">For the gaps.</param>
    public NdArray(Random random, int[] batch, T[][,] matrices, T filler)
    {
        Batch = batch;
        _shape = [.. batch.Select(size => (long)size), matrices[0].GetLength(0), matrices[0].GetLength(1)];
        _strides = new long[_shape.Length];
        bool isPlain = random.Next(3) == 0;
        int[] axes = isPlain ? [.. Enumerable.Range(0, _shape.Length).Reverse()] : random.Distinct(_shape.Length, _shape.Length);
        long extent = 1;
        foreach (int axis in axes)
        {
            long stride = isPlain ? extent : (extent * random.Pick(1, 1, 1, 2)) + (extent > 1 ? random.Next(2) : 0);
            bool isReversed = !isPlain && _shape[axis] > 0 && random.Next(5) == 0;
            _strides[axis] = isReversed ? -stride : stride;
            _offset += isReversed ? (_shape[axis] - 1) * stride : 0;
            extent = stride * Math.Max(_shape[axis], 1);
        }

        Buffer = [.. Enumerable.Repeat(filler, (int)extent)];
        for (int index = 0; index < matrices.Length; index++)
        {
            foreach (var (i, j) in matrices[index].Positions())
            {
                this[index, i, j] = matrices[index][i, j];
            }
        }
    }

    public int[] Batch { get; }

    public T[] Buffer { get; }

    public WritableMatrixView<T> View => MatrixView.Strided(Buffer, _shape, _strides, _offset);

    /// <summary>A copy in the same layout.</summary>
    public MatrixView<float> AsSingles() =>
        MatrixView.Strided(
            Array.ConvertAll(Buffer, entry => Convert.ToSingle(entry, CultureInfo.InvariantCulture)), _shape, _strides, _offset);

    public ref T this[int index, int row, int column]
    {
        get
        {
            long at = _offset + (row * _strides[^2]) + (column * _strides[^1]);
            for (int axis = Batch.Length - 1; axis >= 0; index /= Batch[axis], axis--)
            {
                at += index % Batch[axis] * _strides[axis];
            }

            return ref Buffer[at];
        }
    }

    /// <summary>The matrix that one product of a larger batch gets, by NumPy's rule.</summary>
    public T[,] For(int index, int[] batch)
    {
        int own = 0;
        for (int fromEnd = 1, weight = 1; fromEnd <= Batch.Length; weight *= Batch[^fromEnd], index /= batch[^fromEnd], fromEnd++)
        {
            own += index % batch[^fromEnd] % Batch[^fromEnd] * weight;
        }

        return Grid.Of((int)_shape[^2], (int)_shape[^1], (i, j) => this[own, i, j]);
    }
}

internal static class NdArray
{
    public static int Count(this int[] batch) => batch.Aggregate(1, (all, size) => all * size);

    /// <summary>Leading dimensions that broadcast to some others.</summary>
    public static int[] PartOf(this Random random, int[] batch) =>
        [.. batch.Skip(random.Next(batch.Length + 1)).Select(size => random.Next(3) == 0 ? 1 : size)];

    public static NdArray<T> Stack<T>(this Random random, int[] batch, Func<T[,]> next, T filler) =>
        new(random, batch, [.. Enumerable.Range(0, Count(batch)).Select(_ => next())], filler);
}
