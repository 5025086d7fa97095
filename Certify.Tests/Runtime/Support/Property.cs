using System.Globalization;

namespace Certify.Tests.Runtime;

/// <summary>Runs a test for a fixed sequence of seeds. CERTIFY_TEST_MULTIPLIER scales its length.</summary>
internal static class Property
{
    private static readonly double Multiplier =
        double.Parse(Environment.GetEnvironmentVariable("CERTIFY_TEST_MULTIPLIER") ?? "1", CultureInfo.InvariantCulture);

    public static void ForSeeds(int count, Action<Random> test)
    {
        for (int seed = 0; seed < count * Multiplier; seed++)
        {
            try
            {
                test(new Random(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Failed with seed {seed}.", failure);
            }
        }
    }
}
