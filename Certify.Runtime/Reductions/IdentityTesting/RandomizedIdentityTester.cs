using Certify.Core;

namespace Certify.Reductions;

/// <summary>
/// Evaluates a circuit at a few points from the system's cryptographic generator, in O(n²) each for an n×n product. Where the
/// deterministic test needs no more points, it runs that one.
/// </summary>
public sealed class RandomizedIdentityTester : IIdentityTester
{
    private readonly double _allowedMiss;

    /// <summary>A tester that a nonzero polynomial passes with probability at most 2^−<paramref name="securityBits"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not from 1 to 256.</exception>
    public RandomizedIdentityTester(int securityBits = 40)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(securityBits, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(securityBits, 256);
        _allowedMiss = Math.ScaleB(1, -securityBits);
    }

    /// <inheritdoc/>
    public IdentityTestResult Test(ArithmeticCircuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);

        // A nonzero polynomial has at most Degree roots, so r independent uniform points are all roots with probability at most
        // (Degree/FieldSize)^r. The ratio is below ½, and each rounding is pushed to the side that keeps the bound true.
        double ratio = Math.BitIncrement(circuit.Degree / Math.BitDecrement(circuit.FieldSize));
        double miss = ratio;
        int count = 1;
        for (; miss > _allowedMiss; count++)
        {
            miss = Math.BitIncrement(miss * ratio);
        }

        if (count > circuit.Degree)
        {
            return new DeterministicIdentityTester().Test(circuit, cancellation);
        }

        ulong[] points = new ulong[count];
        Entropy.FillBelow(points, (ulong)circuit.FieldSize);
        return new IdentityTestResult(points.All(point => circuit.VanishesAt((long)point, cancellation)), miss);
    }
}
