using System.Numerics;

namespace Certify.Core;

/// <summary>Sizes, rounded up.</summary>
internal static class Sizes
{
    /// <summary>Doubles in the widest vector. Every buffer is padded to a multiple, so that no kernel has a tail.</summary>
    public const int Lanes = 8;

    public static int Padded(int length) => checked(length + Lanes - 1) & -Lanes;

    /// <summary>
    /// An odd number of cache lines, so that the same place in vectors this far apart is not in one set of the cache.
    /// </summary>
    public static int Staggered(int length) => Padded(length) | Lanes;

    public static int Even(int count) => (count + 1) & -2;

    public static int DivideUp(int dividend, int divisor) => (int)(((long)dividend + divisor - 1) / divisor);

    /// <summary>The least b with 2^b ≥ <paramref name="count"/>.</summary>
    public static int Log2Up(long count) => count <= 1 ? 0 : BitOperations.Log2((ulong)(count - 1)) + 1;
}
