using System.Numerics;
using System.Runtime.Intrinsics;
using Certify.Testing;

namespace Certify.Tests.Testing;

/// <summary>Kernels with one bug each, in their arithmetic or their memory, after public bug reports.</summary>
internal static class FaultyKernels
{
    /// <summary>As <c>pmaddubsw</c> does, it adds pairs of terms in 16 bits, with saturation.</summary>
    public static void SaturatesPairs(KernelCall<byte, sbyte, int> call) => Dots(call, (row, column) =>
    {
        Vector128<int> sums = default;
        for (int l = 0; l < row.Length; l += 2)
        {
            int pair = (row[l] * column[l]) + (l + 1 < row.Length ? row[l + 1] * column[l + 1] : 0);
            sums += Vector128.Clamp(Vector128.CreateScalar(pair), Vector128.Create<int>(short.MinValue), Vector128.Create(32767));
        }

        return Vector128.Sum(sums);
    });

    public static void ReadsBytesAsSigned(KernelCall<byte, sbyte, int> call) =>
        Dots(call, (row, column) => row.Zip(column, (x, y) => (sbyte)x * y).Sum());

    public static void MultipliesIn32Bits(KernelCall<int, int, long> call) =>
        Dots(call, (row, column) => row.Zip(column, (x, y) => (long)(x * y)).Sum());

    public static void SumsLongsInDouble(KernelCall<long, long, long> call) =>
        Dots(call, (row, column) => (long)row.Zip(column, (x, y) => (double)x * y).Sum());

    /// <summary>18 products of residues below 998244353 fit 64 bits, and 19 need not.</summary>
    public static void ReducesTooLate(KernelCall<uint, uint, uint> call) => Dots(call, (row, column) =>
    {
        ulong sum = 0;
        for (int l = 0; l < row.Length; l++)
        {
            sum += (ulong)row[l] * column[l];
            sum = l % 32 == 31 ? sum % 998_244_353 : sum;
        }

        return (uint)(sum % 998_244_353);
    });

    public static void CutsOperandsToTF32(KernelCall<float, float, float> call) => Dots(call, (row, column) =>
    {
        Vector128<float> sum = default;
        Vector128<float> mask = Vector128.Create(0xFFFF_E000).AsSingle();
        for (int l = 0; l < row.Length; l++)
        {
            sum += (Vector128.CreateScalar(row[l]) & mask) * (Vector128.CreateScalar(column[l]) & mask);
        }

        return sum[0];
    });

    public static void SumsDoublesInFloat(KernelCall<double, double, double> call) =>
        Dots(call, (row, column) => row.Zip(column).Aggregate(0f, (sum, term) => sum + (float)(term.First * term.Second)));

    public static void SumsInHalf(KernelCall<Half, Half, float> call) =>
        Dots(call, (row, column) => (float)row.Zip(column).Aggregate(Half.Zero, (sum, term) => sum + (term.First * term.Second)));

    /// <summary>One term of a thousand, which the rounding of Half would hide.</summary>
    public static void SkipsOneHalfTerm(KernelCall<Half, Half, Half> call) =>
        Dots(call, (row, column) => (Half)row.Zip(column, (x, y) => (float)x * (float)y).Where((_, l) => l != 1023).Sum());

    public static void ConjugatesByMistake(KernelCall<Complex, Complex, Complex> call) =>
        Dots(call, (row, column) => row.Zip(column, (x, y) => Complex.Conjugate(x) * y).Aggregate(Complex.Zero, Complex.Add));

    public static void CountsTruthsInAByte(KernelCall<bool, bool, bool> call) =>
        Dots(call, (row, column) => (byte)row.Zip(column, (x, y) => x && y ? 1 : 0).Sum() != 0);

    /// <summary>An unchecked store of a whole vector, which would corrupt the heap if the array ended with C.</summary>
    public static void OverrunsWithoutChecks(KernelCall<int, int, int> call)
    {
        int[] sums = new int[(call.Rows * call.Columns) + 4];
        Loops.Multiply(call);
        call.C.AsSpan(0, call.Rows * call.Columns).CopyTo(sums);
        for (nuint at = 0; at < (nuint)(call.Rows * call.Columns); at += 4)
        {
            Vector128.LoadUnsafe(ref sums[0], at).StoreUnsafe(ref call.C[0], at);
        }
    }

    /// <summary>It uses only the lanes that it should, so only the bounds check of an exact array shows it.</summary>
    public static void LoadsPastTheEnd(KernelCall<int, int, int> call)
    {
        Loops.Multiply(call);
        for (int at = 0; at < call.Inner * call.Columns; at += 4)
        {
            Vector128.Create(call.B, at).CopyTo(new int[4]);
        }
    }

    /// <summary>
    /// From 64 terms up, two threads split the terms, and add to C without a lock. The race is acted out on one thread, to be the
    /// same on every machine.
    /// </summary>
    /// <param name="period">The threads collide in one call of so many.</param>
    public static Action<KernelCall<int, int, int>> AddsWithoutALock(int period)
    {
        int calls = 0;
        return call =>
        {
            bool collides = ++calls % period == 0 && call.Inner >= 64;
            Dots(call, (row, column) =>
            {
                int[] terms = [.. row.Zip(column, (x, y) => x * y)];
                int ofFirst = terms.Take(terms.Length / 2).Sum();
                int ofSecond = terms.Skip(terms.Length / 2).Sum();

                // In a collision, the second thread reads the entry before the first has written it.
                int readBySecond = collides ? 0 : ofFirst;
                return readBySecond + ofSecond;
            });
        };
    }

    /// <summary>It stores whole vectors, whose last lanes are zeros, past the end of the first row.</summary>
    public static void StoresIntoPadding(KernelCall<float, float, float> call)
    {
        Loops.Multiply(call);
        if (call.Rows > 1)
        {
            call.C.AsSpan(call.Columns..call.StrideC).Clear();
        }
    }

    /// <summary>It takes a shortcut for square matrices, in which two indices are swapped.</summary>
    public static int[,] TransposesSquares(int[,] a, int[,] b) =>
        Loops.Product<int, int, int>(a.GetLength(0) == a.GetLength(1) ? Runtime.Grid.Transposed(a) : a, b);

    public static int[,] TakesItsShapeFromA(int[,] a, int[,] b) =>
        b.GetLength(1) == a.GetLength(1) ? Loops.Product<int, int, int>(a, b) : new int[a.GetLength(0), a.GetLength(1)];

    private static void Dots<TA, TB, TC>(KernelCall<TA, TB, TC> call, Func<TA[], TB[], TC> dot)
    {
        TB[][] columns =
        [
            .. Enumerable.Range(0, call.Columns)
                .Select(j => Enumerable.Range(0, call.Inner).Select(l => call.B[(l * call.StrideB) + j]).ToArray()),
        ];
        for (int i = 0; i < call.Rows; i++)
        {
            TA[] row = call.A.AsSpan(i * call.StrideA, call.Inner).ToArray();
            for (int j = 0; j < call.Columns; j++)
            {
                call.C[(i * call.StrideC) + j] = dot(row, columns[j]);
            }
        }
    }
}
