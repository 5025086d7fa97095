using Certify.Core;

namespace Certify.Views;

/// <summary>
/// The entries of a compressed view as its user reads them: zero where nothing is stored, and duplicates added up.
/// </summary>
internal static class SparseEntries<T>
{
    private static readonly T[] Zero = new T[1];

    public static ref readonly T At(Storage storage, int row, int column)
    {
        Layout place = storage.Layout.Slice(row, column, 1, 1);
        SparseSpans sparse = storage.Sparse;
        ReadOnlySpan<T> values = storage.Values.Line<T>(0);
        ref readonly T entry = ref Zero[0];
        bool isFound = false;
        for (int position = sparse.Starts[place.FirstLine]; position < sparse.Starts[place.FirstLine + 1]; position++)
        {
            if (sparse.Indices[position] == place.FirstPosition)
            {
                entry = ref isFound ? ref Sum(storage, entry, values[position]) : ref values[position];
                isFound = true;
            }
        }

        return ref entry;
    }

    /// <summary>Writes the stored entries over the zeros of an array of the same shape.</summary>
    public static void CopyTo(Storage storage, T[,] target)
    {
        Layout layout = storage.Layout;
        ReadOnlySpan<int> starts = storage.Sparse.Starts;
        ReadOnlySpan<T> values = storage.Values.Line<T>(0);
        int[] lastLine = new int[layout.LineLength];
        for (int line = 0; line < layout.Lines; line++)
        {
            for (int position = starts[layout.FirstLine + line]; position < starts[layout.FirstLine + line + 1]; position++)
            {
                int along = storage.Sparse.Indices[position] - layout.FirstPosition;
                if ((uint)along < (uint)layout.LineLength)
                {
                    ref T entry = ref layout.IsColumnMajor ? ref target[along, line] : ref target[line, along];
                    entry = lastLine[along] == line + 1 ? Sum(storage, entry, values[position]) : values[position];
                    lastLine[along] = line + 1;
                }
            }
        }
    }

    private static ref readonly T Sum(Storage storage, T left, T right)
    {
        ElementType element = Processor.Active.ElementOf(typeof(T), storage.Format)
            ?? throw new NotSupportedException($"An entry is stored twice, and entries of type {typeof(T)} cannot be added.");
        T[] pair = [left, right];
        Matrix matrix = Matrix.OfRows([pair], pair.Length, element);
        EntryValue sum = element.Add(matrix[0, 0], matrix[0, 1]);
        PendingWrites write = element.InMemory.NewPendingWrites();
        if (!write.TryAdd(0, 0, sum))
        {
            throw new OverflowException($"An entry is stored twice, and its sum {sum} does not fit {element.Name}.");
        }

        write.Commit(matrix);
        return ref pair[0];
    }
}
