using System.Numerics;
using Certify.Reductions;
using Certify.Tests.Runtime;

namespace Certify.Tests.Reductions;

/// <summary>The paper's counterexample to testing x(r)ᵀ·D·x(r), with x(r) = (1, r, r², …), in place of D.</summary>
public class AppendixTests
{
    private static readonly BigInteger[,] A = { { 1, 2 }, { 3, 4 } }, B = { { 5, 6 }, { 7, 8 } }, C = { { 19, 21 }, { 44, 50 } };

    [Fact]
    public void The_quadratic_form_is_blind_to_the_counterexample()
    {
        BigInteger[,] d = Oracle.Multiply(A, B).Plus(C.Map(BigInteger.Negate));
        Assert.Equal([0, 1, -1, 0], d.Cast<BigInteger>());

        // The form has degree 2 in r, so three roots would already make it zero.
        Assert.All(Enumerable.Range(-5, 11), r =>
        {
            BigInteger[,] x = { { 1 }, { r } };
            Assert.Equal(0, Oracle.Multiply(x.Transposed(), Oracle.Multiply(d, x))[0, 0]);
        });
    }

    [Fact]
    public void The_polynomial_g_sees_it()
    {
        // g(X) = X² − X
        Assert.Equal(90, IdentityTestReduction.Reduce(A, B, C).Single().Evaluate(10));
        Assert.False(IdentityTestReduction.Verify(A, B, C, new DeterministicIdentityTester()).Passed);
        Assert.False(IdentityTestReduction.Verify(A, B, C, new RandomizedIdentityTester()).Passed);
    }

    [Theory]
    [InlineData(CheckAlgorithm.Checksum)]
    [InlineData(CheckAlgorithm.Polynomial)]
    public void The_deterministic_checks_see_it(CheckAlgorithm algorithm)
    {
        var options = new CertifyOptions { Algorithm = algorithm, MaxErrors = 2, SecurityBits = 0 };

        Assert.Equal(Verdict.Rejected, MatMul.Verify(A, B, C, options).Verdict);
    }
}
