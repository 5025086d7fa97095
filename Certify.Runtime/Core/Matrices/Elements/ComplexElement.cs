using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Pairs of a real type, such as <see cref="Complex"/>. The real and imaginary parts are packed as two limbs.</summary>
internal sealed unsafe class ComplexElement<T, TSimd>(bool isConjugate) : StoredElement<Pair<T>>
    where T : struct
    where TSimd : struct, ISimd<TSimd>
{
    private const byte SignBit = 0x80;

    private static readonly ElementType Conjugated = New(isConjugate: true);

    public static ElementType Instance { get; } = New(isConjugate: false);

    public override ElementType Conjugate => isConjugate ? Instance : Conjugated;

    public override string Name => typeof(T) == typeof(double) ? nameof(Complex) : $"{nameof(Complex)}{Format}";

    private double ImaginarySign => isConjugate ? -1 : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride) =>
        PackPart(source, isImaginary: false, target)
        && PackPart(source, isImaginary: true, new Panel(target.Start + limbStride, target.Stride));

    protected override void WriteCanonical(Pair<T> entry, Span<byte> target)
    {
        FloatBits<T>.WriteLittleEndian(entry.Real, target);
        FloatBits<T>.WriteLittleEndian(entry.Imaginary, target[Unsafe.SizeOf<T>()..]);
        target[Size - 1] ^= isConjugate ? SignBit : default;
    }

    protected override EntryValue ToValue(Pair<T> entry) =>
        new Complex(FloatBits<T>.ToDouble(entry.Real), ImaginarySign * FloatBits<T>.ToDouble(entry.Imaginary));

    protected override bool TryConvert(EntryValue value, out Pair<T> entry)
    {
        bool holdsReal = FloatBits<T>.TryRound(((Complex)value).Real, out T real);
        bool holdsImaginary = FloatBits<T>.TryRound(ImaginarySign * ((Complex)value).Imaginary, out T imaginary);
        entry = new Pair<T>(real, imaginary);
        return holdsReal && holdsImaginary;
    }

    private static ComplexElement<T, TSimd> New(bool isConjugate) => new(isConjugate) { Format = FloatBits<T>.Format, Parts = 2 };

    private bool PackPart(in Matrix source, bool isImaginary, Panel target) =>
        Packing.Pack<Pair<T>, TSimd, PartConversion<T, TSimd>, PartConversion<T, Scalar>>(
            source, new(isImaginary, ImaginarySign), new(isImaginary, ImaginarySign), target);
}
