using System.Numerics;
using Certify;

namespace NativeAot;

internal static partial class Kernels
{
    /// <summary>Unrolled by four, and with the bug that goes with it: the last k mod 4 terms of every sum are dropped.</summary>
    [CertifiedMatMul]
    public static void Multiply<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> c, int m, int k, int n)
        where T : INumber<T>
    {
        for (int i = 0; i < m; i++)
        {
            for (int j = 0; j < n; j++)
            {
                T sum = T.Zero;
                for (int p = 0; p + 4 <= k; p += 4)
                {
                    sum += (a[(i * k) + p] * b[(p * n) + j]) + (a[(i * k) + p + 1] * b[((p + 1) * n) + j])
                        + (a[(i * k) + p + 2] * b[((p + 2) * n) + j]) + (a[(i * k) + p + 3] * b[((p + 3) * n) + j]);
                }

                c[(i * n) + j] = sum;
            }
        }
    }

    /// <summary>The same kernel, with its wrong entries repaired.</summary>
    [CertifiedMatMul(Using = nameof(Multiply), OnMismatch = MismatchAction.Correct)]
    public static partial void MultiplyAndRepair<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> c, int m, int k, int n)
        where T : INumber<T>;
}
