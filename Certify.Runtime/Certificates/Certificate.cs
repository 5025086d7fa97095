using Certify.Certificates;

namespace Certify;

/// <summary>What a check established about C = AB. It may be more than was asked, and is never more than is true.</summary>
public sealed class Certificate
{
    internal Certificate()
    {
    }

    /// <summary>How the check ended.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>m, the height of A and of C.</summary>
    public int Rows { get; internal init; }

    /// <summary>k, the width of A and the height of B.</summary>
    public int Inner { get; internal init; }

    /// <summary>n, the width of B and of C.</summary>
    public int Columns { get; internal init; }

    /// <summary>The sense in which C was compared with AB.</summary>
    public ArithmeticKind Arithmetic { get; internal init; }

    /// <summary>The modulus of <see cref="ArithmeticKind.Modular"/> arithmetic; otherwise null.</summary>
    public long? Modulus { get; internal init; }

    /// <summary>The algorithm that the verdict rests on; never <see cref="CheckAlgorithm.Auto"/>.</summary>
    public CheckAlgorithm Algorithm { get; internal init; }

    /// <summary>
    /// No result with between 1 and this many wrong entries can pass the check, whatever their values and places.
    /// It is 0 in floating point.
    /// </summary>
    public long ProvenErrors { get; internal init; }

    /// <summary>
    /// An upper bound on the probability that any wrong result passes the check: 0 where that is impossible, and 1 where nothing
    /// is claimed beyond <see cref="ProvenErrors"/>. In floating point it covers errors above <see cref="Resolution"/>.
    /// </summary>
    public double MissProbability { get; internal init; }

    /// <summary>
    /// In floating point, the error in an entry [i, j], relative to ‖row i of A‖·‖column j of B‖ and apart from underflow,
    /// above which <see cref="MissProbability"/> holds. It is 0 in exact arithmetic.
    /// </summary>
    /// <remarks>For a method that accumulates, the norms take in what C held before, as if it were more terms of the product.</remarks>
    public double Resolution { get; internal init; }

    /// <summary>Up to 16 of the entries that were wrong, by row and then column. A rejection has at least one.</summary>
    public IReadOnlyList<Mismatch> Mismatches { get; internal init; } = [];

    /// <summary>How many entries of C were wrong and have been overwritten.</summary>
    public long RepairedEntries { get; internal init; }

    /// <summary>What is known about the cause of a failure, in a sentence for a person; otherwise null.</summary>
    public string? Diagnosis { get; internal init; }

    /// <summary>The verdict, the guarantee and the first wrong entries, for a person.</summary>
    public override string ToString() => CertificateText.Describe(this);
}
