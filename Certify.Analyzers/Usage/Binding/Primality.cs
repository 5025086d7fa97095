using System.Numerics;

namespace Certify.Analyzers.Usage.Binding;

internal static class Primality
{
    private static readonly int[] s_bases = [2, 3, 5, 7];

    /// <summary>Fermat's test: never true of a prime. The few composites that it misses are refused at run time.</summary>
    public static bool IsComposite(long number) =>
        s_bases.Any(candidate => candidate < number && !BigInteger.ModPow(candidate, number - 1, number).IsOne);
}
