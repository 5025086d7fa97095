using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Kernels.Resources;
using Certify.Kernels.Simd;

namespace Certify.Matrices.Elements;

/// <summary>Pairs of a real type, such as <see cref="Complex"/>. The real and imaginary parts are packed as two limbs.</summary>
internal sealed unsafe class ComplexElement<T, TSimd> : ElementType<Pair<T>>
    where T : struct
    where TSimd : struct, ISimd<TSimd>
{
    public static ElementType Instance { get; } = new ComplexElement<T, TSimd> { Format = FloatBits<T>.Format, Parts = 2 };

    public override string Name => typeof(T) == typeof(double) ? nameof(Complex) : $"{nameof(Complex)}{Format}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride) =>
        PackPart(source, isImaginary: false, target)
        && PackPart(source, isImaginary: true, new Panel(target.Start + limbStride, target.Stride));

    protected override void WriteCanonical(Pair<T> entry, Span<byte> target)
    {
        FloatBits<T>.WriteLittleEndian(entry.Real, target);
        FloatBits<T>.WriteLittleEndian(entry.Imaginary, target[Unsafe.SizeOf<T>()..]);
    }

    protected override EntryValue ToValue(Pair<T> entry) =>
        new Complex(FloatBits<T>.ToDouble(entry.Real), FloatBits<T>.ToDouble(entry.Imaginary));

    protected override bool TryConvert(EntryValue value, out Pair<T> entry)
    {
        bool holdsReal = FloatBits<T>.TryRound(((Complex)value).Real, out T real);
        bool holdsImaginary = FloatBits<T>.TryRound(((Complex)value).Imaginary, out T imaginary);
        entry = new Pair<T>(real, imaginary);
        return holdsReal && holdsImaginary;
    }

    private static bool PackPart(in Matrix source, bool isImaginary, Panel target) =>
        Packing.Pack<Pair<T>, TSimd, PartConversion<T, TSimd>, PartConversion<T, Scalar>>(
            source, new(isImaginary), new(isImaginary), target);
}
