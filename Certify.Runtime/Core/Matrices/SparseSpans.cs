namespace Certify.Core;

/// <summary>
/// The structure of a compressed matrix in the user's memory. Line i has the entries from Starts[i] up to Starts[i + 1], and
/// entry p lies at Indices[p] along its line. The default value stands for a dense matrix.
/// </summary>
internal readonly ref struct SparseSpans(ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, int lineLength)
{
    public ReadOnlySpan<int> Starts { get; } = starts;

    /// <summary>As many as there are entries.</summary>
    public ReadOnlySpan<int> Indices { get; } = indices;

    public int LineLength { get; } = lineLength;

    public bool IsPresent => !Starts.IsEmpty;

    /// <summary>Proves that the structure describes a matrix, and names the public parameter that does not.</summary>
    public static SparseSpans Validated(Layout layout, ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, int values)
    {
        var (line, startsName, indicesName) = layout.IsColumnMajor
            ? ("column", "columnStarts", "rowIndices")
            : ("row", "rowStarts", "columnIndices");
        if (starts.Length != layout.Lines + 1L)
        {
            throw new ArgumentException(
                $"A {layout} matrix needs {layout.Lines + 1L} {startsName}, one for each {line} and one for the end, " +
                $"but there are {starts.Length}.",
                startsName);
        }

        if (starts[0] != 0)
        {
            throw new ArgumentException($"{startsName}[0] is {starts[0]}, but all indices count from 0.", startsName);
        }

        for (int i = 1; i < starts.Length; i++)
        {
            if (starts[i] < starts[i - 1])
            {
                throw new ArgumentException(
                    $"{startsName}[{i}] is {starts[i]}, which is less than the {starts[i - 1]} before it.", startsName);
            }
        }

        int count = starts[^1];
        if (count > Math.Min(indices.Length, values))
        {
            var (name, length) = count > indices.Length ? (indicesName, indices.Length) : (nameof(values), values);
            throw new ArgumentException($"{startsName} ends at {count} entries, but there are {length} {name}.", name);
        }

        indices = indices[..count];
        int outside = layout.LineLength == 0 ? Math.Min(count, 1) - 1 : indices.IndexOfAnyExceptInRange(0, layout.LineLength - 1);
        return outside < 0
            ? new SparseSpans(starts, indices, layout.LineLength)
            : throw new ArgumentException(
                $"{indicesName}[{outside}] is {indices[outside]}, which lies outside a {layout} matrix.", indicesName);
    }
}
