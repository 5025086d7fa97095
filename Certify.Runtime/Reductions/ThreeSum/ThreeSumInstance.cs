using System.Collections.Immutable;

namespace Certify.Reductions;

/// <summary>Three sets of integers. A solution is an x in the first and a y in the second whose sum is in the third.</summary>
public sealed class ThreeSumInstance
{
    /// <summary>Copies the three sets. A number that is given twice counts once.</summary>
    /// <exception cref="ArgumentNullException">A set is null.</exception>
    public ThreeSumInstance(IEnumerable<long> first, IEnumerable<long> second, IEnumerable<long> third) =>
        (First, Second, Third) = (SetOf(first, nameof(first)), SetOf(second, nameof(second)), SetOf(third, nameof(third)));

    /// <summary>The candidates for x, in ascending order.</summary>
    public ImmutableArray<long> First { get; }

    /// <summary>The candidates for y, in ascending order.</summary>
    public ImmutableArray<long> Second { get; }

    /// <summary>The candidates for x + y, in ascending order.</summary>
    public ImmutableArray<long> Third { get; }

    /// <summary>Whether the numbers at three indices are a solution. The sum is taken in 128 bits, so it never wraps.</summary>
    internal bool IsSolvedBy(int first, int second, int third) => (Int128)First[first] + Second[second] == Third[third];

    private static ImmutableArray<long> SetOf(IEnumerable<long> numbers, string name) =>
        [.. (numbers ?? throw new ArgumentNullException(name)).Distinct().Order()];
}
