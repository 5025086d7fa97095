using System.Runtime.InteropServices;

namespace Certify.Benchmarks.Peers;

/// <summary>OpenBLAS, if it is installed.</summary>
internal static unsafe class OpenBlas
{
    private const int RowMajor = 101;
    private const int NoTranspose = 111;

    private static readonly nint Library = Native.Load("libopenblas.so.0", "openblas");

    public static bool IsAvailable => Library != 0;

    public static string Description => IsAvailable
        ? $"{Text("openblas_get_config")}; kernel {Text("openblas_get_corename")}, " +
            $"{((delegate* unmanaged<int>)Export("openblas_get_num_threads"))()} threads"
        : "OpenBLAS is not installed";

    /// <summary>C = AB for <see cref="float"/> or <see cref="double"/>.</summary>
    public static void Multiply<T>(T[,] a, T[,] b, T[,] c)
        where T : unmanaged
    {
        int m = a.GetLength(0), k = a.GetLength(1), n = b.GetLength(1);
        nint gemm = Export(typeof(T) == typeof(double) ? "cblas_dgemm" : "cblas_sgemm");
        fixed (T* left = a, right = b, result = c)
        {
            if (typeof(T) == typeof(double))
            {
                ((delegate* unmanaged<int, int, int, int, int, int, double, void*, int, void*, int, double, void*, int, void>)gemm)(
                    RowMajor, NoTranspose, NoTranspose, m, n, k, 1, left, k, right, n, 0, result, n);
            }
            else
            {
                ((delegate* unmanaged<int, int, int, int, int, int, float, void*, int, void*, int, float, void*, int, void>)gemm)(
                    RowMajor, NoTranspose, NoTranspose, m, n, k, 1, left, k, right, n, 0, result, n);
            }
        }
    }

    private static nint Export(string name) => NativeLibrary.GetExport(Library, name);

    private static string? Text(string function) => Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)Export(function))());
}
