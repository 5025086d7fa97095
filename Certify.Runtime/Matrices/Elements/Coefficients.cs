using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Kernels.Resources;

namespace Certify.Matrices.Elements;

/// <summary>A zero point or a factor for each row of a matrix, or for each column. Integers stay exact at any length.</summary>
internal sealed class Coefficients
{
    /// <summary>The integers, if doubles cannot hold them.</summary>
    private readonly BigInteger[]? _long;

    private Coefficients(double[] real, double[]? imaginary, bool isInteger, BigInteger[]? longIntegers = null)
    {
        Real = real;
        Imaginary = imaginary;
        IsInteger = isInteger;
        _long = longIntegers;
        (Least, Largest) = RangeOf(real, imaginary);
        Bits = longIntegers is not null ? longIntegers.Max(integer => (int)BigInteger.Abs(integer).GetBitLength())
            : Largest < 1 ? 0
            : Math.ILogB(Largest) + 1;
    }

    public double[] Real { get; }

    public double[]? Imaginary { get; }

    public bool IsInteger { get; }

    /// <summary>Whether <see cref="Real"/> and <see cref="Imaginary"/> are the very numbers.</summary>
    public bool FitsDoubles => _long is null;

    /// <summary>Every magnitude is below 2^this.</summary>
    public int Bits { get; }

    /// <summary>The least magnitude that is not zero.</summary>
    public double Least { get; }

    /// <summary>The largest magnitude; NaN if one is.</summary>
    public double Largest { get; }

    public EntryValue this[int index] => !IsInteger
        ? new Complex(Real[index], Imaginary?[index] ?? 0)
        : _long is null ? (EntryValue)(long)Real[index] : _long[index];

    public static Coefficients Constant(EntryValue value, int length)
    {
        if (!value.IsFloatingPoint && ((BigInteger)value).GetBitLength() > Limbs.MaxBits)
        {
            return OfIntegers(Filled((BigInteger)value, length));
        }

        var number = (Complex)value;
        double[]? imaginary = number.Imaginary == 0 ? null : Filled(number.Imaginary, length);
        return new Coefficients(Filled(number.Real, length), imaginary, !value.IsFloatingPoint);
    }

    /// <summary>The entries of a dense matrix of one row.</summary>
    public static unsafe Coefficients Of(Matrix row)
    {
        int length = row.Columns;
        double[] parts = new double[row.Element.Parts * length];
        fixed (double* target = parts)
        {
            if (!row.Element.Pack(row, new Limbs(row.Element.Parts, Limbs.MaxBits), new Panel(target, 1), length))
            {
                return OfIntegers([.. Enumerable.Range(0, length).Select(j => (BigInteger)row[0, j])]);
            }
        }

        return row.Element.Parts == 1
            ? new Coefficients(parts, null, row.Element.IsInteger)
            : new Coefficients(parts[..length], parts[length..], isInteger: false);
    }

    public static bool AreEqual(Coefficients? first, Coefficients? second) => first is null || second is null
        ? first == second
        : first.Real.SequenceEqual(second.Real)
            && first.Imaginary.SequenceEqual(second.Imaginary)
            && first._long.SequenceEqual(second._long);

    /// <summary>The products, entry by entry.</summary>
    public Coefficients Times(Coefficients other)
    {
        bool isInteger = IsInteger && other.IsInteger;
        IEnumerable<int> indices = Enumerable.Range(0, Real.Length);
        if (isInteger && Bits + other.Bits > Limbs.MaxBits)
        {
            return OfIntegers([.. indices.Select(i => (BigInteger)this[i] * (BigInteger)other[i])]);
        }

        if (Imaginary is null && other.Imaginary is null)
        {
            return new Coefficients([.. Real.Zip(other.Real, (left, right) => left * right)], null, isInteger);
        }

        Complex[] products = [.. indices.Select(i => (Complex)this[i] * (Complex)other[i])];
        return new Coefficients([.. products.Select(z => z.Real)], [.. products.Select(z => z.Imaginary)], isInteger: false);
    }

    private static Coefficients OfIntegers(BigInteger[] integers) =>
        new(Array.ConvertAll(integers, integer => (double)integer), null, isInteger: true, integers.Length == 0
            ? null : integers);

    private static T[] Filled<T>(T value, int length)
    {
        var values = new T[length];
        Array.Fill(values, value);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Largest) RangeOf(double[] real, double[]? imaginary)
    {
        double least = double.MaxValue;
        double largest = 0;
        double zeroOrNaN = 0;
        for (int i = 0; i < real.Length; i++)
        {
            double size = Math.Abs(real[i]) + (imaginary is null ? 0 : Math.Abs(imaginary[i]));
            least = double.MinNative(least, size == 0 ? double.MaxValue : size);
            largest = double.MaxNative(largest, size);
            zeroOrNaN = double.IsNaN(size) ? size : zeroOrNaN;
        }

        return (least, largest + zeroOrNaN);
    }
}
