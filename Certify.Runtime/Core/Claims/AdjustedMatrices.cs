using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Makes the matrix that an adjustment stands for. It is the stored one behind another reader, with two exceptions that are
/// copied: the values of a sparse matrix do not know their places, and long integers need the care of their own reader.
/// </summary>
internal static class AdjustedMatrices
{
    public static Matrix Of(in Matrix stored, Adjustment adjustment, bool isFloatingPoint, Execution execution)
    {
        if (adjustment.Scaling.Steps == 0 && !(isFloatingPoint && stored.Element.IsInteger))
        {
            return stored;
        }

        if (stored.IsSparse)
        {
            return SparseCopy(stored, adjustment, isFloatingPoint, execution);
        }

        return stored.Element is BigIntegerElement && !isFloatingPoint
            ? DenseCopy(stored, adjustment, execution)
            : stored.ReadAs(new AdjustedElement(stored, adjustment, isFloatingPoint));
    }

    private static Matrix DenseCopy(in Matrix stored, Adjustment adjustment, Execution execution)
    {
        if (stored.Rows > stored.Columns)
        {
            return DenseCopy(stored.Transpose(), adjustment.Transpose(), execution).Transpose();
        }

        var rows = new BigInteger[stored.Rows][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new BigInteger[stored.Columns];
            for (int j = 0; j < stored.Columns; j++)
            {
                execution.ThrowIfCancelled();
                rows[i][j] = (BigInteger)adjustment.Apply(stored[i, j], i, j);
            }
        }

        return Matrix.OfRows(rows, stored.Columns, BigIntegerElement.Plain);
    }

    private static Matrix SparseCopy(in Matrix stored, Adjustment adjustment, bool isFloatingPoint, Execution execution)
    {
        if (stored.Layout.IsColumnMajor)
        {
            return SparseCopy(stored.Transpose(), adjustment.Transpose(), isFloatingPoint, execution).Transpose();
        }

        if (!isFloatingPoint)
        {
            return stored.Element.Width is { } bits && adjustment.BitsOf(bits) < 64
                ? SparseCopy(stored, adjustment, entry => (long)entry, execution)
                : SparseCopy(stored, adjustment, entry => (BigInteger)entry, execution);
        }

        Matrix copy = stored.Element.Parts == 2 || adjustment.HasComplexFactors
            ? SparseCopy(stored, adjustment, entry => (Complex)entry, execution)
            : SparseCopy(stored, adjustment, entry => (double)entry, execution);

        // The envelope still needs to know the type and the factors.
        Adjustment done = Adjustment.None with { Scaling = adjustment.Scaling };
        return copy.ReadAs(new AdjustedElement(copy, done, isFloatingPoint, stored.Element));
    }

    /// <summary>For a matrix that is compressed by rows. Entries outside its slice become zeros.</summary>
    private static Matrix SparseCopy<T>(in Matrix stored, Adjustment adjustment, Func<EntryValue, T> convert, Execution execution)
    {
        SparseIndex index = stored.Index!;
        T[] values = GC.AllocateArray<T>(index.Count, pinned: true);
        for (int row = 0; row < stored.Rows; row++)
        {
            StoredRow entries = stored.Row(row);
            int first = entries.Values.Layout.FirstPosition;
            for (int position = 0; position < entries.Count; position++)
            {
                execution.ThrowIfCancelled();
                if (entries.TryGetColumn(position, out int column))
                {
                    values[first + position] = convert(adjustment.Apply(entries.Values[0, position], row, column));
                }
            }
        }

        return Matrix.Over(values, stored.Layout, Processor.Active.ElementOf(typeof(T))!, index.Copy(values, execution));
    }
}
