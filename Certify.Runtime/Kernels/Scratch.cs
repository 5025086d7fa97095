using System.Buffers;
using System.Runtime.InteropServices;

namespace Certify.Kernels;

/// <summary>Pooled doubles that are pinned and start on a cache line.</summary>
internal sealed unsafe class Scratch : IDisposable
{
    private const int CacheLine = 64;

    private readonly int _length;
    private PinnedGCHandle<double[]> _pin;

    public Scratch(int length, bool cleared = true)
    {
        _length = length;
        _pin = new PinnedGCHandle<double[]>(ArrayPool<double>.Shared.Rent(checked(length + (CacheLine / sizeof(double)))));
        Start = (double*)(((nint)_pin.GetAddressOfArrayData() + CacheLine - 1) & -CacheLine);
        if (cleared)
        {
            Span.Clear();
        }
    }

    public double* Start { get; }

    public Span<double> Span => new(Start, _length);

    public void Dispose()
    {
        if (_pin.IsAllocated)
        {
            double[] array = _pin.Target;
            _pin.Dispose();
            ArrayPool<double>.Shared.Return(array);
        }
    }
}
