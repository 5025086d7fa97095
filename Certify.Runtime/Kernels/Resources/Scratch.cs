using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Kernels.Resources;

/// <summary>Pooled doubles that are pinned and start on a cache line.</summary>
internal sealed unsafe class Scratch : IDisposable
{
    public const int CacheLine = 64;

    private readonly double[] _array;
    private readonly int _offset;
    private readonly int _length;
    private PinnedGCHandle<double[]> _pin;

    /// <param name="length">How many.</param>
    /// <param name="cleared">Whether they must start as zeros.</param>
    /// <param name="isLasting">Whether they will be left to the garbage collector, and so cannot come from the pool.</param>
    public Scratch(int length, bool cleared = true, bool isLasting = false)
    {
        int padded = checked(length + (CacheLine / sizeof(double)));
        (_length, _array) = (
            length, isLasting ? GC.AllocateArray<double>(padded, pinned: true) : ArrayPool<double>.Shared.Rent(padded));
        _pin = isLasting ? default : new PinnedGCHandle<double[]>(_array);
        _offset = (int)(-(nint)Unsafe.AsPointer(ref _array[0]) & (CacheLine - 1)) / sizeof(double);
        if (cleared)
        {
            Span.Clear();
        }
    }

    public double* Start => (double*)Unsafe.AsPointer(ref _array[_offset]);

    public Span<double> Span => _array.AsSpan(_offset, _length);

    public void Dispose()
    {
        if (_pin.IsAllocated)
        {
            _pin.Dispose();
            ArrayPool<double>.Shared.Return(_array);
        }
    }
}
