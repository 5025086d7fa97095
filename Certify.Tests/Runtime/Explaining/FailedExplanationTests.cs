using Certify.Core;
using Certify.Explaining;

namespace Certify.Tests.Runtime;

public class FailedExplanationTests
{
    private static readonly int[,] A = new Random(1).Integers(50, 50), B = new Random(2).Integers(50, 50);
    private static readonly int[,] Right = Oracle.Multiply(A.Big(), B.Big()).As<int>();

    [Theory]
    [InlineData(false, Verdict.Rejected)]
    [InlineData(true, Verdict.Corrected)]
    public void An_exception_while_explaining_loses_neither_the_verdict_nor_the_repair(bool repairs, Verdict verdict)
    {
        int[,] wrong = Right.Map(entry => 2 * entry), c = wrong.Copy();

        Certificate certificate = Run(repairs, c, () => throw new FormatException("12345"), default);

        Assert.Equal(verdict, certificate.Verdict);
        Assert.Equal(repairs ? Right : wrong, c);
        Assert.NotEmpty(certificate.Mismatches);
        Assert.All(certificate.Mismatches, at => Assert.Equal(Right[at.Row, at.Column], at.Expected));
        Assert.Contains(nameof(FormatException), certificate.Diagnosis, StringComparison.Ordinal);
        Assert.DoesNotContain("12345", certificate.Diagnosis, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cancellation_while_explaining_leaves_C_as_it_was()
    {
        int[,] wrong = Right.Map(entry => 2 * entry), c = wrong.Copy();
        using var cancellation = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() => Run(repairs: true, c, cancellation.Cancel, cancellation.Token));
        Assert.Equal(wrong, c);
    }

    private static Certificate Run(bool repairs, int[,] c, Action whileExplaining, CancellationToken cancellation)
    {
        var request = new Request(repairs ? RepairGoal.Instance : Goal.Verify, null, cancellation);
        return MatMul.Of(A, B).Run(request, c, new Caller { Advice = new InterruptedAdvice(whileExplaining) });
    }

    private sealed class InterruptedAdvice(Action interrupt) : Advice(null)
    {
        public override string Choose(string inCall, string inAttribute)
        {
            interrupt();
            return inCall;
        }
    }
}
