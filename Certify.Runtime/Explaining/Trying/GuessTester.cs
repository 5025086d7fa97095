using System.Numerics;

namespace Certify.Explaining;

/// <summary>Where the entries that were tried agree with a guess, the widest first.</summary>
internal enum Reach
{
    Everywhere,

    /// <summary>Throughout the block that holds the wrong entries.</summary>
    InBox,

    /// <summary>At the wrong entries, while others among them are right.</summary>
    AtWrongEntries,
}

/// <summary>A guess that gives the wrong entries back.</summary>
/// <param name="Guess">The guess.</param>
/// <param name="Reach">What else it explains.</param>
/// <param name="Misfit">The bits that it takes to write down what it leaves of the errors.</param>
internal sealed record Fit(Guess Guess, Reach Reach, double Misfit)
{
    /// <summary>The length of the whole explanation. The shortest is the likeliest.</summary>
    public double Bits => Guess.Bits + Misfit;
}

/// <summary>
/// Tries guesses on a sample. One fits if it reproduces every wrong entry, and random errors would hardly have done the same.
/// </summary>
internal sealed class GuessTester(EntrySample sample, Numbers numbers)
{
    /// <summary>A guess without values must have odds of 2^this against chance, and one with values 2^4 times more.</summary>
    private const int EvidenceBits = 8;

    private const int EvidenceBitsWithValues = 12;

    /// <summary>The rounding of constant data, which all points one way, reaches this many times the typical bound.</summary>
    private const int Drift = 8;

    /// <summary>Beyond typical rounding, a guess may leave only this share of an error.</summary>
    private const double Unexplained = 1.0 / 16;

    /// <summary>What a kernel really loses is seldom less than this share of the typical bound.</summary>
    private const double LeastLoss = 1.0 / 32;

    /// <summary>
    /// The bits of luck that it takes to come this near to a wrong entry: a random value is as far from it as the true one is.
    /// </summary>
    public static double EvidenceOf(Spot spot, double residual) =>
        spot.Error.Log2 - Math.Max(Math.Log2(residual), Math.Min(spot.Grain, spot.Error.Log2) - 1);

    public Fit? Of(Guess guess)
    {
        double evidence = 0;
        double squares = 0;
        int tested = 0;
        foreach (Spot spot in sample.Wrong)
        {
            if (guess.Predict(spot) is not { } prediction)
            {
                continue;
            }

            var (residual, noise) = Compare(spot, prediction);
            if (!(residual <= Tolerance(spot, noise)))
            {
                return null;
            }

            tested++;
            evidence += tested > guess.Fitted ? Math.Min(EvidenceOf(spot, residual), prediction.MostEvidence) : 0;
            squares += residual == 0 ? 0 : Math.Pow(residual / noise, 2);
        }

        // Only a check of all of C shows that a guess leaves the right entries alone.
        evidence += guess.Holds is null ? 0 : tested * sample.PlaceBits;
        double needed = guess.Fitted > 0 ? EvidenceBitsWithValues : EvidenceBits + guess.Bits;
        if (!(evidence >= needed || guess.IsEvident) || 2 * tested < Math.Min(sample.Wrong.Count, 6))
        {
            return null;
        }

        // Equal entries are one observation.
        int observations = sample.IsRegular ? 1 : sample.Wrong.DistinctBy(spot => spot.Actual).Count();
        double misfit = observations * Math.Log2(Math.Max(Math.Sqrt(squares / tested) / LeastLoss, 1));
        return ReachOf(guess) is { } reach ? new Fit(guess, reach, misfit) : null;
    }

    /// <summary>The root mean square of what a model leaves of the wrong entries, in units of their noise.</summary>
    /// <returns>Infinity if it does not reproduce one.</returns>
    public double Loss(Func<Spot, EntryValue> model)
    {
        double squares = 0;
        foreach (Spot spot in sample.Wrong)
        {
            var (residual, noise) = Compare(spot, new Prediction(model(spot)));
            if (!(residual <= Tolerance(spot, noise)))
            {
                return double.PositiveInfinity;
            }

            squares += residual == 0 ? 0 : Math.Pow(residual / noise, 2);
        }

        return Math.Max(Math.Sqrt(squares / sample.Wrong.Count), LeastLoss);
    }

    /// <summary>How far a prediction may be from a wrong entry; 0 in exact arithmetic.</summary>
    public double ToleranceAt(Spot spot) => Tolerance(spot, Math.Max(spot.Noise, numbers.NoiseOf(spot.Actual, 0)));

    /// <summary>Whether two guesses are one explanation in other words.</summary>
    public bool AreAlike(Guess first, Guess second) => sample.Wrong.TrueForAll(spot =>
        first.Predict(spot) is not { } one
        || second.Predict(spot) is not { } other
        || SizeOf(numbers.Difference(one.Value, other.Value)) <= spot.Noise);

    private static double Tolerance(Spot spot, double noise) =>
        noise == 0 ? 0 : Math.Clamp(Unexplained * spot.Error.Size, noise, Drift * noise);

    private static double SizeOf(EntryValue difference) =>
        difference.IsFloatingPoint ? difference.Size : Math.Abs(((BigInteger)difference).Sign);

    private (double Residual, double Noise) Compare(Spot spot, Prediction prediction)
    {
        double noise = Math.Max(spot.Noise, numbers.NoiseOf(spot.Actual, 0)) + prediction.Noise;
        double residual = SizeOf(numbers.Difference(prediction.Value, spot.Actual));
        return double.IsFinite(noise) ? (residual, noise) : (double.PositiveInfinity, 0);
    }

    private Reach? ReachOf(Guess guess)
    {
        if (sample.Inside.TrueForAll(spot => Explains(guess, spot)))
        {
            return sample.Outside.TrueForAll(spot => Explains(guess, spot)) ? Reach.Everywhere : Reach.InBox;
        }

        // With few values, the wrong entries alone prove nothing: modulo 2 each is off by 1.
        bool leavesOnlyRightOnes = sample.Inside.TrueForAll(spot => IsRight(spot) || Explains(guess, spot));
        return leavesOnlyRightOnes && !guess.IsLoose && !numbers.HasFewValues ? Reach.AtWrongEntries : null;
    }

    public static bool IsRight(Spot spot) => SizeOf(spot.Error) <= Drift * spot.Noise;

    private bool Explains(Guess guess, Spot spot)
    {
        if (guess.Predict(spot) is not { } prediction)
        {
            return true;
        }

        var (residual, noise) = Compare(spot, prediction);
        bool isNearerThanTruth = residual <= SizeOf(spot.Error) + noise;
        return residual <= Drift * noise && isNearerThanTruth;
    }
}
