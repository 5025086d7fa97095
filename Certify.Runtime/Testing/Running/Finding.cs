namespace Certify.Testing;

/// <summary>One call that went wrong.</summary>
/// <param name="Case">Its case.</param>
/// <param name="Setup">How its matrices lay.</param>
/// <param name="Fault">How it went wrong.</param>
/// <param name="Sentence">The same for a person.</param>
internal sealed record Finding(KernelCase Case, Setup Setup, KernelFault Fault, string Sentence)
{
    public Certificate? Certificate { get; init; }

    public Exception? Exception { get; init; }

    /// <summary>A, B and C, written out if they are small.</summary>
    public string[] Matrices { get; init; } = [];

    /// <summary>The entries of a wrong C.</summary>
    public Array? Result { get; init; }

    /// <summary>Whether it may have come only from arrays that are longer than their matrices.</summary>
    public bool MayBeOfLengths { get; init; }
}
