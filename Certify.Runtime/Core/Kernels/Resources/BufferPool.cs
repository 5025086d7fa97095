namespace Certify.Core;

/// <summary>
/// Keeps pinned arrays of zeros for reuse. They hold secret weights and what follows from them, so they must not be those of
/// <c>ArrayPool.Shared</c>, which any code can rent, nor be moved by the collector, which would leave copies behind.
/// </summary>
internal static class BufferPool
{
    /// <summary>Every array has doubles to spare: seven to start on a cache line, and the last for its user.</summary>
    private const int Spare = 8;

    private const int SmallestClass = 6;
    private const int LargestClass = 20;

    /// <summary>The most doubles that lie idle: 32 MiB.</summary>
    private const long MostKept = 1 << 22;

    /// <summary>Class c has arrays for up to 2^c doubles.</summary>
    private static readonly Stack<double[]>[] Idle =
        [.. Enumerable.Range(0, LargestClass + 1).Select(_ => new Stack<double[]>())];
    private static readonly Lock Gate = new();
    private static long _kept;

    public static double[] Rent(int length)
    {
        int sizeClass = Math.Max(SmallestClass, Sizes.Log2Up(length));
        if (sizeClass > LargestClass)
        {
            return GC.AllocateArray<double>(checked(length + Spare), pinned: true);
        }

        lock (Gate)
        {
            if (Idle[sizeClass].TryPop(out double[]? array))
            {
                _kept -= array.Length;
                return array;
            }
        }

        return GC.AllocateArray<double>((1 << sizeClass) + Spare, pinned: true);
    }

    /// <param name="array">All but its last double must be zeros again.</param>
    public static void Return(double[] array)
    {
        int sizeClass = Sizes.Log2Up(array.Length - Spare);
        if (sizeClass > LargestClass)
        {
            return;
        }

        lock (Gate)
        {
            // What lies there may be of sizes that nobody wants any more.
            if (_kept + array.Length > MostKept)
            {
                Clear();
            }

            Idle[sizeClass].Push(array);
            _kept += array.Length;
        }
    }

    /// <summary>Leaves the idle arrays to the collector.</summary>
    public static void Clear()
    {
        lock (Gate)
        {
            Array.ForEach(Idle, arrays => arrays.Clear());
            _kept = 0;
        }
    }
}
