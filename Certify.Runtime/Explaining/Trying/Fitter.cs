using System.Globalization;
using System.Numerics;

namespace Certify.Explaining;

/// <summary>Numbers that make a model reproduce the wrong entries, and the bits that it takes to write them down.</summary>
internal sealed record Solution(EntryValue[] Values, double Bits)
{
    public EntryValue Value => Values[0];
}

/// <summary>Solves for the numbers in a guess, from the wrong entries of a sample.</summary>
internal sealed class Fitter(EntrySample sample, Numbers numbers, GuessTester tester)
{
    private const int MostDigits = 17;

    /// <summary>For a number's sign and its exponent.</summary>
    private const int BitsPerNumber = 3;

    /// <summary>A rounder number is preferred if it leaves no more than this many times as much unexplained.</summary>
    private const int RoundingSlack = 2;

    /// <summary>The roundest x for which each entry is its baseline plus x times its slope.</summary>
    public Solution? Line(Func<Spot, EntryValue> baseline, Func<Spot, EntryValue> slope)
    {
        EntryValue[]? values = numbers.Modulus.IsZero ? LeastSquares(baseline, slope) : ModularSlope(baseline, slope);
        return values is null ? null : Roundest(values, (spot, x) => baseline(spot) + (x[0] * slope(spot)));
    }

    /// <summary>The x for which Σ x·slope comes nearest to each entry less its baseline.</summary>
    /// <returns>Null if that is not unique, or if the arithmetic is exact and it is not whole.</returns>
    public EntryValue[]? LeastSquares(Func<Spot, EntryValue> baseline, params Func<Spot, EntryValue>[] slopes)
    {
        // The normal equations, with their right side in the last column.
        int unknowns = slopes.Length;
        EntryValue[][] equations = [.. slopes.Select(_ => new EntryValue[unknowns + 1])];

        // Where there is no rounding to average out, a few entries settle it.
        IEnumerable<Spot> spots = numbers.IsFloatingPoint
            ? sample.Wrong
            : sample.Wrong.Where(spot => slopes[0](spot) != 0).Take((2 * unknowns) - 1);
        foreach (Spot spot in spots)
        {
            EntryValue weight =
                numbers.IsFloatingPoint ? 1 / Math.Max(spot.Noise, numbers.NoiseOf(spot.Actual, 0)) : (EntryValue)1L;
            EntryValue[] row =
                [.. slopes.Select(slope => slope(spot) * weight), numbers.Difference(spot.Actual, baseline(spot)) * weight];
            for (int i = 0; i < unknowns; i++)
            {
                EntryValue conjugate = row[i].IsFloatingPoint ? Complex.Conjugate((Complex)row[i]) : row[i];
                for (int j = 0; j <= unknowns; j++)
                {
                    equations[i][j] += conjugate * row[j];
                }
            }
        }

        // Cramer's rule.
        int[] columns = [.. Enumerable.Range(0, unknowns)];
        EntryValue determinant = Determinant(equations, columns);
        EntryValue NumeratorOf(int unknown) => Determinant(equations, [.. columns.Select(j => j == unknown ? unknowns : j)]);
        EntryValue?[] solution = [.. columns.Select(unknown => Quotient(NumeratorOf(unknown), determinant))];
        return solution.Contains(null) ? null : [.. solution.OfType<EntryValue>()];
    }

    /// <summary>The values with as few digits as still reproduce the wrong entries; null if even they do not.</summary>
    public Solution? Roundest(EntryValue[] values, Func<Spot, EntryValue[], EntryValue> model)
    {
        double best = tester.Loss(spot => model(spot, values));
        if (!double.IsFinite(best))
        {
            return null;
        }

        if (!numbers.IsFloatingPoint)
        {
            return new Solution(values, values.Sum(value => BitsPerNumber + ((BigInteger)value).GetBitLength()));
        }

        for (int digits = 1; ; digits++)
        {
            EntryValue[] rounded = Array.ConvertAll(values, value => Round((Complex)value, digits));
            if (digits == MostDigits || tester.Loss(spot => model(spot, rounded)) <= Math.Max(RoundingSlack * best, 1.0 / 8))
            {
                return new Solution(rounded, values.Length * (BitsPerNumber + (digits * Math.Log2(10))));
            }
        }
    }

    /// <summary>Both parts are rounded at the same place, so that a real number stays one.</summary>
    private static EntryValue Round(Complex value, int digits)
    {
        double place = Math.Floor(Math.Log10(Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)))) - digits;
        return new Complex(Part(value.Real), Part(value.Imaginary));

        double Part(double part)
        {
            double kept = Math.Floor(Math.Log10(Math.Abs(part))) - place;
            return kept >= 1
                ? double.Parse(part.ToString($"E{(int)kept - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                : 0;
        }
    }

    private static EntryValue Determinant(EntryValue[][] rows, int[] columns)
    {
        EntryValue[] row = rows[^columns.Length];
        if (columns.Length == 1)
        {
            return row[columns[0]];
        }

        EntryValue sum = default;
        for (int i = 0; i < columns.Length; i++)
        {
            EntryValue term = row[columns[i]] * Determinant(rows, [.. columns[..i], .. columns[(i + 1)..]]);
            sum = i % 2 == 0 ? sum + term : sum - term;
        }

        return sum;
    }

    private EntryValue? Quotient(EntryValue dividend, EntryValue divisor)
    {
        if (divisor == 0)
        {
            return null;
        }

        if (dividend.IsFloatingPoint || divisor.IsFloatingPoint)
        {
            EntryValue quotient = (Complex)dividend / (Complex)divisor;
            return quotient.IsFinite ? quotient : default(EntryValue?);
        }

        if (!numbers.Modulus.IsZero)
        {
            return ModularQuotient((BigInteger)dividend, (BigInteger)divisor);
        }

        var (whole, remainder) = BigInteger.DivRem((BigInteger)dividend, (BigInteger)divisor);
        return remainder.IsZero ? whole : default(EntryValue?);
    }

    /// <summary>Solves one congruence, at the entry whose slope has least in common with the modulus.</summary>
    private EntryValue[]? ModularSlope(Func<Spot, EntryValue> baseline, Func<Spot, EntryValue> slope)
    {
        Spot spot = sample.Wrong.MinBy(at => BigInteger.GreatestCommonDivisor((BigInteger)slope(at), numbers.Modulus))!;
        return Quotient(spot.Actual - baseline(spot), slope(spot)) is { } value ? [value] : null;
    }

    /// <summary>The x nearest to zero with x·divisor ≡ dividend.</summary>
    private BigInteger? ModularQuotient(BigInteger dividend, BigInteger divisor)
    {
        // Euclid's algorithm keeps multiplier·divisor ≡ remainder.
        BigInteger modulus = numbers.Modulus;
        var (remainder, nextRemainder) = (modulus, ((divisor % modulus) + modulus) % modulus);
        var (multiplier, nextMultiplier) = (BigInteger.Zero, BigInteger.One);
        while (!nextRemainder.IsZero)
        {
            BigInteger quotient = remainder / nextRemainder;
            (remainder, nextRemainder) = (nextRemainder, remainder - (quotient * nextRemainder));
            (multiplier, nextMultiplier) = (nextMultiplier, multiplier - (quotient * nextMultiplier));
        }

        if (remainder == modulus || !(dividend % remainder).IsZero)
        {
            return null;
        }

        BigInteger period = modulus / remainder;
        BigInteger value = dividend / remainder * multiplier % period;
        return 2 * BigInteger.Abs(value) > period ? value - (value.Sign * period) : value;
    }
}
