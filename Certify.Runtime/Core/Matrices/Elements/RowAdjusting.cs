using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>Applies an <see cref="Adjustment"/> to a stretch of a row that has been packed as doubles.</summary>
internal static class RowAdjusting
{
    private interface IOperation
    {
        static abstract Vector<double> Apply(Vector<double> entries, Vector<double> coefficients);
    }

    /// <param name="adjustment">What to do.</param>
    /// <param name="row">The row.</param>
    /// <param name="column">The column of the first entry.</param>
    /// <param name="real">The real parts.</param>
    /// <param name="imaginary">The imaginary parts, if there are any.</param>
    public static void Apply(Adjustment adjustment, int row, int column, Span<double> real, Span<double> imaginary)
    {
        var (rows, columns, _) = adjustment;
        if (rows.ZeroPoints is not null)
        {
            Each<Subtraction>(real, rows.ZeroPoints.Real.AsSpan(row, 1));
        }

        if (columns.ZeroPoints is not null)
        {
            Each<Subtraction>(real, columns.ZeroPoints.Real.AsSpan(column, real.Length));
        }

        Multiply(real, imaginary, rows.Factors, row, 1);
        Multiply(real, imaginary, columns.Factors, column, real.Length);
    }

    /// <summary>Whether −2^bits ≤ x &lt; 2^bits for each of some integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AllFit(ReadOnlySpan<double> integers, int bits)
    {
        double limit = 1L << bits;
        bool allFit = true;
        foreach (double integer in integers)
        {
            allFit &= integer >= -limit & integer < limit;
        }

        return allFit;
    }

    private static void Multiply(Span<double> real, Span<double> imaginary, Coefficients? factors, int first, int count)
    {
        if (factors is { Imaginary: null })
        {
            Each<Multiplication>(real, factors.Real.AsSpan(first, count));
            Each<Multiplication>(imaginary, factors.Real.AsSpan(first, count));
            return;
        }

        for (int j = 0; factors is not null && j < real.Length; j++)
        {
            int index = count == 1 ? first : first + j;
            var factor = new Complex(factors.Real[index], factors.Imaginary![index]);
            Complex product = factor == 0 ? 0 : factor * new Complex(real[j], imaginary[j]);
            (real[j], imaginary[j]) = (product.Real, product.Imaginary);
        }
    }

    /// <summary>There is a coefficient for each entry, or one for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Each<TOperation>(Span<double> entries, ReadOnlySpan<double> coefficients)
        where TOperation : struct, IOperation
    {
        bool isShared = coefficients.Length == 1;
        int j = 0;
        for (; j + Vector<double>.Count <= entries.Length; j += Vector<double>.Count)
        {
            Vector<double> operand = isShared ? new(coefficients[0]) : new(coefficients[j..]);
            TOperation.Apply(new(entries[j..]), operand).CopyTo(entries[j..]);
        }

        for (; j < entries.Length; j++)
        {
            entries[j] = TOperation.Apply(new(entries[j]), new(coefficients[isShared ? 0 : j]))[0];
        }
    }

    private readonly struct Subtraction : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Apply(Vector<double> entries, Vector<double> coefficients) => entries - coefficients;
    }

    private readonly struct Multiplication : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> Apply(Vector<double> entries, Vector<double> coefficients) =>
            Vector.AndNot(entries * coefficients, Vector.Equals<double>(coefficients, Vector<double>.Zero));
    }
}
