using System.Buffers.Binary;
using System.Numerics;

namespace Certify.Kernels.Elements;

/// <summary><see cref="Complex"/>, whose real and imaginary parts are packed as two limbs.</summary>
internal sealed unsafe class ComplexElement : ElementType<Complex>
{
    private ComplexElement() => Format = FloatFormat.Double with { Parts = 2 };

    public static ElementType Instance { get; } = new ComplexElement();

    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        var (lineStep, step) = source.Layout.IsColumnMajor ? (1, target.Stride) : (target.Stride, (nint)1);
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            double* output = target.Start + (line * lineStep);
            foreach (Complex entry in source.Storage.Line<Complex>(line))
            {
                output[0] = entry.Real;
                output[limbStride] = entry.Imaginary;
                output += step;
            }
        }

        return true;
    }

    protected override void WriteCanonical(Complex entry, Span<byte> target)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(target, entry.Real);
        BinaryPrimitives.WriteDoubleLittleEndian(target[sizeof(double)..], entry.Imaginary);
    }

    protected override EntryValue ToValue(Complex entry) => entry;

    protected override bool TryConvert(EntryValue value, out Complex entry)
    {
        entry = (Complex)value;
        return Complex.IsFinite(entry);
    }
}
