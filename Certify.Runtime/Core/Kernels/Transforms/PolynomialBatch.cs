using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// One polynomial for each vector lane, in the layout of <see cref="Convolution{TSimd}"/>, with room for their limbs.
/// </summary>
internal abstract unsafe class PolynomialBatch(int size, Limbs limbs, int lanes) : IDisposable
{
    /// <summary>Limbs of this width are smaller than any transform prime.</summary>
    public const int LimbBits = 44;

    private readonly Limbs _room = limbs;
    private readonly Scratch _memory = new(checked(limbs.Count * size * lanes));

    public int Size { get; } = size;

    /// <summary>The limbs in use, which a narrow element type makes fewer than there is room for.</summary>
    public Limbs Limbs { get; private set; }

    public int Lanes { get; } = lanes;

    protected double* Data => _memory.Start;

    /// <summary>Coefficient i of lane l is at i·Lanes + l.</summary>
    public Span<double> Limb(int limb) => _memory.Span.Slice(limb * Size * Lanes, Size * Lanes);

    /// <summary>Takes each column of a matrix as a polynomial, lowest coefficient first.</summary>
    /// <returns>False if an entry does not fit the limbs.</returns>
    public bool TryLoad(in Matrix columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(columns.Rows, Size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(columns.Columns, Lanes);
        Limbs = Limbs.For(Math.Min(_room.Capacity, columns.Element.Width ?? int.MaxValue), _room.Bits);
        (columns.Columns < Lanes ? _memory.Span : Limb(0)[(columns.Rows * Lanes)..]).Clear();
        return columns.Element.Pack(columns, Limbs, new Panel(Data, Lanes), Size * Lanes);
    }

    /// <summary>Joins the limbs modulo the prime, and multiplies coefficient i by factors[i].</summary>
    public abstract void Scale(ReadOnlySpan<double> factors, double prime);

    /// <inheritdoc cref="Convolution{TSimd}.Run"/>
    public abstract void Convolve(Twiddles twiddles, double[] spectrum);

    /// <inheritdoc cref="Convolution{TSimd}.ReadBackwards"/>
    public abstract void ReadBackwards(ReadOnlySpan<double> factors, double prime, Span<ulong> residues);

    /// <summary>Transforms one polynomial in place and multiplies it by a factor.</summary>
    public static void Transform(double[] coefficients, Twiddles twiddles, double factor)
    {
        fixed (double* data = coefficients)
        {
            Convolution<Scalar>.Transform(data, coefficients.Length, twiddles);
        }

        // The product is within ¾p, and a factor of a later product must be within p/2.
        var field = new PrimeLanes<Scalar>(twiddles.Prime);
        foreach (ref double coefficient in coefficients.AsSpan())
        {
            double product;
            field.Multiply(new Scalar(coefficient), new Scalar(factor)).Store(&product);
            coefficient = Math.Abs(product) > twiddles.Prime / 2 ? product - Math.CopySign(twiddles.Prime, product) : product;
        }
    }

    public void Dispose() => _memory.Dispose();
}

internal sealed unsafe class PolynomialBatch<TSimd>(int size, Limbs limbs) : PolynomialBatch(size, limbs, TSimd.Count)
    where TSimd : struct, ISimd<TSimd>
{
    public override void Scale(ReadOnlySpan<double> factors, double prime) =>
        Convolution<TSimd>.ScaleRows(Data, factors, prime, Limbs.Count, Size * Lanes, 1L << LimbBits);

    public override void Convolve(Twiddles twiddles, double[] spectrum) => Convolution<TSimd>.Run(Data, Size, twiddles, spectrum);

    public override void ReadBackwards(ReadOnlySpan<double> factors, double prime, Span<ulong> residues)
    {
        fixed (ulong* target = &MemoryMarshal.GetReference(residues[..(factors.Length * Lanes)]))
        {
            Convolution<TSimd>.ReadBackwards(Data, Size, factors, prime, target);
        }
    }
}
