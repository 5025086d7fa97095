using System.Collections;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// The entries of a buffer that a view with any strides covers. Its bounds settle most questions without a search.
/// </summary>
internal readonly ref struct Footprint
{
    private readonly Storage _view;
    private readonly int _entrySize;

    /// <summary>The dimensions, those of the batch first.</summary>
    private readonly int[] _sizes;
    private readonly long[] _strides;

    /// <param name="view">It has entries, and is neither jagged nor sparse.</param>
    /// <param name="entrySize">The bytes of one entry.</param>
    public Footprint(Storage view, int entrySize)
    {
        _view = view;
        _entrySize = entrySize;
        _sizes = [.. view.Batch.Shape, view.Layout.Lines, view.Layout.LineLength];
        _strides = [.. view.Batch.Strides, view.Layout.Stride, view.Layout.Step];
        var (lowest, highest) = StridedShape.Reach(_sizes, _strides);
        Lowest = (long)lowest;
        Length = (long)(highest - lowest + 1);
    }

    /// <summary>Its lowest entry, counted from the first of its first matrix.</summary>
    public long Lowest { get; }

    /// <summary>The entries from its lowest to its highest.</summary>
    public long Length { get; }

    public ref byte Start => ref Unsafe.Add(ref _view.StartOf(0, _entrySize), (nint)Lowest * _entrySize);

    /// <summary>A larger view is taken to overlap whenever its bounds allow that.</summary>
    private bool CanBeMarked => Length <= int.MaxValue;

    public bool CoversAnEntryTwice()
    {
        // Nothing can meet if each stride steps over all that the shorter ones reach.
        long reach = 0;
        foreach (var (size, stride) in _sizes.Zip(_strides).Where(axis => axis.First > 1).OrderBy(axis => Math.Abs(axis.Second)))
        {
            if (Math.Abs(stride) <= reach)
            {
                if (stride == 0 || !CanBeMarked)
                {
                    return true;
                }

                return !TryMark(new BitArray((int)Length), axis: 0, -Lowest, stopsAtRepeat: true);
            }

            reach += (size - 1) * Math.Abs(stride);
        }

        return false;
    }

    /// <summary>Whether another dense view, which has entries, shares a byte with it.</summary>
    public bool Meets(in Storage other, int otherSize)
    {
        if (other.Jagged is null)
        {
            var bounds = new Footprint(other, otherSize);
            if (!IsWithinBounds(Unsafe.ByteOffset(ref Start, ref bounds.Start), bounds.Length * otherSize))
            {
                return false;
            }
        }

        if (!CanBeMarked)
        {
            return true;
        }

        var marks = new BitArray((int)Length);
        TryMark(marks, axis: 0, -Lowest, stopsAtRepeat: false);
        BatchLayout matrices = other.Batch.Distinct;
        for (int index = 0; index < matrices.Count; index++)
        {
            for (int line = 0; line < other.Layout.Lines; line++)
            {
                long start = Unsafe.ByteOffset(ref Start, ref other.StartOf(line, otherSize));
                if (HasMark(marks, start + (matrices.OffsetOf(index) * otherSize), other.Layout, otherSize))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool IsWithinBounds(long start, long bytes) => start < Length * _entrySize && start + bytes > 0;

    /// <summary>For one line of another view, which starts so many bytes into this.</summary>
    private bool HasMark(BitArray marks, long start, Layout layout, int size)
    {
        for (int position = 0; position < layout.LineLength; position++, start += (long)layout.Step * size)
        {
            for (long at = Math.Max(start, 0) / _entrySize; at < Length && at * _entrySize < start + size; at++)
            {
                if (marks[(int)at])
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool TryMark(BitArray marks, int axis, long at, bool stopsAtRepeat)
    {
        if (axis == _sizes.Length)
        {
            bool isRepeat = marks[(int)at];
            marks[(int)at] = true;
            return !(isRepeat && stopsAtRepeat);
        }

        for (int along = 0; along < (_strides[axis] == 0 ? 1 : _sizes[axis]); along++)
        {
            if (!TryMark(marks, axis + 1, at + (along * _strides[axis]), stopsAtRepeat))
            {
                return false;
            }
        }

        return true;
    }
}
