namespace Certify.Reductions;

/// <summary>Evaluates a circuit at one point more than its degree. It never errs, and takes O(n⁴) for an n×n product.</summary>
public sealed class DeterministicIdentityTester : IIdentityTester
{
    /// <inheritdoc/>
    public IdentityTestResult Test(ArithmeticCircuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);

        // Over a field, only the zero polynomial has more roots than its degree.
        long roots = 0;
        while (roots <= circuit.Degree && circuit.VanishesAt(roots, cancellation))
        {
            roots++;
        }

        return new IdentityTestResult(roots > circuit.Degree, MissProbability: 0);
    }
}
