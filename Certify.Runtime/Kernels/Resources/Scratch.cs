using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Kernels.Resources;

/// <summary>
/// Doubles that are pinned, start on a cache line and start as zeros. Disposing wipes them. One that is never disposed is left to
/// the collector, so that is only for what is public, or a secret that is no longer used.
/// </summary>
internal sealed unsafe class Scratch : IDisposable
{
    public const int CacheLine = 64;

    private readonly int _offset;
    private readonly int _length;
    private double[] _array;

    public Scratch(int length)
    {
        _length = length;
        _array = BufferPool.Rent(length);
        _offset = (int)(-(nint)Unsafe.AsPointer(ref _array[0]) & (CacheLine - 1)) / sizeof(double);
    }

    public double* Start => (double*)Unsafe.AsPointer(ref _array[_offset]);

    public Span<double> Span => _array.AsSpan(_offset, _length);

    /// <summary>The same memory as integers.</summary>
    public Span<long> Words => MemoryMarshal.Cast<double, long>(Span);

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
