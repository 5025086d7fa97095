using Certify.Testing;
using static Certify.Testing.KernelFault;

namespace Certify.Tests.Testing;

/// <summary>The failure that a faulty kernel must produce, so that one for another reason does not count.</summary>
/// <param name="Fault">Its kind.</param>
/// <param name="Shape">The shape that it is shrunk to: m, k and n.</param>
/// <param name="Data">The kind of entries that it is simplified to.</param>
/// <param name="Words">What the report says of this bug in particular.</param>
internal sealed record ExpectedFailure(KernelFault Fault, (int, int, int) Shape, KernelData Data, params string[] Words)
{
    /// <summary>How the diagnosis starts. Every <see cref="WrongProduct"/> must state it.</summary>
    public string Diagnosis { get; init; }

    /// <summary>The type of what the kernel throws, if it does.</summary>
    public Type Exception { get; init; }

    public void AssertIsIn(KernelReport report)
    {
        TestContext.Current.TestOutputHelper.WriteLine(report.ToString());
        KernelFailure failure = report.Failure;
        Assert.False(report.Passed);
        Assert.NotNull(failure);
        Assert.Equal((Fault, Shape, Data), (failure.Fault, (failure.Rows, failure.Inner, failure.Columns), failure.Case.Data));
        Assert.All(Words, words => Assert.Contains(words, report.ToString()));
        Assert.Equal(Exception, failure.Exception?.GetType());

        bool isOfProduct = Fault is WrongProduct or ReadsOldContents or ReadsPadding or VariesBetweenRuns;
        Assert.Equal(isOfProduct ? Verdict.Rejected : null, failure.Certificate?.Verdict);
        if (Fault == WrongProduct)
        {
            Assert.NotNull(Diagnosis);
            Assert.StartsWith(Diagnosis, failure.Diagnosis);
        }
    }
}
