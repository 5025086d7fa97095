using System.Numerics;
using Certify.Reductions;
using Certify.Tests.Runtime;

namespace Certify.Tests.Reductions;

/// <summary>3SUM and the Boolean product by their definitions. It is also a 3SUM verifier that needs no proof.</summary>
internal sealed class BruteForce : IThreeSumVerifier<string>
{
    /// <summary>The solutions modulo a number, or over the integers for 0.</summary>
    public static IEnumerable<(int First, int Second, int Third)> Solutions(ThreeSumInstance instance, long modulus = 0) =>
        from x in instance.First.Index()
        from y in instance.Second.Index()
        from z in instance.Third.Index()
        where Oracle.Mod((BigInteger)x.Item + y.Item - z.Item, modulus).IsZero
        select (x.Index, y.Index, z.Index);

    public static bool[,] Multiply(bool[,] a, bool[,] b) =>
        Grid.Of(a.GetLength(0), b.GetLength(1), (i, j) => Enumerable.Range(0, a.GetLength(1)).Any(l => a[i, l] && b[l, j]));

    public string? Prove(ThreeSumInstance instance, CancellationToken cancellation = default) =>
        Solutions(instance).Any() ? null : "see for yourself";

    public bool Verify(ThreeSumInstance instance, string? proof, CancellationToken cancellation = default) =>
        !Solutions(instance).Any();
}
