namespace Certify.Core;

/// <summary>What the secret check of a prepared operand made of a product. By default, it could not speak about it.</summary>
internal readonly record struct Attempt
{
    public static Attempt NotMade => default;

    public static Attempt Unsuited => new() { NeedsAnotherSecret = true };

    /// <summary>
    /// Whether a secret that is drawn for this product would serve it better. That reveals nothing of this one.
    /// </summary>
    public bool NeedsAnotherSecret { get; private init; }

    /// <summary>What it established, if that settles the product once any <see cref="WrongRows"/> have been recomputed.</summary>
    public Guarantee? Guarantee { get; private init; }

    /// <summary>Whether the secret spoke against the product, and so must not be used again.</summary>
    public bool HasFailed { get; private init; }

    /// <summary>In exact arithmetic, the rows that are certainly wrong.</summary>
    public (ExactProblem Problem, List<int> Rows)? WrongRows { get; private init; }

    /// <summary>In floating point, the probability with which the secret could have accepted a wrong product.</summary>
    public double MissProbability { get; private init; }

    /// <summary>In floating point, the <see cref="Leeway"/> that the product needs if it is honest.</summary>
    public double WantedLevel { get; private init; }

    public static Attempt Passed(Guarantee guarantee) => new() { Guarantee = guarantee };

    public static Attempt FoundWrong(ExactProblem problem, List<int> rows, Guarantee guarantee) =>
        new() { Guarantee = guarantee, HasFailed = true, WrongRows = (problem, rows) };

    public static Attempt Tripped(double missProbability, double wantedLevel) =>
        new() { HasFailed = true, MissProbability = missProbability, WantedLevel = wantedLevel };
}
