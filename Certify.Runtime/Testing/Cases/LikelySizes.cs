namespace Certify.Testing;

/// <summary>The sizes at which kernels go wrong.</summary>
internal static class LikelySizes
{
    /// <summary>Vector lanes, register tiles and cache blocks.</summary>
    private static readonly int[] Widths =
        [4, 6, 8, 12, 14, 16, 24, 32, 48, 64, 72, 96, 100, 128, 144, 192, 256, 320, 384, 512, 768, 1000, 1024, 2048, 4096];

    private static readonly int[] Primes = [19, 37, 53, 67, 131, 211, 389, 521, 1031, 2053];

    /// <summary>Both sides of each width, and primes.</summary>
    public static int[] Edges { get; } = [.. Widths.SelectMany(Around).Concat(Primes).Distinct().Order()];

    public static int[] Around(int width) => [width - 1, width, width + 1];
}
