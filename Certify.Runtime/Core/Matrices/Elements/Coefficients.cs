using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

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
        if (longIntegers is not null)
        {
            Bits = longIntegers.Max(integer => (int)BigInteger.Abs(integer).GetBitLength());
        }
        else
        {
            Bits = Largest < 1 ? 0 : Math.ILogB(Largest) + 1;
        }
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

    public EntryValue this[int index] => this switch
    {
        { IsInteger: false } => new Complex(Real[index], Imaginary?[index] ?? 0),
        { _long: { } integers } => (EntryValue)integers[index],
        _ => (long)Real[index],
    };

    /// <summary>|re| + |im|.</summary>
    public double SizeAt(int index) => Math.Abs(Real[index]) + Math.Abs(Imaginary?[index] ?? 0);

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
            ? new Coefficients(parts, null, isInteger: row.Element.Format is null)
            : new Coefficients(parts[..length], parts[length..], isInteger: false);
    }

    /// <summary>Some entries of a matrix of an element type.</summary>
    public static Coefficients Of(EntryValue[] values, ElementType element)
    {
        bool isInteger = element.Format is null;
        if (isInteger && Array.Exists(values, value => ((BigInteger)value).GetBitLength() > Limbs.MaxBits))
        {
            return OfIntegers(Array.ConvertAll(values, value => (BigInteger)value));
        }

        double[]? imaginary = element.Parts == 2 ? Array.ConvertAll(values, value => ((Complex)value).Imaginary) : null;
        return new Coefficients(Array.ConvertAll(values, value => ((Complex)value).Real), imaginary, isInteger);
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

    private static Coefficients OfIntegers(BigInteger[] integers)
    {
        double[] nearest = Array.ConvertAll(integers, integer => (double)integer);
        return new Coefficients(nearest, null, isInteger: true, integers.Length == 0 ? null : integers);
    }

    private static T[] Filled<T>(T value, int length)
    {
        var values = new T[length];
        Array.Fill(values, value);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Largest) RangeOf(double[] real, double[]? imaginary)
    {
        Vector<double> least = new(double.MaxValue);
        Vector<double> largest = default;
        for (int i = 0; i < real.Length; i += Vector<double>.Count)
        {
            // Of the two kinds of maximum, this one keeps a NaN.
            Vector<double> size = Vector.Abs(Load(real, i)) + (imaginary is null ? default : Vector.Abs(Load(imaginary, i)));
            least = Vector.MinNative(least, Vector.ConditionalSelect(Vector.IsZero(size), least, size));
            largest = Vector.Max(largest, size);
        }

        return AcrossLanes(least, largest);
    }

    /// <summary>The extremes of all lanes together. A NaN is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Least, double Largest) AcrossLanes(Vector<double> least, Vector<double> largest)
    {
        var range = (Least: least[0], Largest: largest[0]);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            range = (Math.Min(range.Least, least[lane]), Math.Max(range.Largest, largest[lane]));
        }

        return range;
    }

    /// <summary>Zeros stand in beyond the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> values, int first) =>
        values.Length - first >= Vector<double>.Count ? new Vector<double>(values[first..]) : LoadPadded(values[first..]);

    private static Vector<double> LoadPadded(ReadOnlySpan<double> rest)
    {
        Span<double> padded = stackalloc double[Vector<double>.Count];
        rest.CopyTo(padded);
        return new Vector<double>(padded);
    }
}
