namespace Certify.Reductions;

/// <summary>Decides whether a circuit computes the zero polynomial.</summary>
public interface IIdentityTester
{
    /// <summary>Tests a circuit. The zero polynomial must always pass.</summary>
    IdentityTestResult Test(ArithmeticCircuit circuit, CancellationToken cancellation = default);
}

/// <summary>The outcome of an identity test. The default value has not passed.</summary>
/// <param name="Passed">Whether the polynomial was found to be zero. If not, it is certainly not zero.</param>
/// <param name="MissProbability">An upper bound on the chance that a polynomial other than zero passes this test.</param>
public readonly record struct IdentityTestResult(bool Passed, double MissProbability);
