using System.Numerics;

namespace Certify.Core;

/// <summary>Mantissa·2^Exponent, with a mantissa near 1: a product of doubles that neither overflows nor underflows.</summary>
internal readonly record struct WideNumber(Complex Mantissa, int Exponent)
{
    public bool IsFinite => Complex.IsFinite(Mantissa);

    public static WideNumber Of(Complex value)
    {
        double larger = Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary));
        int exponent = larger == 0 || !double.IsFinite(larger) ? 0 : Math.ILogB(larger);
        return new WideNumber(Shifted(value, -exponent), exponent);
    }

    /// <summary>As everywhere, a factor of 0 gives 0, and real numbers stay real even if one is infinite.</summary>
    public WideNumber Times(WideNumber factor)
    {
        bool areReal = Mantissa.Imaginary == 0 && factor.Mantissa.Imaginary == 0;
        WideNumber product = Of(areReal ? Mantissa.Real * factor.Mantissa.Real : Mantissa * factor.Mantissa);
        int exponent = product.Exponent + Exponent + factor.Exponent;
        return factor.Mantissa == 0 || Mantissa == 0 ? default : product with { Exponent = exponent };
    }

    /// <summary>The number times 2^shift.</summary>
    public Complex ToComplex(int shift) => Shifted(Mantissa, Exponent + shift);

    private static Complex Shifted(Complex value, int shift) =>
        new(Math.ScaleB(value.Real, shift), Math.ScaleB(value.Imaginary, shift));
}
