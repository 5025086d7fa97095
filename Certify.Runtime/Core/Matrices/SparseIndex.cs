using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// <see cref="SparseSpans"/> that are pinned, so that threads can share them, with what the bounds need to know about them. Its
/// owner can change it at any time, so every use still goes through a span and tests each index.
/// </summary>
internal sealed unsafe class SparseIndex
{
    /// <summary>The stored entries and lines that a thread takes at a time.</summary>
    private const int PieceSize = 1 << 16;

    private readonly int* _starts;
    private readonly int* _indices;

    /// <summary>The pinned arrays of a copy, which this keeps alive.</summary>
    [SuppressMessage("Style", "IDE0052", Justification = "The pointers do not keep them alive.")]
    private readonly Array[] _owned;
    private readonly Lock _gate = new();
    private (SparseIndex Index, Array Values)? _transposed;
    private int[]? _countsAcross;
    private int _longestAcross = -1;

    /// <param name="pinned">The structure. It was valid when its view was made.</param>
    /// <param name="name">The parameter to blame if it no longer is.</param>
    /// <param name="owned">Arrays to keep alive.</param>
    public SparseIndex(SparseSpans pinned, string name, Execution execution, params Array[] owned)
    {
        _starts = (int*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(pinned.Starts));
        _indices = (int*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(pinned.Indices));
        _owned = owned;
        Lines = pinned.Starts.Length - 1;
        LineLength = pinned.LineLength;
        Count = pinned.Indices.Length;

        Range[] pieces = Pieces(0, Lines);
        var facts = new (int Longest, bool IsSorted)[pieces.Length];
        execution.For(pieces.Length, Count, piece => facts[piece] = Inspect(pieces[piece], name));
        LongestLine = facts.Select(fact => fact.Longest).DefaultIfEmpty().Max();
        IsSorted = Array.TrueForAll(facts, fact => fact.IsSorted);
        Multiplicity = IsSorted ? 1 : CountRepeats(execution);
    }

    private SparseIndex(SparseIndex shared, Array values)
    {
        _starts = shared._starts;
        _indices = shared._indices;
        _owned = [.. shared._owned, values];
        (Lines, LineLength, Count) = (shared.Lines, shared.LineLength, shared.Count);
        (LongestLine, IsSorted, Multiplicity) = (shared.LongestLine, shared.IsSorted, shared.Multiplicity);
    }

    public int Lines { get; }

    public int LineLength { get; }

    /// <summary>The stored entries, duplicates and zeros included.</summary>
    public int Count { get; }

    public ReadOnlySpan<int> Starts => new(_starts, Lines + 1);

    public ReadOnlySpan<int> Indices => new(_indices, Count);

    /// <summary>The most entries that one line stores.</summary>
    public int LongestLine { get; }

    /// <summary>Whether the indices rise along every line, which rules out duplicates.</summary>
    public bool IsSorted { get; }

    /// <summary>The most times that one place is stored.</summary>
    public int Multiplicity { get; }

    /// <summary>The most entries that share one index.</summary>
    public int LongestAcross(Execution execution)
    {
        if (_longestAcross < 0)
        {
            _longestAcross = CountsAcross(execution).Max();
        }

        return _longestAcross;
    }

    /// <summary>How many entries have each index.</summary>
    public int[] CountsAcross(Execution execution) => _countsAcross ??= CountAcross(execution);

    /// <summary>Cuts some lines into runs that take about equally long.</summary>
    public Range[] Pieces(int firstLine, int lines)
    {
        List<Range> pieces = [];
        ReadOnlySpan<int> starts = Starts;
        for (int first = firstLine, end; first < firstLine + lines; first = end)
        {
            ReadOnlySpan<int> candidates = starts.Slice(first + 1, Math.Min(PieceSize, firstLine + lines - first));
            int found = candidates.BinarySearch((int)Math.Min((long)starts[first] + PieceSize, int.MaxValue));
            end = first + Math.Clamp(found >= 0 ? found : ~found, 1, candidates.Length);
            pieces.Add(first..end);
        }

        return [.. pieces];
    }

    /// <summary>A copy that is compressed the other way round, with its values in a pinned array. It is made once.</summary>
    public (SparseIndex Index, Array Values) Transposed(in Matrix values, Execution execution)
    {
        lock (_gate)
        {
            _transposed ??= NewTransposed(values, execution);
            return _transposed.Value;
        }
    }

    /// <summary>A copy in pinned arrays of its own.</summary>
    public SparseIndex Copy(Array values, Execution execution)
    {
        int[] starts = GC.AllocateUninitializedArray<int>(Lines + 1, pinned: true);
        int[] indices = GC.AllocateUninitializedArray<int>(Count, pinned: true);
        Starts.CopyTo(starts);
        foreach (Range lines in Pieces(0, Lines))
        {
            execution.ThrowIfCancelled();
            Range entries = starts[lines.Start]..starts[lines.End];
            Indices[entries].CopyTo(indices.AsSpan(entries));
        }

        return new SparseIndex(new SparseSpans(starts, indices, LineLength), "b", execution, starts, indices, values);
    }

    /// <summary>The same structure for other values, which it keeps alive.</summary>
    public SparseIndex With(Array values) => new(this, values);

    private (SparseIndex Index, Array Values) NewTransposed(in Matrix values, Execution execution)
    {
        int[] next = CountAcross(execution);
        int[] starts = GC.AllocateArray<int>(LineLength + 1, pinned: true);
        for (int index = 0; index < LineLength; index++)
        {
            starts[index + 1] = starts[index] + next[index];
            next[index] = starts[index];
        }

        int[] indices = GC.AllocateArray<int>(Count, pinned: true);
        int[] positions = new int[Count];
        for (int line = 0; line < Lines; line++)
        {
            for (int position = Starts[line]; position < Starts[line + 1]; position++)
            {
                execution.ThrowIfCancelled();
                int target = next[Indices[position]]++;
                (indices[target], positions[target]) = (line, position);
            }
        }

        Array gathered = values.Element.InMemory.Gather(values, positions, execution);
        var structure = new SparseSpans(starts, indices, Lines);
        return (new SparseIndex(structure, "matrix", execution, starts, indices, gathered), gathered);
    }

    /// <summary>How many entries have each index, and a zero.</summary>
    private int[] CountAcross(Execution execution)
    {
        int[] counts = new int[LineLength + 1L];
        foreach (int index in Indices)
        {
            execution.ThrowIfCancelled();
            counts[index]++;
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Longest, bool IsSorted) Inspect(Range lines, string name)
    {
        ReadOnlySpan<int> starts = Starts;
        int longest = 0;
        bool isSorted = true;
        bool isInside = starts[0] == 0 && starts[^1] == Count;
        for (int line = lines.Start.Value; line < lines.End.Value && isInside; line++)
        {
            isInside = starts[line] >= 0 && starts[line] <= starts[line + 1] && starts[line + 1] <= Count;
            ReadOnlySpan<int> indices = isInside ? Indices[starts[line]..starts[line + 1]] : [];
            int previous = -1;
            foreach (int index in indices)
            {
                isInside &= (uint)index < (uint)LineLength;
                isSorted &= index > previous;
                previous = index;
            }

            longest = Math.Max(longest, indices.Length);
        }

        return isInside
            ? (longest, isSorted)
            : throw new ArgumentException(
                $"The indices of {name} were changed after its view was made, and lie outside it.", name);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountRepeats(Execution execution)
    {
        int[] seen = new int[LineLength];
        int most = 1;
        for (int line = 0; line < Lines; line++)
        {
            execution.ThrowIfCancelled();
            ReadOnlySpan<int> indices = Indices[Starts[line]..Starts[line + 1]];
            foreach (int index in indices)
            {
                seen[index]++;
                most = Math.Max(most, seen[index]);
            }

            foreach (int index in indices)
            {
                seen[index] = 0;
            }
        }

        return most;
    }
}
