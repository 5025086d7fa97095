using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>The plain loops whose errors stand for those of every kernel.</summary>
internal enum PlainLoop
{
    ForwardsFused,
    Forwards,
    Backwards,
}

/// <summary>Does to the entries of a strip what a kernel would, and measures what that loses.</summary>
internal static class Rehearsal
{
    /// <summary>
    /// The most that underflow in the operands and the products changes each entry by: freely, and under the cap.
    /// </summary>
    public static (Vector<double> Free, Vector<double> Capped) Underflow(TermStrip strip, int row, in UnderflowBounds bounds)
    {
        Vector<double> free = default, capped = default;
        for (int part = 0; part < strip.Parts; part++)
        {
            var (freeInPart, cappedInPart) = Underflow(strip, row, part, bounds);
            free += freeInPart;
            capped += cappedInPart;
        }

        return (free, capped);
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

    /// <summary>The largest error that any partial sum of each entry has in a loop.</summary>
    public static Vector<double> Drift(TermStrip strip, int row, NumberFormat format, PlainLoop loop)
    {
        var shortening = new Shortening(format, MidpointRounding.ToEven);
        Vector<double> total = default;
        for (int part = 0; part < strip.Parts; part++)
        {
            Vector<double> drift = Drift(strip, row, part, shortening, loop, first: 0, step: 1);
            if (strip.Parts == 2)
            {
                // A complex kernel may keep the two real terms of each part in sums of their own.
                Vector<double> apart = Drift(strip, row, part, shortening, loop, first: 0, step: 2)
                    + Drift(strip, row, part, shortening, loop, first: 1, step: 2);
                drift = Vector.Max(drift, apart);
            }

            total += drift;
        }

        return total;
    }

    /// <remarks>
    /// Half has so many subnormal terms that allowing for any of them would hide real faults. A kernel flushes all of a kind or
    /// none: its operands, its products, or both.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector<double> Free, Vector<double> Capped) Underflow(
        TermStrip strip, int row, int part, in UnderflowBounds bounds)
    {
        var (left, right) = (bounds.Left, bounds.Right);
        Vector<double> free = default, ofOperands = default, ofProducts = default, ofBoth = default, converted = default;
        for (int piece = 0; piece < strip.Pieces; piece++)
        {
            StripTerms terms = strip.Load(row, piece, part);
            for (int l = 0; l < terms.Left.Length; l++)
            {
                Vector<double> term = terms.Left[l] * terms.Right[l];
                Vector<double> x = new(Math.Abs(terms.Left[l]));
                Vector<double> y = Vector.Abs(terms.Right[l]);
                Vector<double> size = Vector.Abs(term);
                Vector<double> hasSmallFactor = Below(x, left.Capped) | Below(y, right.Capped);
                Vector<double> isSmall = Below(size, bounds.CappedTerm);
                free += size & (Below(x, left.Free) | Below(y, right.Free));
                ofOperands += term & hasSmallFactor;
                ofProducts += term & isSmall;
                ofBoth += term & (hasSmallFactor | isSmall);
                Vector<double> moved = ((left.Step * y) & Below(x, left.Coarse)) + ((right.Step * x) & Below(y, right.Coarse));
                converted += Vector.MinNative(moved, size);
            }
        }

        return (free, converted + Vector.Max(Vector.Abs(ofOperands), Vector.Max(Vector.Abs(ofProducts), Vector.Abs(ofBoth))));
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
    private static Vector<double> Drift(
        TermStrip strip, int row, int part, Shortening shortening, PlainLoop loop, int first, int step)
    {
        bool isBackwards = loop == PlainLoop.Backwards;
        Vector<double> sum = default, error = default, drift = default;
        for (int piece = 0; piece < strip.Pieces; piece++)
        {
            StripTerms terms = strip.Load(row, isBackwards ? strip.Pieces - 1 - piece : piece, part);
            for (int done = first; done < terms.Left.Length; done += step)
            {
                int l = isBackwards ? terms.Left.Length - 1 - done : done;
                Vector<double> x = new(terms.Left[l]);
                Vector<double> y = terms.Right[l];
                Vector<double> term = x * y;
                Vector<double> next = shortening.Apply(
                    loop == PlainLoop.ForwardsFused ? Vector.FusedMultiplyAdd(x, y, sum) : sum + shortening.Apply(term));

                // sum + x·y − next, from three differences that are each exact.
                Vector<double> total = sum + term;
                error += total - next + TermSums.ErrorOfSum(sum, term, total) + Vector.FusedMultiplyAdd(x, y, -term);
                drift = Vector.MaxNative(drift, Vector.Abs(error));
                sum = next;
            }
        }

        return drift;
    }
}
