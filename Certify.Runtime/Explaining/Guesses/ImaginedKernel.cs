using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>How an imagined floating-point kernel computes an entry.</summary>
/// <param name="Sums">What it rounds each partial sum to.</param>
internal sealed record ImaginedKernel(NumberFormat Sums)
{
    /// <summary>What it narrows the entries of A to first.</summary>
    public NumberFormat Left { get; init; } = Sums;

    public NumberFormat Right { get; init; } = Sums;

    public MidpointRounding OperandMode { get; init; } = MidpointRounding.ToEven;

    /// <summary>Whether a product goes into its sum unrounded.</summary>
    public bool IsFused { get; init; } = true;

    /// <summary>How many sums it keeps side by side.</summary>
    public int Lanes { get; init; } = 1;

    /// <summary>How many products it adds between two roundings, as a matrix unit does.</summary>
    public int Group { get; init; } = 1;

    /// <summary>Operands below this are read as zero.</summary>
    public double FlushedOperands { get; init; }

    /// <summary>Products and partial sums below this become zero.</summary>
    public double FlushedResults { get; init; }

    /// <summary>The usual orders of summation, with all numbers in one format.</summary>
    public static IEnumerable<ImaginedKernel> Loops(NumberFormat format)
    {
        var plain = new ImaginedKernel(format);
        IEnumerable<ImaginedKernel> inLanes =
            from lanes in (int[])[1, 2, 4, 8, 16, 32]
            from isFused in (bool[])[false, true]
            select plain with { Lanes = lanes, IsFused = isFused };
        return inLanes.Concat(((int[])[4, 8, 16]).Select(size => plain with { Group = size }));
    }

    public Complex Sum(Terms terms, Complex addend)
    {
        double real = SumOfPart(terms, isImaginary: false, addend.Real);
        double imaginary = terms.IsComplex ? SumOfPart(terms, isImaginary: true, addend.Imaginary) : addend.Imaginary;
        return new Complex(real, imaginary);
    }

    private double SumOfPart(Terms terms, bool isImaginary, double addend)
    {
        Span<double> sums = stackalloc double[Lanes];
        sums[0] = addend;
        var (left, right, isComplex) = (terms.Left, terms.Right, terms.IsComplex);
        for (int l = 0; l < terms.Count; l++)
        {
            double a = Operand(left.Real[l], Left);
            double b = Operand(right.Real[l], Right);
            double term = a * b;
            if (isComplex)
            {
                double ai = Operand(left.Imaginary?[l] ?? 0, Left);
                double bi = Operand(right.Imaginary?[l] ?? 0, Right);
                term = isImaginary ? (a * bi) + (ai * b) : term - (ai * bi);
            }

            ref double sum = ref sums[l & (Lanes - 1)];
            sum += IsFused ? term : Result(term);
            sum = ((l + 1) & (Group - 1)) == 0 ? Result(sum) : sum;
        }

        double total = 0;
        foreach (double sum in sums)
        {
            total = Result(total + sum);
        }

        return total;
    }

    private double Operand(double value, NumberFormat format) =>
        Math.Abs(value) < FlushedOperands ? 0 : format.Round(value, OperandMode);

    private double Result(double value) => Math.Abs(value) < FlushedResults ? 0 : Sums.Round(value);
}
