using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>A simple way to sum, whose errors stand for those of the kernels that are like it.</summary>
/// <param name="Lanes">How many sums take the terms in turn.</param>
/// <param name="IsFused">Whether a product is added without being rounded.</param>
/// <param name="IsBackwards">Whether it starts with the last term.</param>
internal readonly record struct PlainLoop(int Lanes, bool IsFused = true, bool IsBackwards = false)
{
    /// <summary>
    /// Terms that alternate keep one sum small, and let those in lanes grow. So the usual widths of vectors are tried, also for
    /// loops that are unrolled three times.
    /// </summary>
    public static PlainLoop[] All { get; } =
    [
        new(Lanes: 1),
        new(Lanes: 1, IsFused: false),
        new(Lanes: 1, IsFused: false, IsBackwards: true),
        .. ((int[])[2, 4, 8, 16, 32, 64, 128, 3, 6, 12, 24, 48, 96]).Select(lanes => new PlainLoop(lanes)),
    ];
}

/// <summary>Does to the entries of a strip what a kernel would, and measures what that loses.</summary>
internal static class Rehearsal
{
    /// <summary>The most that underflow in the operands and the products changes each entry by.</summary>
    public static Vector<double> Underflow(TermStrip strip, int row, in UnderflowBounds bounds)
    {
        Vector<double> loss = default;
        for (int part = 0; part < strip.Parts; part++)
        {
            loss += Underflow(strip, row, part, bounds);
        }

        return loss;
    }

    /// <summary>The most that rounding or cutting either operand, or both, changes each entry by.</summary>
    public static Vector<double> Narrowing(TermStrip strip, int row, NumberFormat format)
    {
        Vector<double> most = default;
        foreach (MidpointRounding mode in Shortening.Modes)
        {
            Vector<double> loss = default;
            for (int part = 0; part < strip.Parts; part++)
            {
                loss += Narrowing(strip, row, part, new Shortening(format, mode));
            }

            most = Vector.Max(most, loss);
        }

        return most;
    }

    /// <summary>The largest error that a partial sum of each entry has in a loop, added up over the loop's lanes.</summary>
    public static Vector<double> Drift(TermStrip strip, int row, NumberFormat format, PlainLoop loop)
    {
        var shortening = new Shortening(format, MidpointRounding.ToEven);
        Vector<double> total = default;
        for (int part = 0; part < strip.Parts; part++)
        {
            total += Drift(strip, row, part, shortening, loop);
        }

        return total;
    }

    /// <remarks>
    /// Half has so many subnormal terms that allowing for any of them would hide real faults. A kernel flushes all of a kind or
    /// none: its operands, its products, or both.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Underflow(TermStrip strip, int row, int part, in UnderflowBounds bounds)
    {
        var (left, right) = (bounds.Left, bounds.Right);
        Vector<double> wide = default, ofOperands = default, ofProducts = default, ofBoth = default, converted = default;
        for (int piece = 0; piece < strip.Pieces; piece++)
        {
            StripTerms terms = strip.Load(row, piece, part);
            for (int l = 0; l < terms.Left.Length; l++)
            {
                Vector<double> term = terms.Left[l] * terms.Right[l];
                Vector<double> x = new(Math.Abs(terms.Left[l]));
                Vector<double> y = Vector.Abs(terms.Right[l]);
                Vector<double> size = Vector.Abs(term);
                Vector<double> hasSmallFactor = Below(x, left.Narrow) | Below(y, right.Narrow);
                Vector<double> isSmall = Below(size, bounds.FlushedTerm);
                wide += size & (Below(x, left.Wide) | Below(y, right.Wide));
                ofOperands += term & hasSmallFactor;
                ofProducts += term & isSmall;
                ofBoth += term & (hasSmallFactor | isSmall);
                Vector<double> moved = ((left.Step * y) & Below(x, left.Coarse)) + ((right.Step * x) & Below(y, right.Coarse));
                converted += Vector.MinNative(moved, size);
            }
        }

        Vector<double> narrow = Vector.Max(Vector.Abs(ofOperands), Vector.Max(Vector.Abs(ofProducts), Vector.Abs(ofBoth)));
        return wide + converted + narrow;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Below(Vector<double> values, double limit) => Vector.LessThan<double>(values, new(limit));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Narrowing(TermStrip strip, int row, int part, Shortening shortening)
    {
        // (x + δx)(y + δy) − xy = δx·y + x·δy + δx·δy.
        Vector<double> ofLeft = default, ofRight = default, ofBoth = default;
        for (int piece = 0; piece < strip.Pieces; piece++)
        {
            StripTerms terms = strip.Load(row, piece, part);
            for (int l = 0; l < terms.Left.Length; l++)
            {
                Vector<double> x = new(terms.Left[l]);
                Vector<double> y = terms.Right[l];
                Vector<double> leftChange = shortening.Apply(x) - x;
                Vector<double> rightChange = shortening.Apply(y) - y;
                ofLeft += leftChange * y;
                ofRight += x * rightChange;
                ofBoth += leftChange * rightChange;
            }
        }

        return Vector.Abs(ofLeft) + Vector.Abs(ofRight) + Vector.Abs(ofBoth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Drift(TermStrip strip, int row, int part, Shortening shortening, PlainLoop loop)
    {
        Span<PartialSum> lanes = stackalloc PartialSum[loop.Lanes];
        int lane = 0;
        for (int done = 0; done < strip.Pieces; done++)
        {
            int piece = loop.IsBackwards ? strip.Pieces - 1 - done : done;
            StripTerms terms = strip.Load(row, piece, part);

            // Only the first piece has addends, and the zeros that stand for them in the others must not shift the lanes.
            int first = piece == 0 ? 0 : strip.AddendSlots;
            for (int step = first; step < terms.Left.Length; step++)
            {
                int l = loop.IsBackwards ? terms.Left.Length - 1 - step + first : step;
                lanes[lane].Add(new(terms.Left[l]), terms.Right[l], shortening, loop.IsFused);
                lane = lane + 1 == lanes.Length ? 0 : lane + 1;
            }
        }

        Vector<double> drift = default;
        foreach (PartialSum sum in lanes)
        {
            drift += sum.Drift;
        }

        return drift;
    }

    private struct PartialSum
    {
        private Vector<double> _sum;
        private Vector<double> _error;

        /// <summary>The largest error that it has had.</summary>
        public Vector<double> Drift { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector<double> x, Vector<double> y, in Shortening shortening, bool isFused)
        {
            Vector<double> term = x * y;
            Vector<double> next = shortening.Apply(isFused ? Vector.FusedMultiplyAdd(x, y, _sum) : _sum + shortening.Apply(term));

            // sum + x·y − next, from three differences that are each exact.
            Vector<double> total = _sum + term;
            _error += total - next + TermSums.ErrorOfSum(_sum, term, total) + Vector.FusedMultiplyAdd(x, y, -term);
            Drift = Vector.MaxNative(Drift, Vector.Abs(_error));
            _sum = next;
        }
    }
}
