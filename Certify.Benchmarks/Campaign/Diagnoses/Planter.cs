using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Certify.CompilerServices;

namespace Certify.Benchmarks.Campaign;

/// <summary>Plants causes in products of one arithmetic, and has them diagnosed.</summary>
/// <typeparam name="T">What the kernel sums in.</typeparam>
/// <typeparam name="TA">The entries of A.</typeparam>
/// <typeparam name="TB">Those of B.</typeparam>
/// <typeparam name="TC">Those of C.</typeparam>
/// <param name="name">The arithmetic's name.</param>
/// <param name="left">Stores an entry of A.</param>
/// <param name="right">Stores one of B.</param>
/// <param name="result">Stores one of C.</param>
internal sealed class Planter<T, TA, TB, TC>(string name, Func<T, TA> left, Func<T, TB> right, Func<T, TC> result)
    where T : INumberBase<T>
{
    public required ArithmeticKind Kind { get; init; }

    public required PlantedCause<T>[] Causes { get; init; }

    /// <summary>Makes an entry of A, or of B, of a number about as large as 1. The sums have so many terms.</summary>
    public required Func<Func<double>, bool, int, T> Entry { get; init; }

    public CertifyOptions Options { get; init; } = new();

    /// <summary>The longest side of a large shape. Slow types get less.</summary>
    public int LargeSide { get; init; } = 400;

    /// <summary>Of each ten seeds, five are small shapes, four middling and one large. One in four is square.</summary>
    public void Run(int seeds, Confusion confusion)
    {
        Console.Error.WriteLine($"Diagnoses: {name}");
        string[] kinds = ["Gaussian", "one-signed", "constant"];
        Parallel.For(0, seeds * kinds.Length, index =>
        {
            var random = new Random(index);
            var (seed, kind) = Math.DivRem(index, kinds.Length);
            var (least, most) = seed % 10 == 9 ? (LargeSide / 2, LargeSide) : seed % 2 == 0 ? (4, 16) : (17, 96);
            int[] sides = [.. Enumerable.Range(0, 3).Select(_ => random.Next(least, most + 1))];
            var (m, k, n) =
                random.Next(4) == 0 ? (sides[0], sides[0], sides[0]) : (sides[0], sides[1] * random.Next(1, 4), sides[2]);
            var bench = new Bench<T>(Operand(m, k, isLeft: true), Operand(k, n, isLeft: false), Kind, random);
            Run(bench, kinds[kind], confusion);

            T[,] Operand(int rows, int columns, bool isLeft)
            {
                Func<double> draw = kind == 0 ? random.NextGaussian : random.NextDouble;
                T constant = Entry(random.Next(2) == 0 ? () => 1 : () => 0.1 + random.NextDouble(), isLeft, 1);
                return Grid.Of(rows, columns, (_, _) => kind == 2 ? constant : Entry(draw, isLeft, k));
            }
        });
    }

    private static void FlipBit(TC[,] c, Random random)
    {
        ref TC entry = ref c[random.Next(c.GetLength(0)), random.Next(c.GetLength(1))];
        if (entry is BigInteger integer)
        {
            entry = (TC)(object)(integer ^ (BigInteger.One << random.Next(128)));
            return;
        }

        int bit = random.Next(8 * Unsafe.SizeOf<TC>());
        MemoryMarshal.CreateSpan(ref Unsafe.As<TC, byte>(ref entry), Unsafe.SizeOf<TC>())[bit / 8] ^= (byte)(1 << (bit % 8));
    }

    /// <summary>A fault that leaves the product right, or within rounding, is no trial.</summary>
    private void Run(Bench<T> bench, string data, Confusion confusion)
    {
        TA[,] a = bench.A.Map(left);
        TB[,] b = bench.B.Map(right);
        foreach (PlantedCause<T> cause in Causes)
        {
            if (cause.Plant(bench) is { } planted
                && Check(a, b, planted, bench.Random) is { Diagnosis: { } diagnosis } certificate)
            {
                // A flipped exponent bit can make an infinity, which is then what there is to name.
                bool isInfinite = planted.FlipsBit && Kind == ArithmeticKind.FloatingPoint
                    && !Complex.IsFinite((Complex)certificate.Mismatches[0].Actual);
                confusion.Add(
                    name, data, cause.Name, isInfinite ? ["NaN or infinity in C"] : cause.Titles, cause.IsRounding, diagnosis);
            }
        }
    }

    private Certificate Check(TA[,] a, TB[,] b, Planted<T> planted, Random random)
    {
        TC[,] c = planted.C.Map(result);
        if (planted.FlipsBit)
        {
            FlipBit(c, random);
        }

        if (planted.Old is { } old)
        {
            // What the generator writes around an annotated method.
            var check = new ProductCheck("Kernel", nameof(a), nameof(b), nameof(c));
            check.KeepOverlapped<TA, TB, TC>(a, b, old.Map(result));
            return check.Report<TA, TB, TC>(a, b, c, Options);
        }

        return planted.Bias is { } bias
            ? MatMul.Of(MatrixView.Of(a),
                MatrixView.Of(b)).Times(2).Plus(MatrixView.Row<TC>([.. bias.Select(result)])).Verify(MatrixView.Of(c), Options)
            : MatMul.Verify(a, b, c, Options);
    }
}
