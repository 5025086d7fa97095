using System.Numerics;

namespace Certify.Explaining;

/// <summary>Every sum lacks some terms at one of its ends, or has them twice.</summary>
internal static class TermGuesses
{
    private const string Repeated = "Repeated terms";
    private const int LongestSum = 1 << 20;

    /// <summary>For the end, and for whether the terms are missing or repeated.</summary>
    private const int KindBits = 2;

    private static readonly int[] VectorWidths = [4, 8, 16, 32, 64];

    public static IEnumerable<Guess> Of(CauseSearch search)
    {
        int inner = search.Product.Inner;
        if (inner is < 2 or > LongestSum)
        {
            yield break;
        }

        if (BestLength(search, fromEnd: true, sign: -1) is { } tail)
        {
            string finding = $"every entry sums only the first {inner - tail} of its {inner} terms";
            yield return Changed("Dropped tail", finding, inner - tail, tail, sign: -1) with
            {
                Hint = "Check how the inner loop handles its last, partial tile.",
                Holds = search.CheckOf(() => search.Product.WithTerms(0, inner - tail)),
            };
        }

        if (BestLength(search, fromEnd: false, sign: -1) is { } head)
        {
            string finding = $"every entry lacks the first {head} of its {inner} terms";
            yield return Changed("Dropped head", finding, 0, head, sign: -1) with
            {
                Hint = "Check where the inner loop starts, and that a later tile does not overwrite the sum.",
                Holds = search.CheckOf(() => search.Product.WithTerms(head, inner - head)),
            };
        }

        foreach (Guess guess in search.Numbers.IsBoolean ? [] : Repetitions(search, inner))
        {
            yield return guess with { Hint = "Check where one part of the inner loop ends and the next begins." };
        }
    }

    private static IEnumerable<Guess> Repetitions(CauseSearch search, int inner)
    {
        if (BestLength(search, fromEnd: true, sign: 1) is { } tail)
        {
            yield return Changed(
                Repeated, $"each entry tested has the last {tail} of its {inner} terms twice", inner - tail, tail, sign: 1);
        }

        if (BestLength(search, fromEnd: false, sign: 1) is { } head)
        {
            yield return Changed(
                Repeated, $"each entry tested has the first {head} of its {inner} terms twice", 0, head, sign: 1);
        }

        // A last vector that is loaded so as to end with the row overlaps the one before it.
        foreach (int width in VectorWidths.Where(width => width < inner && inner % width != 0))
        {
            var (first, count) = (inner - width, width - (inner % width));
            string finding = $"each entry tested has {Extent.Range("term", first, first + count - 1)} twice, " +
                $"as when a last vector of {width} overlaps the one before";
            yield return Changed(Repeated, finding, first, count, sign: 1) with { Bits = KindBits + 2 };
        }

        // An index that is clamped to the last term reads it again to fill the vector.
        foreach (int extra in VectorWidths.Select(width => -inner & (width - 1)).Distinct().Where(extra => extra > 1))
        {
            string finding =
                $"each entry tested has the last of its {inner} terms {extra + 1} times, as when an index is clamped";
            yield return Changed(Repeated, finding, inner - 1, count: 1, extra) with { Bits = KindBits + 2 };
        }
    }

    private static Guess Changed(string title, string finding, int first, int count, int sign)
    {
        return new Guess(title, finding, Predict)
        {
            Brief = Extent.Range("term", first, first + count - 1),
            Bits = KindBits + Math.Log2(count),
        };

        Prediction? Predict(Spot spot) =>
            spot.Terms is { } terms ? new(spot.Sum + (sign * terms.Sum(first, first + count))) : null;
    }

    /// <summary>The number of terms at one end that best accounts for the wrong entries; null if none does.</summary>
    private static int? BestLength(CauseSearch search, bool fromEnd, int sign)
    {
        // With few values, many lengths fit the wrong entries, and the right ones help to choose.
        EntrySample sample = search.Sample;
        IEnumerable<Spot> spots = search.Numbers.HasFewValues ? sample.Wrong.Concat(sample.Inside) : sample.Wrong;
        int inner = search.Product.Inner;
        List<(int Length, double Misfit)>? fitting = null;
        foreach (Spot spot in spots.Where(spot => spot.Terms is not null))
        {
            search.Failed.Execution.ThrowIfCancelled();
            fitting = new TermRun(spot, fromEnd, sign, search).Narrow(fitting);
            if (fitting.Count == 0)
            {
                return null;
            }
        }

        // Where terms are zero, several lengths give the same sums. Many Boolean entries bound it closely, and tiles are round.
        return fitting?.MinBy(fit => (fit.Misfit, search.Numbers.IsBoolean ? 0 : -Roundness(fit.Length))).Length;

        int Roundness(int length) => int.TrailingZeroCount(fromEnd ? inner - length : length);
    }

    /// <summary>
    /// Walks into the sum of one entry from an end, and compares what the terms so far would do with its error.
    /// </summary>
    private sealed class TermRun(Spot spot, bool fromEnd, int sign, CauseSearch search)
    {
        private readonly Terms _terms = spot.Terms!;
        private readonly int _inner = search.Product.Inner;
        private readonly double _tolerance = search.Tester.ToleranceAt(spot);
        private readonly bool _usesDoubles = spot.Terms!.AreDoubles && !search.Numbers.IsBoolean
            && (search.Numbers.Modulus.IsZero || 2 * spot.Terms.Magnitude < (double)search.Numbers.Modulus);

        private Complex _rest = (Complex)spot.Error;
        private EntryValue _sum = spot.Sum;
        private int _taken;

        /// <summary>Those of some lengths, in order, that fit this entry too. Null stands for all.</summary>
        public List<(int Length, double Misfit)> Narrow(List<(int Length, double Misfit)>? lengths)
        {
            if (lengths is null && _usesDoubles && _terms is { IsWhole: true, IsComplex: false } && _rest.Imaginary == 0)
            {
                return AllThatFit();
            }

            List<(int Length, double Misfit)> fitting = [];
            int count = lengths?.Count ?? _inner - 1;
            for (int index = 0; index < count; index++)
            {
                var (length, misfit) = lengths?[index] ?? (index + 1, 0);
                double residual = ResidualAt(length);
                if (residual <= _tolerance)
                {
                    fitting.Add((length, misfit + MisfitOf(residual)));
                }
            }

            return fitting;
        }

        private double MisfitOf(double residual) => residual == 0 ? 0 : Math.Pow(residual / _tolerance, 2);

        /// <summary>The common case, which every rejection pays for.</summary>
        private List<(int Length, double Misfit)> AllThatFit()
        {
            List<(int Length, double Misfit)> fitting = [];
            var (left, right, rest) = (_terms.Left.Real, _terms.Right.Real, sign * _rest.Real);
            for (int length = 1; length < left.Length; length++)
            {
                int l = fromEnd ? left.Length - length : length - 1;
                rest -= left[l] * right[l];
                if (Math.Abs(rest) <= _tolerance)
                {
                    fitting.Add((length, MisfitOf(rest)));
                }
            }

            return fitting;
        }

        private double ResidualAt(int length)
        {
            for (; _taken < _terms.Count; _taken++)
            {
                int l = fromEnd ? _terms.Count - 1 - _taken : _taken;
                int position = _terms.PositionOf(l);
                if ((fromEnd ? _inner - 1 - position : position) >= length)
                {
                    break;
                }

                if (_usesDoubles)
                {
                    _rest -= sign * _terms.Rounded(l);
                }
                else
                {
                    _sum = sign > 0 ? _sum + _terms[l] : _sum - _terms[l];
                }
            }

            if (_usesDoubles)
            {
                return Math.Abs(_rest.Real) + Math.Abs(_rest.Imaginary);
            }

            return ((BigInteger)search.Numbers.Difference(_sum, spot.Actual)).IsZero ? 0 : 1;
        }
    }
}
