using Certify.Checking;

namespace Certify.Tests.Runtime;

/// <summary>Checks of C = AB + addend, which users reach through the attribute.</summary>
internal static class Accumulating
{
    public static Certificate Verify(MatrixView a, MatrixView b, MatrixView addend, MatrixView c, CertifyOptions options) =>
        Run(Goal.Verify, a, b, addend, c, options);

    public static Certificate Correct(MatrixView a, MatrixView b, MatrixView addend, MatrixView c, CertifyOptions options) =>
        Run(RepairGoal.Instance, a, b, addend, c, options);

    private static Certificate Run(
        Goal goal, MatrixView a, MatrixView b, MatrixView addend, MatrixView c, CertifyOptions options) =>
        new(Check.Run(new Request(goal, options, default), new(a, "a"), new(b, "b"), new(c, "c"), new(addend, "addend")));
}
