using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>The terms of one entry of AB, as a row of A and a column of B. Its sums are plain: nothing is reduced.</summary>
internal sealed class Terms
{
    /// <summary>How many terms show whether the data are round numbers.</summary>
    private const int GrainTerms = 8;

    /// <summary>The index of each term, if a sparse operand leaves some out.</summary>
    private readonly int[]? _positions;

    private readonly bool _areIntegers;

    public Terms(Coefficients left, Coefficients right, int[]? positions = null)
    {
        Left = left;
        Right = right;
        _positions = positions;
        _areIntegers = left.IsInteger && right.IsInteger;
        AreDoubles = !_areIntegers || left.Bits + right.Bits + Sizes.Log2Up(Count) < Limbs.ExactBits;
        Total = Sum(0, int.MaxValue);
    }

    public Coefficients Left { get; }

    public Coefficients Right { get; }

    public int Count => Left.Real.Length;

    public bool IsWhole => _positions is null;

    /// <summary>Whether doubles can form its sums: exactly, if they are integers.</summary>
    public bool AreDoubles { get; }

    public bool IsComplex => Left.Imaginary is not null || Right.Imaginary is not null;

    public EntryValue Total { get; }

    /// <summary>The Euclidean norm of the terms.</summary>
    public double Norm => Sizing.Norm;

    /// <summary>M: the sum of their sizes.</summary>
    public double Magnitude => Sizing.Magnitude;

    /// <summary>The least <see cref="EntryArithmetic"/> grain of a few terms.</summary>
    public double Grain
    {
        get
        {
            double grain = double.PositiveInfinity;
            for (int l = 0; l < Math.Min(Count, GrainTerms); l++)
            {
                grain = Math.Min(grain, this[l].Grain);
            }

            return grain;
        }
    }

    private TermSizes Sizing => field ??= Measure();

    public EntryValue this[int l] => Left[l] * Right[l];

    public static EntryValue SumOf(Coefficients line)
    {
        if (line.IsInteger && line.Bits + Sizes.Log2Up(line.Real.Length) >= Limbs.ExactBits)
        {
            return Enumerable.Range(0, line.Real.Length).Aggregate(BigInteger.Zero, (sum, l) => sum + (BigInteger)line[l]);
        }

        double real = line.Real.Sum();
        return line.IsInteger ? (EntryValue)(long)real : new Complex(real, line.Imaginary?.Sum() ?? 0);
    }

    /// <summary>Where a term stands in the whole sum.</summary>
    public int PositionOf(int l) => _positions?[l] ?? l;

    /// <summary>A term as doubles have it.</summary>
    public Complex Rounded(int l) => IsComplex
        ? new Complex(Left.Real[l], Left.Imaginary?[l] ?? 0) * new Complex(Right.Real[l], Right.Imaginary?[l] ?? 0)
        : Left.Real[l] * Right.Real[l];

    /// <summary>The sum of the terms from one position up to another.</summary>
    public EntryValue Sum(int firstPosition, int endPosition)
    {
        Range range = IndexOf(firstPosition)..IndexOf(endPosition);
        if (!AreDoubles)
        {
            BigInteger sum = 0;
            for (int l = range.Start.Value; l < range.End.Value; l++)
            {
                sum += (BigInteger)Left[l] * (BigInteger)Right[l];
            }

            return sum;
        }

        double real = Dot(Left.Real, Right.Real, range) - Dot(Left.Imaginary, Right.Imaginary, range);
        double imaginary = Dot(Left.Real, Right.Imaginary, range) + Dot(Left.Imaginary, Right.Real, range);
        return _areIntegers ? (EntryValue)(long)real : new Complex(real, imaginary);
    }

    private static double Dot(double[]? first, double[]? second, Range range)
    {
        if (first is null || second is null)
        {
            return 0;
        }

        ReadOnlySpan<double> x = first.AsSpan(range);
        ReadOnlySpan<double> y = second.AsSpan(range);
        Vector<double> sums = default;
        int l = 0;
        for (; l + Vector<double>.Count <= x.Length; l += Vector<double>.Count)
        {
            sums += new Vector<double>(x[l..]) * new Vector<double>(y[l..]);
        }

        double sum = Vector.Sum(sums);
        for (; l < x.Length; l++)
        {
            sum += x[l] * y[l];
        }

        return sum;
    }

    private int IndexOf(int position)
    {
        if (_positions is null)
        {
            return Math.Min(position, Count);
        }

        int index = Array.BinarySearch(_positions, position);
        return index < 0 ? ~index : index;
    }

    private TermSizes Measure()
    {
        // In units of the largest term there can be, no square leaves the range of doubles.
        double unit = Left.Largest * Right.Largest;
        double inverse = double.IsNormal(unit) ? 1 / unit : 1;
        double[] left = Left.Real;
        double[] right = Right.Real;
        bool isComplex = IsComplex;
        double magnitude = 0;
        double squares = 0;
        for (int l = 0; l < left.Length; l++)
        {
            double size = inverse * (isComplex ? Complex.Abs(Rounded(l)) : Math.Abs(left[l] * right[l]));
            magnitude += size;
            squares += size * size;
        }

        return new TermSizes(Math.Sqrt(squares) / inverse, magnitude / inverse);
    }

    private sealed record TermSizes(double Norm, double Magnitude);
}
