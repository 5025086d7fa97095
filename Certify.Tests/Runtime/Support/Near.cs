namespace Certify.Tests.Runtime;

internal static class Near
{
    /// <summary>Asserts equality up to the rounding of a formula.</summary>
    public static void Equal(double expected, double actual, double share = 1e-11) => Assert.True(
        expected == actual || Math.Abs(actual - expected) <= share * Math.Abs(expected), $"Expected {expected}, got {actual}.");

    public static void Equal(IEnumerable<double> expected, ReadOnlySpan<double> actual, double share = 1e-11)
    {
        Assert.Equal(expected.Count(), actual.Length);
        foreach (var (wanted, given) in expected.Zip(actual.ToArray()))
        {
            Equal(wanted, given, share);
        }
    }
}
