namespace Certify.Benchmarks.Measuring;

/// <summary>The textbook product, with and without the attribute.</summary>
internal static partial class TripleLoop
{
    [CertifiedMatMul]
    public static int[,] Annotated(int[,] a, int[,] b) => Bare(a, b);

    public static int[,] Bare(int[,] a, int[,] b)
    {
        int rows = a.GetLength(0), inner = a.GetLength(1), columns = b.GetLength(1);
        var c = new int[rows, columns];
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                int sum = 0;
                for (int k = 0; k < inner; k++)
                {
                    sum += a[i, k] * b[k, j];
                }

                c[i, j] = sum;
            }
        }

        return c;
    }
}
