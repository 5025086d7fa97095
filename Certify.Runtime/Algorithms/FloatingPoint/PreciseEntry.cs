using System.Numerics;
using Certify.Kernels;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>
/// One entry of the product in twice the precision of a double (Ogita, Rump and Oishi, 2005), scaled by a power of two so that
/// nothing overflows. It decides the entries that a sum in doubles cannot.
/// </summary>
internal sealed class PreciseEntry
{
    /// <summary>Terms that this scale loses are far below the envelope's underflow term, and that term stays finite.</summary>
    private const int SmallestExponent = -900;

    private readonly Envelope _envelope;
    private readonly int _exponent = SmallestExponent;
    private (double High, double Low) _real;
    private (double High, double Low) _imaginary;
    private double _magnitude;

    /// <summary>The part of the magnitude whose terms have a subnormal factor.</summary>
    private double _flushable;

    public PreciseEntry(in Product product, in Envelope envelope, int row, int column)
    {
        _envelope = envelope;
        using var a = RealVectors.FromRows(product.A, [row], product.Inner);
        using var b = RealVectors.FromRows(product.B.Transpose(), [column], product.Inner);
        var terms = new (Complex Left, Complex Right)[product.Inner + 1];
        for (int k = 0; k < terms.Length; k++)
        {
            terms[k] = k < product.Inner
                ? (a.At(0, k), b.At(0, k))
                : (product.Addend is { } addend ? (Complex)addend[row, column] : 0, 1);
            if (terms[k].Left != 0 && terms[k].Right != 0)
            {
                _exponent = Math.Max(_exponent, Exponent(terms[k].Left) + Exponent(terms[k].Right));
            }
        }

        foreach (var (left, right) in terms)
        {
            Add(ref _real, left.Real, right.Real);
            Add(ref _real, -left.Imaginary, right.Imaginary);
            Add(ref _imaginary, left.Real, right.Imaginary);
            Add(ref _imaginary, left.Imaginary, right.Real);
        }
    }

    public Complex Value =>
        new(Math.ScaleB(_real.High + _real.Low, _exponent), Math.ScaleB(_imaginary.High + _imaginary.Low, _exponent));

    /// <summary>Whether rounding and underflow can explain a claimed value.</summary>
    public bool Admits(Complex claimed)
    {
        // The compensated sum errs by at most γ_k²·M.
        double difference = Distance(_real, claimed.Real) + Distance(_imaginary, claimed.Imaginary);
        double rounding = (_envelope.Relative + (_envelope.Own * _envelope.Own)) * _magnitude;
        return Complex.IsFinite(claimed)
            && difference <= Envelope.Slack * (rounding + _flushable + Math.ScaleB(_envelope.Underflow, -_exponent));
    }

    private static int Exponent(Complex value) => Math.ILogB(Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)));

    private double Distance((double High, double Low) sum, double claimed) =>
        Math.Abs(sum.High - Math.ScaleB(claimed, -_exponent) + sum.Low);

    private void Add(ref (double High, double Low) sum, double left, double right)
    {
        if (left == 0 || right == 0)
        {
            return;
        }

        int shift = Math.ILogB(left);
        double x = Math.ScaleB(left, -shift), y = Math.ScaleB(right, shift - _exponent);
        double term = x * y, total = sum.High + term, part = total - sum.High;
        sum = (total, sum.Low + (sum.High - (total - part) + (term - part) + Math.FusedMultiplyAdd(x, y, -term)));
        _magnitude += Math.Abs(term);
        _flushable += Math.Min(Math.Abs(left), Math.Abs(right)) < _envelope.SmallestNormal ? Math.Abs(term) : 0;
    }
}
