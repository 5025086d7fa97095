using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Recomputes small products without allocating. It only ever accepts: null means that C is wrong or that the product is not
/// one for it, and the general algorithms then take over.
/// </summary>
internal static unsafe class SmallCheck
{
    /// <summary>With norms within this and its inverse, the squares of entries and errors stay in range.</summary>
    private const double Extreme = 1e60;

    /// <summary>k products of two factors up to 2^this stay within 2^52. With addends up to 2^51, every sum is exact.</summary>
    public static int OperandBits(int inner) => (Limbs.ExactBits - 1 - Sizes.Log2Up(inner)) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Ruling? TryAccept(in ProductRun run, Ring ring)
    {
        double* memory = stackalloc double[SmallProducts.SizeFor(run, hasMagnitudes: false)];
        var products = new SmallProducts(run, memory);
        Matrix[] addends = run.First.Addends;
        if (!products.TryMultiply(run, OperandBits(run.First.Inner))
            || (addends.Length > 0 && !products.TryAdd(addends, hasMagnitudes: false)))
        {
            return null;
        }

        ReadOnlySpan<double> sums = products.Sums;
        ReadOnlySpan<double> claimed = products.Claimed;
        int passed = MemoryMarshal.AsBytes(sums).CommonPrefixLength(MemoryMarshal.AsBytes(claimed)) / sizeof(double);
        for (int i = passed; i < sums.Length; i++)
        {
            if (!ring.IsZero((long)sums[i] - (long)claimed[i]))
            {
                return null;
            }

            passed++;
        }

        return Ruling.Accept(AcceptanceOf(products, passed), Recompute.Guarantee(run.First), findings: null);
    }

    /// <summary>Accepts floating-point products whose entries are all plainly right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Ruling? TryAccept(in ProductRun run, CertifyOptions options)
    {
        var envelope = new Envelope(run.First, options);
        double* memory = stackalloc double[SmallProducts.SizeFor(run, hasMagnitudes: true)];
        var products = new SmallProducts(run, memory);
        if (envelope.Parts > 1 || !products.TryMultiply(run, bits: 0))
        {
            return null;
        }

        products.AddMagnitudes();
        var (rows, columns) = products.LargestOfLines();
        if (!IsOrdinary(rows) || !IsOrdinary(columns))
        {
            return null;
        }

        // Beside an addend, a line of zeros needs the lengthened norms of the general check.
        Matrix[] addends = run.First.Addends;
        if (addends.Length > 0 && (rows.HasZero || columns.HasZero || !products.TryAdd(addends, hasMagnitudes: true)))
        {
            return null;
        }

        var tally = new ErrorTally(rows, columns, addends.Length > 0 ? rows.Typical * columns.Typical : null);
        return TryCompare(products, envelope, ref tally) is { } acceptance
            ? Ruling.Accept(acceptance, Judge.GuaranteeOf(envelope, rows, columns, tally), findings: null)
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Acceptance? TryCompare(in SmallProducts products, in Envelope envelope, ref ErrorTally tally)
    {
        ReadOnlySpan<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(products.Sums);
        ReadOnlySpan<Vector<double>> claimed = MemoryMarshal.Cast<double, Vector<double>>(products.Claimed);
        ReadOnlySpan<Vector<double>> magnitudes = MemoryMarshal.Cast<double, Vector<double>>(products.Magnitudes);
        Vector<double> valueSquares = default, magnitudeSquares = default, errorSquares = default;
        int passed = 0;
        for (int i = 0; i < sums.Length; i++)
        {
            Vector<double> difference = Vector.Abs(sums[i] - claimed[i]);
            if (!envelope.PlainlyAccepts(difference, Vector.Abs(sums[i]), magnitudes[i]))
            {
                return null;
            }

            valueSquares += sums[i] * sums[i];
            magnitudeSquares += magnitudes[i] * magnitudes[i];
            errorSquares += difference * difference;
            passed += Vector<double>.Count;
        }

        double magnitude = Math.Sqrt(Vector.Sum(magnitudeSquares));
        tally.AddEntries(products.Entries, Math.Sqrt(Vector.Sum(valueSquares)), magnitude);
        tally.AddError(Math.Sqrt(Vector.Sum(errorSquares)));
        return double.IsFinite(magnitude) ? AcceptanceOf(products, passed) : null;
    }

    /// <param name="passed">How many entries have, with the zeros that follow them.</param>
    private static Acceptance AcceptanceOf(in SmallProducts products, int passed)
    {
        var compared = new Coverage(1, products.Sums.Length);
        compared.Add(new Block(0, 0, 1, passed));
        return Acceptance.Of(compared, products.Entries);
    }

    private static bool IsOrdinary(in NormRange norms) => norms is { Least: >= 1 / Extreme, Largest: <= Extreme };
}
