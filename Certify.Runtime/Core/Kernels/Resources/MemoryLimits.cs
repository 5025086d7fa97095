namespace Certify.Core;

/// <summary>How much memory a check lets itself use, in bytes.</summary>
internal static class MemoryLimits
{
    private const double Base = 32 << 20;

    /// <summary>A step over more than this would be slow to notice a cancellation.</summary>
    private const double LargestBatch = 128 << 20;

    /// <summary>What the process may have in all: the machine's memory, its container's, or the limit on its heap.</summary>
    public static double Available { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is > 0 and var bytes
        ? bytes
        : double.PositiveInfinity;

    /// <summary>
    /// A check that needs more than this is refused. It leaves room for the matrices, and fits an array of doubles.
    /// </summary>
    public static double Most => Math.Min(Available / 2, 8L << 30);

    /// <summary>For all that a check keeps at once, beside the vectors that it cannot do without.</summary>
    public static double For(double inputBytes) => Math.Min(Base + inputBytes, Available / 4);

    /// <summary>For the part of the work that is done in one go.</summary>
    public static double ForBatch(double inputBytes) => Math.Min(For(inputBytes / 4), LargestBatch);

    /// <summary>Why so much cannot be had, to end a sentence with; null if it can.</summary>
    public static string? Obstacle(double bytes) =>
        bytes > Most ? $"it would take {(long)(bytes / (1 << 20))} MiB, and a check may use {(long)Most >> 20} MiB here" : null;
}
