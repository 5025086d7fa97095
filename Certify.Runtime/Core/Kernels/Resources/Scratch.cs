using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Doubles that are pinned, start on a cache line and start as zeros. Disposing wipes them. One that is never disposed is left to
/// the collector, so that is only for what is public, or a secret that is no longer used.
/// </summary>
/// <remarks>
/// It is a struct so that a check can run without allocating. The last double of its array counts how often that has gone back
/// to the pool, so a copy that is left over can neither use the array nor return it again.
/// </remarks>
internal readonly unsafe struct Scratch : IDisposable
{
    public const int CacheLine = 64;

    private readonly double[] _array;
    private readonly double _returns;
    private readonly int _offset;
    private readonly int _length;

    public Scratch(int length)
    {
        _array = BufferPool.Rent(length);
        _returns = _array[^1];
        _length = length;
        var first = (double*)Unsafe.AsPointer(ref _array[0]);
        _offset = (int)(Aligned(first) - first);
    }

    public double* Start => (double*)Unsafe.AsPointer(ref OwnedArray[_offset]);

    public Span<double> Span => OwnedArray.AsSpan(_offset, _length);

    /// <summary>The same memory as integers.</summary>
    public Span<long> Words => MemoryMarshal.Cast<double, long>(Span);

    private double[] OwnedArray
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ObjectDisposedException.ThrowIf(_array[^1] != _returns, typeof(Scratch));
            return _array;
        }
    }

    /// <summary>The first cache line in some memory that has one to spare.</summary>
    public static double* Aligned(double* memory) => (double*)(((nint)memory + CacheLine - 1) & -CacheLine);

    public void Dispose()
    {
        if (_array[^1] == _returns)
        {
            Span.Clear();
            _array[^1]++;
            BufferPool.Return(_array);
        }
    }
}
