using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// The kernel subtracts y from every entry of A, or z from every entry of B. An entry then changes by −y·Σb − z·Σa + k·y·z.
/// </summary>
internal sealed class ZeroPointGuesses
{
    private readonly CauseSearch _inquest;
    private readonly Dictionary<Spot, Slopes?> _slopes = new(ReferenceEqualityComparer.Instance);

    private ZeroPointGuesses(CauseSearch search) => _inquest = search;

    public static IEnumerable<Guess> Of(CauseSearch search)
    {
        bool applies = !search.Numbers.IsBoolean && search.Product.Parts == 1
            && search.Sample.Wrong.TrueForAll(spot => spot.Terms is { IsWhole: true })
            && !search.Failed.Steps.Any(step => StepGuesses.IsZeroPoint(step) && step.HasView);
        return applies ? new ZeroPointGuesses(search).All() : [];
    }

    private IEnumerable<Guess> All()
    {
        Fitter fitter = _inquest.Fitter;
        if (fitter.Line(spot => spot.Expected, spot => SlopesAt(spot)!.Left) is { } left)
        {
            yield return GuessOf(left.Value, 0, left.Bits, fitted: 1);
        }

        if (fitter.Line(spot => spot.Expected, spot => SlopesAt(spot)!.Right) is { } right)
        {
            yield return GuessOf(0, right.Value, right.Bits, fitted: 1);
        }

        EntryValue[]? both = _inquest.Sample.IsRegular ? SmallestPair(_inquest.Sample.Wrong[0]) : SolvePair();
        if (both is [var y, var z, ..] && y != 0 && z != 0
            && fitter.Roundest([y, z], (spot, values) => SlopesAt(spot)!.Apply(spot, values[0], values[1])) is { } pair)
        {
            yield return GuessOf(pair.Values[0], pair.Values[1], pair.Bits, fitted: 2);
        }
    }

    /// <summary>Takes y·z for a third unknown. In floating point, a step of Newton's method then makes the three agree.</summary>
    private EntryValue[]? SolvePair()
    {
        Fitter fitter = _inquest.Fitter;
        EntryValue[]? first = fitter.LeastSquares(
            spot => spot.Expected, spot => SlopesAt(spot)!.Left, spot => SlopesAt(spot)!.Right, spot => SlopesAt(spot)!.Both);
        if (first is not [var y, var z, _] || !_inquest.Numbers.IsFloatingPoint)
        {
            return first;
        }

        EntryValue[]? step = fitter.LeastSquares(
            spot => SlopesAt(spot)!.Apply(spot, y, z),
            spot => SlopesAt(spot)!.Left + (z * SlopesAt(spot)!.Both),
            spot => SlopesAt(spot)!.Right + (y * SlopesAt(spot)!.Both));
        return step is null ? null : [y + step[0], z + step[1]];
    }

    /// <summary>Constant integers give one equation for the two. Zero points are nearly always bytes.</summary>
    private EntryValue[]? SmallestPair(Spot spot)
    {
        if (_inquest.Numbers.IsFloatingPoint)
        {
            return null;
        }

        var (left, right, both) = SlopesAt(spot)!;
        for (int step = 2; step <= 2 * byte.MaxValue + 1; step++)
        {
            BigInteger z = step % 2 == 0 ? step / 2 : -(step / 2);
            BigInteger slope = (BigInteger)left + (z * (BigInteger)both);
            if (slope.IsZero)
            {
                continue;
            }

            var (y, remainder) = BigInteger.DivRem((BigInteger)spot.Error - (z * (BigInteger)right), slope);
            if (remainder.IsZero && !y.IsZero && BigInteger.Abs(y) <= byte.MaxValue)
            {
                return [y, z];
            }
        }

        return null;
    }

    private Guess GuessOf(EntryValue y, EntryValue z, double bits, int fitted)
    {
        Step[] steps = _inquest.Failed.Steps;
        Step[] changed = [.. new[] { Moved(StepKind.LeftZeroPoint, y), Moved(StepKind.RightZeroPoint, z) }.OfType<Step>()];
        Step[] restated = [.. changed, .. steps.Where(step => !changed.Any(other => other.Kind == step.Kind))];
        string values = string.Join(" and ", changed.Select(step => $"{step.Value} from every entry of {NameOf(step)}"));
        return new Guess("Zero point", $"C is what results when the kernel subtracts {values}", Predict)
        {
            Brief = string.Join(", ", changed.Select(step => $"{step.Value} for {NameOf(step)}")),
            Bits = bits,
            Fitted = fitted,
            Advice = _inquest.Advice.Step(
                string.Concat(changed.Select(step => $".{step.Kind}({step.Value})")),
                $"set {string.Join(" and ", changed.Select(step => $"{step.Kind} = \"{step.Value}\""))}"),
            Holds = _inquest.CheckOf(() => _inquest.Failed.Restate(restated)),
        };

        Step? Moved(StepKind kind, EntryValue change) => change == 0
            ? null
            : new Step(kind, (Array.Find(steps, step => step.Kind == kind)?.Value ?? 0) + change, HasView: false);

        static string NameOf(Step step) => step.Kind == StepKind.LeftZeroPoint ? "A" : "B";

        Prediction? Predict(Spot spot) =>
            SlopesAt(spot) is { } slopes ? new(slopes.Apply(spot, y, z), NoiseOfShift(spot, y, z)) : null;
    }

    /// <summary>A large zero point makes larger terms, and so more rounding.</summary>
    private double NoiseOfShift(Spot spot, EntryValue y, EntryValue z)
    {
        if (!_inquest.Numbers.IsFloatingPoint)
        {
            return 0;
        }

        var (left, right) = _inquest.Failed.FactorsAt(spot);
        double largestTerm = ((y * left).Size * spot.Terms!.Right.Largest) + ((z * right).Size * spot.Terms.Left.Largest);
        return _inquest.Numbers.NoiseOf(0, largestTerm * Math.Sqrt(spot.Terms.Count) / 4);
    }

    private Slopes? SlopesAt(Spot spot)
    {
        if (!_slopes.TryGetValue(spot, out Slopes? slopes) && spot.Terms is { } terms)
        {
            // The terms have their factors already, and a zero point is subtracted before those.
            var (left, right) = _inquest.Failed.FactorsAt(spot);
            slopes =
                new Slopes(-(left * Terms.SumOf(terms.Right)), -(right * Terms.SumOf(terms.Left)), left * right * terms.Count);
            _slopes[spot] = slopes;
        }

        return slopes;
    }

    /// <summary>What an entry gains for each unit of y, of z and of y·z.</summary>
    private sealed record Slopes(EntryValue Left, EntryValue Right, EntryValue Both)
    {
        public EntryValue Apply(Spot spot, EntryValue y, EntryValue z) =>
            spot.Expected + (y * Left) + (z * Right) + (y * z * Both);
    }
}
