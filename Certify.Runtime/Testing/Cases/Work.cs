namespace Certify.Testing;

/// <summary>What a call of a kernel costs, with its check, in multiply-adds.</summary>
internal static class Work
{
    public const double DefaultBudget = 6e8;

    /// <summary>Drawing an entry, laying it out and checking it.</summary>
    private const double PerEntry = 8;
    private const double PerCall = 2e4;

    /// <summary>No matrix is larger, whatever the budget, so that a test fits in memory.</summary>
    private const long MostEntries = 1 << 26;

    public static double Of(KernelCase shape)
    {
        var (m, k, n) = ((double)shape.Rows, (double)shape.Inner, (double)shape.Columns);
        return (m * k * n) + (PerEntry * ((m * k) + (k * n) + (m * n))) + m + k + n + PerCall;
    }

    /// <summary>A line of no entries can still have padding.</summary>
    public static bool FitsInMemory(KernelCase shape)
    {
        var (m, k, n) = (shape.Rows + 1L, shape.Inner + 1L, shape.Columns + 1L);
        return Math.Max(m * k, Math.Max(k * n, m * n)) <= MostEntries;
    }
}
