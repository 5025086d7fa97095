using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Decides the entries of one row of a strip from their terms: with a precise sum, and with the <see cref="Losses"/> that those
/// terms can really have. Each loss is measured only if the verdict depends on it.
/// </summary>
internal sealed class CloseLook
{
    private readonly TermStrip _strip;
    private readonly Envelope _envelope;
    private readonly TermSums _real;
    private readonly TermSums _imaginary;
    private (Vector<double> Free, Vector<double> Capped)? _underflow;
    private Vector<double>? _narrowing;
    private Vector<double> _drift;
    private PlainLoop _nextLoop;

    public CloseLook(TermStrip strip, in Envelope envelope, int row)
    {
        _strip = strip;
        _envelope = envelope.InUnitsOf(strip.Unit, strip.Unit);
        Row = row;
        for (int piece = 0; piece < strip.Pieces; piece++)
        {
            _real.Add(strip.Load(row, piece, part: 0));
            if (strip.Parts == 2)
            {
                _imaginary.Add(strip.Load(row, piece, part: 1));
            }
        }
    }

    public int Row { get; }

    public Complex ValueAt(int column) => SumIn(column % TermStrip.Width) * _strip.Unit * _strip.Unit;

    /// <summary>Whether rounding and underflow can explain a claimed value.</summary>
    public bool Admits(in Doubt entry, double rowNorm, double columnNorm)
    {
        int lane = entry.Column % TermStrip.Width;
        double unit = _strip.Unit;
        Complex claimed = entry.Claimed / unit / unit;
        double difference = Distance(_real, lane, claimed.Real) + Distance(_imaginary, lane, claimed.Imaginary);
        double magnitude = _real.Magnitude[lane] + _imaginary.Magnitude[lane];
        double termNorm = _envelope.TermNorm(magnitude, _real.Squares[lane] + _imaginary.Squares[lane]).Most;
        var sizes = new EntrySizes(RecomputedRow.SizeOf(SumIn(lane)), magnitude, termNorm, entry.Addend / unit / unit);
        double own = (_envelope.Own * _envelope.Own * magnitude) + _envelope.OwnUnderflow(rowNorm / unit, columnNorm / unit);
        if (Allows(default))
        {
            return true;
        }

        // No loss is taken to be above its bound, which the resolution rests on. One that is not measured yet is at that bound.
        Losses losses = _envelope.MostLosses(magnitude, rowNorm / unit, columnNorm / unit);
        if (!Allows(losses))
        {
            return false;
        }

        losses = WithUnderflow(losses, lane, claimed);
        if (_envelope.Formats.Operands is { } operands && Allows(losses))
        {
            _narrowing ??= Rehearsal.Narrowing(_strip, Row, operands);
            losses = losses with { Narrowing = Math.Min(losses.Narrowing, _narrowing.Value[lane]) };
        }

        if (!Allows(losses))
        {
            return false;
        }

        while (!Allows(losses with { Drift = _drift[lane] }))
        {
            if (!TryNextLoop())
            {
                return false;
            }
        }

        return true;

        bool Allows(in Losses known) => difference <= Envelope.Slack * (_envelope.Allowance(sizes, known) + own);
    }

    private static double Distance(in TermSums sums, int lane, double claimed) =>
        Math.Abs(sums.High[lane] - claimed + sums.Low[lane]);

    private Complex SumIn(int lane) => new(_real.High[lane] + _real.Low[lane], _imaginary.High[lane] + _imaginary.Low[lane]);

    private Losses WithUnderflow(in Losses most, int lane, Complex claimed)
    {
        UnderflowBounds bounds = _envelope.Underflow;
        _underflow ??= Rehearsal.Underflow(_strip, Row, bounds);
        var (free, capped) = _underflow.Value;
        bool mayBeFlushed = claimed.Real == 0 || (_strip.Parts == 2 && claimed.Imaginary == 0);
        double inSums = bounds.CappedInSums + (mayBeFlushed ? bounds.CappedInResult : 0);
        return most with
        {
            Flushed = Math.Min(most.Flushed, free[lane]),
            CappedFlushed = Math.Min(most.CappedFlushed, capped[lane] + inSums),
        };
    }

    private bool TryNextLoop()
    {
        if (_nextLoop > PlainLoop.Backwards)
        {
            return false;
        }

        _drift = Vector.Max(_drift, Rehearsal.Drift(_strip, Row, _envelope.Formats.Sums, _nextLoop));
        _nextLoop++;
        return true;
    }
}
