using Certify.Core;
using Certify.Views;

namespace Certify;

/// <summary>A read-only matrix over memory that you own. Nothing is copied.</summary>
/// <remarks>Create one with the static methods of <see cref="MatrixView"/>.</remarks>
/// <typeparam name="T">The element type.</typeparam>
public readonly ref struct MatrixView<T>
{
    internal MatrixView(Storage storage) => Storage = storage;

    /// <summary>The height of the matrix.</summary>
    public int Rows => Storage.Layout.Rows;

    /// <summary>The width of the matrix.</summary>
    public int Columns => Storage.Layout.Columns;

    internal Storage Storage { get; }

    internal Storage OneMatrix => Storage.Batch.Count == 1
        ? Storage
        : throw new InvalidOperationException($"The view is a batch, {Storage.Shape}, and not one matrix.");

    /// <summary>The entry at a zero-based position.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position is outside the matrix.</exception>
    /// <exception cref="InvalidOperationException">The view is a batch.</exception>
    public ref readonly T this[int row, int column]
    {
        get
        {
            ref readonly T entry = ref Storage.Sparse.IsPresent
                ? ref SparseEntries<T>.At(Storage, row, column)
                : ref OneMatrix.Entry<T>(row, column);
            return ref Storage.IsConjugated ? ref Conjugated([entry])[0] : ref entry;
        }
    }

    /// <summary>Views a rectangular array.</summary>
    public static implicit operator MatrixView<T>(T[,] array) => MatrixView.Of(array);

    /// <summary>Views an array of equally long rows.</summary>
    public static implicit operator MatrixView<T>(T[][] rows) => MatrixView.Of(rows);

    /// <summary>Lets the view be passed to <see cref="MatMul"/>.</summary>
    public static implicit operator MatrixView(MatrixView<T> view) => new(view.Storage, typeof(T));

    /// <summary>The same memory with rows and columns exchanged, in each matrix of a batch.</summary>
    public MatrixView<T> Transpose() => new(Storage.With(Storage.Layout.Transpose()));

    /// <summary>
    /// The <paramref name="rows"/>×<paramref name="columns"/> block whose first entry is [<paramref name="row"/>,
    /// <paramref name="column"/>].
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The block does not lie inside the matrix.</exception>
    public MatrixView<T> Slice(int row, int column, int rows, int columns) =>
        new(Storage.With(Storage.Layout.Slice(row, column, rows, columns)));

    /// <summary>
    /// The same memory, whose entries a check reads as a floating-point format: as real numbers if they have its size, and as
    /// complex pairs if they have twice its size. The indexer still gives the bits, as <typeparamref name="T"/>.
    /// </summary>
    /// <param name="format">The format, or <see cref="FloatFormat.Default"/> for the element type's own meaning.</param>
    /// <exception cref="ArgumentException">
    /// The entries have another size or hold references, or the format is <see cref="FloatFormat.TF32"/>.
    /// </exception>
    public MatrixView<T> As(FloatFormat format) => new(Reinterpretation.Of<T>(Storage, format));

    /// <summary>The same memory with each complex entry read as its conjugate. Real entries stay as they are.</summary>
    public MatrixView<T> Conjugate() => new(Storage with { IsConjugated = !Storage.IsConjugated });

    /// <summary>Copies the entries into a new array.</summary>
    /// <exception cref="InvalidOperationException">The view is a batch.</exception>
    public T[,] ToArray()
    {
        var copy = new T[Rows, Columns];
        Storage target = Storage.OfRectangular(copy);
        if (Storage.Sparse.IsPresent)
        {
            SparseEntries<T>.CopyTo(Storage, copy);
        }
        else
        {
            CopyDense(target);
        }

        for (int row = 0; Storage.IsConjugated && row < Rows; row++)
        {
            Reinterpretation.Conjugate(target.Line<T>(row), Storage.Format);
        }

        return copy;
    }

    private T[] Conjugated(T[] entries)
    {
        Reinterpretation.Conjugate<T>(entries, Storage.Format);
        return entries;
    }

    private void CopyDense(Storage target)
    {
        Storage source = OneMatrix;
        T[] column = source.Layout.IsColumnMajor ? new T[Rows] : [];
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            source.CopyLine(line, source.Layout.IsColumnMajor ? column : target.Line<T>(line));
            for (int row = 0; row < column.Length; row++)
            {
                target.Line<T>(row)[line] = column[row];
            }
        }
    }
}
