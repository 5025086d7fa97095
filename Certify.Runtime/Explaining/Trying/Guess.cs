using Certify.Core;

namespace Certify.Explaining;

/// <summary>What a faulty kernel would have written to an entry.</summary>
/// <param name="Value">The entry.</param>
/// <param name="Noise">The rounding of other entries that it was taken from.</param>
/// <param name="MostEvidence">The bits that a match can prove, if the guess only describes the actual entry.</param>
internal readonly record struct Prediction(EntryValue Value, double Noise = 0, double MostEvidence = double.PositiveInfinity)
{
    /// <summary>That C holds the true value of another entry.</summary>
    public static Prediction? From(Spot? source) => source is null ? null : new(source.Expected, source.Noise);
}

/// <summary>A possible cause of a wrong product, which says what C would hold.</summary>
/// <param name="Title">The cause's name.</param>
/// <param name="Finding">What is true of C if the guess is right, as a clause.</param>
/// <param name="Predict">Null for an entry of which the guess says nothing.</param>
internal sealed record Guess(string Title, string Finding, Func<Spot, Prediction?> Predict)
{
    /// <summary>Its values in a few words, for a list of causes.</summary>
    public string? Brief { get; init; }

    /// <summary>How many bits it takes to write its values down. Fewer make a simpler cause.</summary>
    public double Bits { get; init; }

    /// <summary>How many wrong entries its values were solved from. Those are no evidence.</summary>
    public int Fitted { get; init; }

    /// <summary>Where to look for the fault.</summary>
    public string? Hint { get; init; }

    /// <summary>How to state it in the claim, which would make C pass.</summary>
    public string? Advice { get; init; }

    /// <summary>Checks a whole block of C against it; null if no check can.</summary>
    public Func<Block, bool>? Holds { get; init; }

    /// <summary>What it is called if that check fails, and the entries tested still prove it.</summary>
    public Guess? Otherwise { get; init; }

    /// <summary>Whether it is rounding and no fault of logic.</summary>
    public bool IsRounding { get; init; }

    /// <summary>Whether it fits so much that it means nothing unless it explains the right entries too.</summary>
    public bool IsLoose { get; init; }

    /// <summary>Whether it has a number for each row or each column.</summary>
    public bool IsPerLine { get; init; }

    /// <summary>Whether what it describes has been seen whole, so that the entries tested need not prove it.</summary>
    public bool IsEvident { get; init; }

    public bool HasValues => Fitted > 0 || Bits > 0;
}
