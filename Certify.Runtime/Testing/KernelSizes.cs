namespace Certify.Testing;

/// <summary>The sizes that a kernel supports in one dimension. By default, all from 0 on.</summary>
public sealed record KernelSizes
{
    /// <summary>The least size.</summary>
    public int Min { get; init => field = AtLeast(0, value, nameof(Min)); }

    /// <summary>The largest size.</summary>
    public int Max { get; init => field = AtLeast(0, value, nameof(Max)); } = int.MaxValue;

    /// <summary>What every size is a multiple of.</summary>
    public int MultipleOf { get; init => field = AtLeast(1, value, nameof(MultipleOf)); } = 1;

    private static int AtLeast(int least, int value, string name) =>
        value >= least ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be at least {least}.");
}
