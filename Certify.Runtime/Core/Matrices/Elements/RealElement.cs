using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>The real floating-point types. Each converts to a double exactly.</summary>
internal sealed class RealElement<T, TSimd> : StoredElement<T>, IStreamedElement
    where T : struct
    where TSimd : struct, ISimd<TSimd>
{
    private RealElement()
    {
        Format = FloatBits<T>.Format;

        // Streaming converts an entry once for each pass, which only a cheap conversion can afford.
        Streamed = Unsafe.SizeOf<T>() >= sizeof(float) || typeof(T) == typeof(BFloat16Bits) ? this : null;
    }

    public static ElementType Instance { get; } = new RealElement<T, TSimd>();

    public override string Name => FloatBits<T>.Format.ToString();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride) =>
        Packing.Pack<T, TSimd, FloatConversion<T, TSimd>, FloatConversion<T, Scalar>>(source, default, default, target);

    public bool Stream(in Matrix source, int bits, ReadOnlySpan<Projection> projections) =>
        Streaming<T, TSimd, FloatConversion<T, TSimd>>.Run(source, default, projections);

    protected override void WriteCanonical(T entry, Span<byte> target) => FloatBits<T>.WriteLittleEndian(entry, target);

    protected override EntryValue ToValue(T entry) => FloatBits<T>.ToDouble(entry);

    protected override bool TryConvert(EntryValue value, out T entry) =>
        FloatBits<T>.TryRound(((Complex)value).Real, out entry) && ((Complex)value).Imaginary == 0;
}
