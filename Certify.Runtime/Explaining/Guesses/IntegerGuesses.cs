using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>The kernel's integers wrap, saturate or are reduced where the claim says that they are not.</summary>
internal static class IntegerGuesses
{
    private const string OnTheWay = "Overflow on the way";

    private static readonly int[] Widths = [64, 32, 16];

    public static IEnumerable<Guess> Of(CauseSearch search) => search.Numbers switch
    {
        { IsFloatingPoint: true } => [],
        { IsBoolean: true } => Moduli(search),
        _ => Saturation(search).Concat(Wrapped(search)).Concat(Moduli(search)),
    };

    private static IEnumerable<Guess> Saturation(CauseSearch search)
    {
        const string Finding =
            "the wrong entries tested are what results when each pair of products is clamped to 16 bits, as pmaddubsw " +
            "(MultiplyAddAdjacent) does";
        if (search.Sample.Wrong.TrueForAll(CanSaturate))
        {
            yield return new Guess("16-bit saturation", Finding, Predict)
            {
                Hint = "Widen before adding, or keep one operand to 7 bits.",
            };
        }

        static bool CanSaturate(Spot spot) => spot.Terms is { IsWhole: true, AreDoubles: true, Magnitude: > short.MaxValue };

        static Prediction? Predict(Spot spot)
        {
            if (spot.Terms is not { AreDoubles: true, Left.Real: var a, Right.Real: var b })
            {
                return null;
            }

            double sum = 0;
            for (int l = 0; l < a.Length; l += 2)
            {
                double pair = (a[l] * b[l]) + (l + 1 < a.Length ? a[l + 1] * b[l + 1] : 0);
                sum += double.ClampNative(pair, short.MinValue, short.MaxValue);
            }

            return new(spot.Addend + (long)sum);
        }
    }

    private static IEnumerable<Guess> Wrapped(CauseSearch search)
    {
        bool isExact = search.Numbers.Kind == ArithmeticKind.Exact;
        foreach (int width in Widths)
        {
            if (isExact && search.Sample.Wrong.Exists(spot => spot.Error.Grain < width))
            {
                continue;
            }

            string errors = isExact ? $"every error tested is a multiple of 2^{width}, and is" : "the wrong entries tested are";
            foreach (Ring word in (Ring[])[Ring.Wrapping(width, isSigned: true), Ring.Wrapping(width, isSigned: false)])
            {
                bool isResidue = isExact && width < 64 && word.Canonical(-1).Sign > 0;
                string ofSums = $"{errors} what forming the sums in {width} bits gives";
                string ofTerms = $"{errors} what forming each term in {width} bits gives";
                yield return new Guess(OnTheWay, ofSums, spot => new(word.Canonical((BigInteger)spot.Sum)))
                {
                    Brief = $"{width} bits",
                    Hint = "Sum in a wider type.",
                    Advice = isResidue ? search.Advice.Set($"Modulus = {word.Modulus}") : null,
                };
                yield return new Guess(OnTheWay, ofTerms, spot => WithWrappedTerms(spot, word, width))
                {
                    Brief = $"{width} bits",
                    Hint = "Widen the operands before multiplying.",
                };
            }
        }
    }

    private static Prediction? WithWrappedTerms(Spot spot, Ring word, int width)
    {
        if (spot.Terms is not { } terms)
        {
            return null;
        }

        if (terms.Left.Bits + terms.Right.Bits < width)
        {
            return new(spot.Sum);
        }

        var sum = (BigInteger)spot.Addend;
        for (int l = 0; l < terms.Count; l++)
        {
            sum += word.Canonical((BigInteger)terms[l]);
        }

        return new(sum);
    }

    /// <summary>A modulus divides every error, and is larger than every entry.</summary>
    private static IEnumerable<Guess> Moduli(CauseSearch search)
    {
        bool isBoolean = search.Numbers.IsBoolean;
        IEnumerable<BigInteger> errors = search.Sample.Wrong.Select(spot => (BigInteger)(spot.Sum - spot.Actual));
        BigInteger modulus = isBoolean ? 2 : errors.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        if (modulus < 2)
        {
            yield break;
        }

        bool canBeStated = modulus <= long.MaxValue;
        string finding =
            isBoolean ? "each entry tested is the xor of its terms, and not their or" : $"C is the product modulo {modulus}";
        yield return new Guess("Modulus", finding, Predict)
        {
            Brief = search.Sample.IsRegular && !isBoolean ? $"a divisor of {modulus}" : $"{modulus}",
            Bits = isBoolean ? 0 : modulus.GetBitLength(),
            Fitted = isBoolean ? 0 : 1,
            Advice = canBeStated ? search.Advice.Set($"Modulus = {modulus}") : null,
            Holds = canBeStated && !isBoolean ? block => HoldsModulo(block, (long)modulus) : null,
            IsLoose = true,
        };

        // The % of many languages keeps the sign, so either residue will do.
        Prediction? Predict(Spot spot)
        {
            var (sum, actual) = ((BigInteger)spot.Sum, (BigInteger)spot.Actual);
            bool isResidue = BigInteger.Abs(actual) < modulus && ((sum - actual) % modulus).IsZero;
            return new(isResidue ? actual : sum % modulus, MostEvidence: BigInteger.Log(modulus, 2));
        }

        bool HoldsModulo(Block block, long value) =>
            search.Failed.Holds(search.Product.Slice(block), planner: new ExactPlanner(Ring.Modulo(value)));
    }
}
