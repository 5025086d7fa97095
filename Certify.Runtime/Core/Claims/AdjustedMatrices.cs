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
            : RealCopy(stored, adjustment, execution);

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

        return Matrix.Over(values, stored.Layout, Processor.Active.ElementOf(typeof(T))!, index.With(values));
    }

    /// <summary>The same for real numbers, without a detour through <see cref="EntryValue"/>.</summary>
    private static unsafe Matrix RealCopy(in Matrix stored, Adjustment adjustment, Execution execution)
    {
        SparseIndex index = stored.Index!;
        double[] values = GC.AllocateUninitializedArray<double>(index.Count, pinned: true);
        Matrix all = stored.Whole.Stored;
        fixed (double* target = values)
        {
            if (!all.Element.Pack(all, new Limbs(1, Limbs.MaxBits), new Panel(target, 1), 0))
            {
                return SparseCopy(stored, adjustment, entry => (double)entry, execution);
            }
        }

        var (ofRows, ofColumns) = (adjustment.Rows.Factors?.Real, adjustment.Columns.Factors?.Real);
        for (int row = 0; row < stored.Rows; row++)
        {
            execution.ThrowIfCancelled();
            int line = stored.Layout.FirstLine + row;
            Range positions = index.Starts[line]..index.Starts[line + 1];
            Span<double> entries = values.AsSpan(positions);
            ReadOnlySpan<int> indices = index.Indices[positions];
            for (int p = 0; p < entries.Length; p++)
            {
                int column = indices[p] - stored.Layout.FirstPosition;
                bool isInside = (uint)column < (uint)stored.Columns;
                var (ofRow, ofColumn) = (ofRows?[row] ?? 1, isInside ? ofColumns?[column] ?? 1 : 0);
                entries[p] = ofRow == 0 || ofColumn == 0 ? 0 : entries[p] * ofRow * ofColumn;
            }
        }

        return Matrix.Over(values, stored.Layout, Processor.Active.ElementOf(typeof(double))!, index.With(values));
    }
}
