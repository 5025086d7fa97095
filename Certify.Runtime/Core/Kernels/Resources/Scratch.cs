using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Doubles that are pinned, start on a cache line and start as zeros. Disposing wipes them. One that is never disposed is left to
/// the collector, so that is only for what is public, or a secret that is no longer used.
/// </summary>
internal sealed unsafe class Scratch : IDisposable
{
    public const int CacheLine = 64;

    private int _offset;
    private int _length;
    private double[] _array = [];

    /// <summary>No memory yet.</summary>
    public Scratch()
    {
    }

    public Scratch(int length) => Renew(length);

    public double* Start => (double*)Unsafe.AsPointer(ref _array[_offset]);

    public Span<double> Span => _array.AsSpan(_offset, _length);

    /// <summary>The same memory as integers.</summary>
    public Span<long> Words => MemoryMarshal.Cast<double, long>(Span);

    /// <summary>The first cache line in some memory that has one to spare.</summary>
    public static double* Aligned(double* memory) => (double*)(((nint)memory + CacheLine - 1) & -CacheLine);

    /// <summary>Makes it zeros of another length, so that its owner can use it again.</summary>
    public void Renew(int length)
    {
        Dispose();
        _length = length;
        _array = BufferPool.Rent(length);
        var first = (double*)Unsafe.AsPointer(ref _array[0]);
        _offset = (int)(Aligned(first) - first);
    }

    public void Dispose()
    {
        if (_array.Length > 0)
        {
            Span.Clear();
            BufferPool.Return(_array);
            _array = [];
        }
    }
}
