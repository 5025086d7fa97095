namespace Certify.Testing;

/// <summary>The kinds of entries that a kernel is tested on, from the simplest up.</summary>
[Flags]
public enum KernelData
{
    /// <summary>No kind.</summary>
    None = 0,

    /// <summary>Every entry is 1. A failure is simplified to this if it can be.</summary>
    Ones = 1,

    /// <summary>1, 2, 3 and so on, over and over. A failure is simplified to this if ones hide it.</summary>
    Counting = 2,

    /// <summary>Random integers up to 7 in magnitude, whose sums are exact in any order, also in floating point.</summary>
    SmallIntegers = 4,

    /// <summary>The largest integers whose sums still fit C's type, or the largest residues.</summary>
    Extremes = 8,

    /// <summary>Random floating-point numbers with all their bits, which show lost precision.</summary>
    Gaussian = 16,

    /// <summary>Every kind that suits the types.</summary>
    All = Ones | Counting | SmallIntegers | Extremes | Gaussian,
}
