using Certify;

namespace Quickstart;

internal static partial class Kernels
{
    private const int Tile = 64;

    /// <summary>A blocked product with a classic bug: right whenever the tile divides the size, as in most tests.</summary>
    [CertifiedMatMul(t: 16)]
    public static int[,] Multiply(int[,] a, int[,] b) => Blocked(a, b);

    /// <summary>The same kernel, with its wrong entries repaired.</summary>
    [CertifiedMatMul(t: 16, Using = nameof(Blocked), OnMismatch = MismatchAction.Correct)]
    public static partial int[,] MultiplyAndRepair(int[,] a, int[,] b);

    public static int[,] Blocked(int[,] a, int[,] b)
    {
        int rows = a.GetLength(0), inner = a.GetLength(1), columns = b.GetLength(1);
        var c = new int[rows, columns];

        // The bug: the division rounds down, so the last, partial tile of rows is never computed.
        Parallel.For(0, rows / Tile, tile =>
        {
            for (int first = 0; first < inner; first += Tile)
            {
                for (int i = tile * Tile; i < (tile + 1) * Tile; i++)
                {
                    for (int k = first; k < Math.Min(first + Tile, inner); k++)
                    {
                        int factor = a[i, k];
                        for (int j = 0; j < columns; j++)
                        {
                            c[i, j] += factor * b[k, j];
                        }
                    }
                }
            }
        });
        return c;
    }
}
