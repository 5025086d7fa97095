using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>The definition of a product, in BigInteger. It shares no code with the library.</summary>
internal static class Oracle
{
    public static BigInteger[,] Multiply(BigInteger[,] a, BigInteger[,] b) => Grid.Of(a.GetLength(0), b.GetLength(1), (i, j) =>
    {
        BigInteger sum = 0;
        for (int k = 0; k < a.GetLength(1); k++)
        {
            sum += a[i, k] * b[k, j];
        }

        return sum;
    });

    /// <summary>The least non-negative residue; the value itself for modulus 0.</summary>
    public static BigInteger Mod(BigInteger value, BigInteger modulus) =>
        modulus.IsZero ? value : ((value % modulus) + modulus) % modulus;

    public static List<(int Row, int Column)> Differences(
        BigInteger[,] truth, BigInteger[,] claim, BigInteger modulus = default) =>
        [.. truth.Positions().Where(at => !Mod(truth[at.Row, at.Column] - claim[at.Row, at.Column], modulus).IsZero)];
}
