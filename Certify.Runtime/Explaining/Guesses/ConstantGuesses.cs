using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>Every entry is multiplied by one number, or has one number added to it.</summary>
internal static class ConstantGuesses
{
    private const string Factor = "Constant factor";

    public static IEnumerable<Guess> Of(CauseSearch search) => search.Numbers.IsBoolean
        ? []
        : new[] { Scaled(search, -1), OfAll(search), OfProduct(search), Divisor(search), Offset(search) }.OfType<Guess>();

    private static Guess? OfAll(CauseSearch search)
    {
        Solution? solution = search.Fitter.Line(_ => default, spot => spot.Expected);
        if (solution is null || solution.Value == 0 || solution.Value == -1)
        {
            return null;
        }

        return Scaled(search, solution.Value) with { Bits = solution.Bits, Fitted = 1 };
    }

    private static Guess Scaled(CauseSearch search, EntryValue factor)
    {
        Step[] steps = [.. search.Failed.Steps, new Step(StepKind.Times, factor, HasView: false)];
        var (title, finding) = factor == -1
            ? ("Wrong sign", "C is the true result negated")
            : (Factor, $"C is {factor} times the true result");
        return new Guess(title, finding, spot => new(factor * spot.Expected, spot.Noise * factor.Size))
        {
            Brief = factor == -1 ? null : factor.ToString(),
            Hint = factor == 2 ? "A kernel that adds to C does that when it runs twice." : null,
            Advice = AdviceFor(factor, search, "at the end of the chain"),
            Holds = search.CheckOf(() => search.Failed.Restate(steps)),
        };
    }

    /// <summary>The addends are as they should be.</summary>
    private static Guess? OfProduct(CauseSearch search)
    {
        Solution? solution = search.Product.Addends.Length == 0
            ? null
            : search.Fitter.Line(spot => spot.Addend, spot => spot.Expected - spot.Addend);
        if (solution is not { Value: var factor })
        {
            return null;
        }

        Step[] steps = search.Failed.Steps;
        int zeroPoints = steps.Count(StepGuesses.IsZeroPoint);
        Step[] restated = [.. steps[..zeroPoints], new Step(StepKind.Times, factor, HasView: false), .. steps[zeroPoints..]];
        string finding = $"AB counts {factor} times, and the addends as they should";
        return new Guess(
            Factor, finding, spot => new(spot.Addend + (factor * (spot.Expected - spot.Addend)), spot.Noise * factor.Size))
        {
            Brief = $"{factor} for AB",
            Bits = solution.Bits,
            Fitted = 1,
            Advice = AdviceFor(factor, search, "before the first Plus"),
            Holds = search.CheckOf(() => search.Failed.Restate(restated)),
        };
    }

    private static string? AdviceFor(EntryValue factor, CauseSearch search, string place) => search.Failed.Steps.Length == 0
        ? search.Advice.Step($".Times({factor})", $"set Alpha = \"{factor}\"")
        : search.Advice.Either($"put .Times({factor}) {place}", "make that factor a part of Alpha");

    /// <summary>Integers that are divided, or shifted right. No step can state that.</summary>
    private static Guess? Divisor(CauseSearch search)
    {
        if (search.Numbers.Kind != ArithmeticKind.Exact)
        {
            return null;
        }

        Spot largest = search.Sample.Wrong.MaxBy(spot => spot.Actual.Log2)!;
        double ratio = Math.Round(((Complex)largest.Expected / (Complex)largest.Actual).Real);
        if (!(ratio is >= 2 and < long.MaxValue))
        {
            return null;
        }

        // A shift loses the remainder, so only the quotient can show that it is one.
        int shift = (int)Math.Round(Math.Log2(ratio));
        bool isExact = search.Sample.Wrong.TrueForAll(spot => spot.Actual * (long)ratio == spot.Expected);
        BigInteger divisor = isExact ? (long)ratio : BigInteger.One << shift;
        return new Guess(Factor, $"C is the true result divided by {divisor}", Predict)
        {
            Brief = $"1/{divisor}",
            Bits = divisor.GetBitLength(),
            Fitted = 1,
            Hint = "Check the sums before they are scaled down, or let C be floating point and state the factor.",
        };

        Prediction? Predict(Spot spot)
        {
            bool isQuotient = BigInteger.Abs(((BigInteger)spot.Actual * divisor) - (BigInteger)spot.Expected) < divisor;
            EntryValue value = isQuotient ? spot.Actual : (BigInteger)spot.Expected / divisor;
            return new(value, MostEvidence: Math.Max(0, spot.Actual.Log2));
        }
    }

    private static Guess? Offset(CauseSearch search)
    {
        if (search.Fitter.Line(spot => spot.Expected, _ => 1) is not { Value: var offset } solution)
        {
            return null;
        }

        return new Guess("Constant offset", $"every entry is the true one plus {offset}", spot => new(spot.Expected + offset))
        {
            Brief = offset.ToString(),
            Bits = solution.Bits,
            Fitted = 1,
            Hint = "That is a bias, or C's old contents if it was filled with that number and the kernel adds to it.",
            Advice = search.Advice.Step(".Plus(bias) or .Plus(oldC)", "set Bias or Accumulates"),
            Holds = search.CheckWithAddend(new Axis(IsRows: true), RowOfOffsets),
        };

        EntryValue[] RowOfOffsets() => [.. Enumerable.Repeat(offset, search.Product.Columns)];
    }
}
