namespace Certify.Testing;

/// <summary>The shapes that a test would like to try, the most telling first. Their data is not yet chosen.</summary>
internal sealed class WantedShapes(Random random)
{
    private static readonly int[] Tiny = [0, 1, 2, 3, 5];
    private static readonly int[] LargeCubes = [127, 128, 129, 257];
    private static readonly int[] LargeSquares = [257, 513, 1025];
    private static readonly int[] SumLengths = [1, 2, 3, 4, 9, 16, 33, 64, 131, 256, 1031, 4096, 65_539];
    private static readonly int[] Sides = [3, 35];

    /// <summary>For the main kind of data.</summary>
    public IEnumerable<KernelCase> Core() =>
        Cube(Tiny).Concat(Cubes(4, 8, 16, 32)).Concat(EachDimension(Enumerable.Range(1, 40).Union(LikelySizes.Edges), others: 4));

    /// <summary>One dimension past the reach of a 16-bit index or of a launch limit.</summary>
    public static IEnumerable<KernelCase> Thin()
    {
        foreach (var (size, few) in new[] { ((1 << 16) + 3, 3), ((1 << 20) + 3, 2) })
        {
            yield return new KernelCase(size, few - 1, few);
            yield return new KernelCase(few, size, few - 1);
            yield return new KernelCase(few, few - 1, size);
        }
    }

    /// <summary>Large enough in several dimensions for a kernel to block them and to start its threads.</summary>
    public IEnumerable<KernelCase> Large() =>
    [
        .. Cubes(64),
        .. LargeCubes.Select(size => new KernelCase(size, size, size)),
        .. EachDimension(LikelySizes.Edges.Where(size => size is > 16 and <= 1031), others: 36),
        .. LargeSquares.SelectMany(size => new KernelCase[] { new(size, size, 2), new(size, 2, size), new(2, size, size) }),
    ];

    /// <summary>For the kinds of data that are about values: short and long sums, in and beyond a vector of entries.</summary>
    public static IEnumerable<KernelCase> OfValues() =>
        from inner in SumLengths
        from side in Sides.Take(inner <= 256 ? 2 : 1)
        select new KernelCase(side, inner, side - 1);

    /// <summary>Any combination of likely sizes, or of any sizes up to those.</summary>
    public KernelCase Next()
    {
        return new KernelCase(Size(), Size(), Size());

        int Size()
        {
            int edge = LikelySizes.Edges[random.Next(LikelySizes.Edges.Length)];
            return random.Next(3) == 0 ? random.Next(1, edge) : edge;
        }
    }

    private static IEnumerable<KernelCase> Cube(int[] sizes) =>
        from m in sizes from k in sizes from n in sizes select new KernelCase(m, k, n);

    private static IEnumerable<KernelCase> Cubes(params int[] widths) =>
        widths.SelectMany(width => Cube(LikelySizes.Around(width)));

    /// <summary>
    /// Each size in each dimension, with the other two between half of <paramref name="others"/> and all of it.
    /// </summary>
    private IEnumerable<KernelCase> EachDimension(IEnumerable<int> sizes, int others) =>
        from size in sizes
        from dimension in Enumerable.Range(0, 3)
        select new KernelCase(Up(others), Up(others), Up(others)).WithSize(dimension, size);

    private int Up(int most) => random.Next(most / 2, most + 1);
}
