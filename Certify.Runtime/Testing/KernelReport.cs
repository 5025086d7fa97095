using System.Diagnostics;

namespace Certify.Testing;

/// <summary>What a <see cref="KernelTest"/> found, or what it covered.</summary>
public sealed class KernelReport
{
    private readonly string _text;

    internal KernelReport(IReadOnlyList<KernelCase> passedCases, KernelFailure? failure, string text)
    {
        PassedCases = passedCases;
        Failure = failure;
        _text = text;
    }

    /// <summary>Whether no case failed, and at least one had a term to add up.</summary>
    public bool Passed => Failure is null && PassedCases.Any(passed => !passed.IsEmpty);

    /// <summary>Null if no case failed. That is no pass if nothing could be tested.</summary>
    public KernelFailure? Failure { get; }

    /// <summary>The cases that passed, up to the first that failed.</summary>
    public IReadOnlyList<KernelCase> PassedCases { get; }

    /// <summary>Fails the surrounding test, under any framework.</summary>
    /// <exception cref="KernelTestException">It has not <see cref="Passed"/>.</exception>
    [StackTraceHidden]
    public void ThrowIfFailed()
    {
        if (!Passed)
        {
            throw new KernelTestException(this);
        }
    }

    /// <summary>The failure, or what was covered, for a person.</summary>
    public override string ToString() => _text;
}
