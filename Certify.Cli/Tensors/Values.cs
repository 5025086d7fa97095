using System.Numerics;
using System.Runtime.InteropServices;

namespace Certify.Cli;

/// <summary>The stored entries of a tensor, in one run.</summary>
internal abstract class Values
{
    public abstract NumberKind Kind { get; }

    public abstract long Count { get; }

    public abstract EntryValue this[long index] { get; }

    /// <summary>Those of a mapped file must not be written through it.</summary>
    public abstract WritableMatrixView View(long[] shape, long[] strides);

    /// <summary>A copy that can hold any repair that the type allows.</summary>
    public abstract Values Writable(Workspace workspace);

    /// <summary>The same numbers, to the nearest double, as a kind that is no narrower.</summary>
    public abstract Values As(NumberKind kind, Workspace workspace);

    /// <summary>The same numbers in a type of a binary file; null if an integer is too long for any.</summary>
    public abstract BinaryValues? ToBinary(Workspace workspace);

    /// <summary>The largest magnitude of a finite entry.</summary>
    public double Largest()
    {
        double largest = 0;
        for (long index = 0; index < Count; index++)
        {
            double magnitude = Complex.Abs((Complex)this[index]);
            largest = double.IsFinite(magnitude) ? Math.Max(largest, magnitude) : largest;
        }

        return largest;
    }

    /// <summary>Writes each entry in another type.</summary>
    public BinaryValues Converted<T>(BinaryType type, Func<EntryValue, T> convert, Workspace workspace)
        where T : unmanaged
    {
        Bytes bytes = workspace.Allocate(Count * type.Size);
        foreach (var (offset, count) in bytes.Pieces())
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            long index = offset / type.Size;
            foreach (ref T entry in MemoryMarshal.Cast<byte, T>(bytes.Span(offset, count)))
            {
                entry = convert(this[index++]);
            }
        }

        return new BinaryValues(bytes, type);
    }
}
