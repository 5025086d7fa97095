using System.Numerics;
using Certify.Benchmarks.Measuring;

namespace Certify.Benchmarks.Reports;

/// <summary>What steps and batches add to a check.</summary>
internal static class Expressions
{
    public static string Report(Timings times)
    {
        (string Name, Func<Action> Case, string Baseline, Func<Action> Base)[] rows =
        [
            ("`float` 512×768×3072, α, bias", () => Gemm(true), "no steps", () => Gemm(false)),
            ("int8 512×768×3072, zero points, α, bias", () => Quantized(true), "no steps", () => Quantized(false)),
            ("`float`, 12 × (512×64 · 64×512)", Heads<float>, "one 1774×111×1774", AsManyEntries<float>),
            ("`int`, 12 × (512×64 · 64×512)", Heads<int>, "one 1774×111×1774", AsManyEntries<int>),
            ("`float`, 100,000 × (4×4 · 4×4)", () => Batch<float>(100_000, 4, 4, 4), "a plain loop", Loop<float>),
            ("`int`, 100,000 × (4×4 · 4×4)", () => Batch<int>(100_000, 4, 4, 4), "a plain loop", Loop<int>),
        ];
        return Markdown.Table(["Check", "Time", "Against", "Ratio"], rows.Select(row =>
        {
            double time = times[new Workload(row.Name, row.Case)];
            double baseline = times[new Workload($"{row.Name}: {row.Baseline}", row.Base)];
            return (string[])[row.Name, Figures.Time(time), row.Baseline, Figures.Ratio(time / baseline)];
        }));
    }

    private static Action Gemm(bool hasSteps)
    {
        const int M = 512, K = 768, N = 3072;
        float[] a = Entries<float>(M * K, -100, 100), b = Entries<float>(K * N, -100, 100), bias = Entries<float>(N, -100, 100);
        float[] c = Multiply(a, b, 1, M, K, N);
        c = hasSteps ? [.. c.Select((sum, at) => (0.5f * sum) + bias[at % N])] : c;
        return () =>
        {
            ProductExpression product = MatMul.Of(MatrixView.RowMajor(a, M, K), MatrixView.RowMajor(b, K, N));
            product = hasSteps ? product.Times(0.5f).Plus(MatrixView.Row(bias)) : product;
            Workload.RequireVerified(product.Verify(MatrixView.RowMajor(c, M, N)));
        };
    }

    private static Action Quantized(bool hasSteps)
    {
        const int M = 512, K = 768, N = 3072;
        byte[] a = Entries<byte>(M * K, 0, 256);
        sbyte[] b = Entries<sbyte>(K * N, -128, 128), zeros = Entries<sbyte>(N, -8, 8);
        int[] bias = Entries<int>(N, -10_000, 10_000);
        int[] left = [.. a.Select(x => x - (hasSteps ? 128 : 0))];
        int[] right = [.. b.Select((x, at) => x - (hasSteps ? zeros[at % N] : 0))];
        int[] c = Multiply(left, right, 1, M, K, N);
        c = hasSteps ? [.. c.Select((sum, at) => (3 * sum) + bias[at % N])] : c;
        return () =>
        {
            ProductExpression product = MatMul.Of(MatrixView.RowMajor(a, M, K), MatrixView.RowMajor(b, K, N));
            product = hasSteps
                ? product.LeftZeroPoint(128).RightZeroPoint(MatrixView.Row(zeros)).Times(3).Plus(MatrixView.Row(bias))
                : product;
            Workload.RequireVerified(product.Verify(MatrixView.RowMajor(c, M, N)));
        };
    }

    private static Action Heads<T>()
        where T : INumber<T> => Batch<T>(12, 512, 64, 512);

    private static Action AsManyEntries<T>()
        where T : INumber<T> => Batch<T>(1, 1774, 111, 1774);

    private static Action Batch<T>(int count, int m, int k, int n)
        where T : INumber<T>
    {
        T[] a = Entries<T>(count * m * k, -127, 128), b = Entries<T>(count * k * n, -127, 128);
        T[] c = Multiply(a, b, count, m, k, n);
        return () => Workload.RequireVerified(MatMul.Verify(
            MatrixView.Strided(a, [count, m, k]), MatrixView.Strided(b, [count, k, n]), MatrixView.Strided(c, [count, m, n])));
    }

    private static Action Loop<T>()
        where T : INumber<T>
    {
        const int Count = 100_000;
        T[] a = Entries<T>(Count * 16, -127, 128), b = Entries<T>(Count * 16, -127, 128), c = new T[Count * 16];
        return () =>
        {
            for (int start = 0; start < c.Length; start += 16)
            {
                for (int i = 0; i < 4; i++)
                {
                    for (int j = 0; j < 4; j++)
                    {
                        T sum = T.Zero;
                        for (int l = 0; l < 4; l++)
                        {
                            sum += a[start + (4 * i) + l] * b[start + (4 * l) + j];
                        }

                        c[start + (4 * i) + j] = sum;
                    }
                }
            }
        };
    }

    private static T[] Entries<T>(int count, int from, int to)
        where T : INumber<T>
    {
        var random = new Random(count + from);
        return [.. Enumerable.Range(0, count).Select(_ => T.CreateChecked(random.Next(from, to)))];
    }

    private static T[] Multiply<T>(T[] a, T[] b, int count, int m, int k, int n)
        where T : INumber<T>
    {
        var c = new T[count * m * n];
        Parallel.For(0, count * m, row =>
        {
            Span<T> sums = c.AsSpan(row * n, n);
            for (int l = 0; l < k; l++)
            {
                T factor = a[(row * k) + l];
                ReadOnlySpan<T> terms = b.AsSpan(((row / m * k) + l) * n, n);
                for (int j = 0; j < sums.Length; j++)
                {
                    sums[j] += factor * terms[j];
                }
            }
        });
        return c;
    }
}
