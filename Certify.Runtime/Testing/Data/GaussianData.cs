using System.Numerics;

namespace Certify.Testing;

/// <summary>Normally distributed numbers.</summary>
internal static class GaussianData
{
    private const int Count = 512;

    /// <summary>Smaller ones are left out: they or their products would underflow in the narrow formats.</summary>
    private const double Least = 1.0 / 8;

    public static EntryValue[] Values(bool isComplex, Random random) =>
        [.. Enumerable.Range(0, Count).Select(_ => (EntryValue)new Complex(Next(random), isComplex ? Next(random) : 0))];

    /// <summary>By the transform of Box and Muller.</summary>
    private static double Next(Random random)
    {
        while (true)
        {
            double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
            double value = radius * double.CosPi(2 * random.NextDouble());
            if (Math.Abs(value) >= Least)
            {
                return value;
            }
        }
    }
}
