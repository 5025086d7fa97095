using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Kernels.Elements;

/// <summary><see cref="Half"/>, <see cref="float"/> and <see cref="double"/>. Each converts to a double exactly.</summary>
internal sealed class RealElement<T, TSimd> : ElementType<T>
    where T : struct, IFloatingPointIeee754<T>
    where TSimd : struct, ISimd<TSimd>
{
    private RealElement() =>
        Format = typeof(T) == typeof(Half)
            ? FloatFormat.Half
            : typeof(T) == typeof(float) ? FloatFormat.Single : FloatFormat.Double;

    public static ElementType Instance { get; } = new RealElement<T, TSimd> { CanStream = typeof(T) != typeof(Half) };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride) => typeof(T) == typeof(Half)
        ? Packing.Pack<Half, TSimd, HalfConversion<TSimd>, HalfConversion<Scalar>>(source, default, default, target)
        : Packing.Pack<T, TSimd, PlainConversion<T, TSimd>, PlainConversion<T, Scalar>>(source, default, default, target);

    public override bool Stream(in Matrix source, int bits, ReadOnlySpan<Projection> projections) =>
        Streaming<T, TSimd, PlainConversion<T, TSimd>>.Run(source, default, projections);

    protected override void WriteCanonical(T entry, Span<byte> target)
    {
        MemoryMarshal.Write(target, entry);
        if (!BitConverter.IsLittleEndian)
        {
            target.Reverse();
        }
    }

    protected override EntryValue ToValue(T entry) => double.CreateTruncating(entry);

    protected override bool TryConvert(EntryValue value, out T entry)
    {
        entry = T.CreateTruncating(((Complex)value).Real);
        return T.IsFinite(entry) && ((Complex)value).Imaginary == 0;
    }
}
