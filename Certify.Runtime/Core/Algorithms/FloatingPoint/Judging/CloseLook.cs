using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Decides the entries of one row of a strip from their terms: with a precise sum, and with the <see cref="Losses"/> that those
/// terms can really have. Each loss is measured only if the verdict depends on it.
/// </summary>
internal sealed class CloseLook
{
    /// <summary>A loss whose bound is this share of the error is not worth measuring.</summary>
    private const double Negligible = 1e-9;

    private readonly TermStrip _strip;
    private readonly TermSums _real;
    private readonly TermSums _imaginary;
    private (UnderflowBounds Bounds, Vector<double> Loss)? _underflow;
    private Vector<double>? _narrowing;
    private Vector<double> _drift;
    private int _loopsTried;

    public CloseLook(TermStrip strip, int row)
    {
        _strip = strip;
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
    public bool Admits(in Doubt entry, Envelope envelope, double rowNorm, double columnNorm)
    {
        int lane = entry.Column % TermStrip.Width;
        double unit = _strip.Unit;
        envelope = unit == 1 ? envelope : envelope.InUnitsOf(unit, unit);
        Complex claimed = entry.Claimed / unit / unit;
        double difference = Distance(_real, lane, claimed.Real) + Distance(_imaginary, lane, claimed.Imaginary);
        double magnitude = _real.Magnitude[lane] + _imaginary.Magnitude[lane];
        double termNorm = envelope.TermNorm(magnitude, _real.Squares[lane] + _imaginary.Squares[lane]).Most;
        var sizes = new EntrySizes(RecomputedRow.SizeOf(SumIn(lane)), magnitude, termNorm, entry.Addend / unit / unit);
        double own = (envelope.Own * envelope.Own * magnitude) + envelope.OwnUnderflow(rowNorm / unit, columnNorm / unit);
        if (Allows(default))
        {
            return true;
        }

        // No loss is taken to be above its bound, which the resolution rests on. One that is not measured yet is at that bound.
        Losses losses = envelope.MostLosses(magnitude, rowNorm / unit, columnNorm / unit);
        if (!Allows(losses))
        {
            return false;
        }

        if (losses.Flushed > Negligible * difference)
        {
            losses = losses with { Flushed = Math.Min(losses.Flushed, UnderflowIn(lane, envelope.Underflow, claimed)) };
        }

        if (envelope.Formats.Operands is { } operands && Allows(losses))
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
            if (!TryNextLoop(envelope.Formats.Sums))
            {
                return false;
            }
        }

        return true;

        bool Allows(in Losses known) => difference <= Envelope.Slack * (envelope.Allowance(sizes, known) + own);
    }

    private static double Distance(in TermSums sums, int lane, double claimed) =>
        Math.Abs(sums.High[lane] - claimed + sums.Low[lane]);

    private Complex SumIn(int lane) => new(_real.High[lane] + _real.Low[lane], _imaginary.High[lane] + _imaginary.Low[lane]);

    private double UnderflowIn(int lane, in UnderflowBounds bounds, Complex claimed)
    {
        // Columns with other factors have other bounds.
        if (_underflow?.Bounds != bounds)
        {
            _underflow = (bounds, Rehearsal.Underflow(_strip, Row, bounds));
        }

        bool mayBeFlushed = claimed.Real == 0 || (_strip.Parts == 2 && claimed.Imaginary == 0);
        return _underflow.Value.Loss[lane] + (mayBeFlushed ? bounds.FlushedResult : 0);
    }

    private bool TryNextLoop(NumberFormat sums)
    {
        if (_loopsTried == PlainLoop.All.Length)
        {
            return false;
        }

        _drift = Vector.Max(_drift, Rehearsal.Drift(_strip, Row, sums, PlainLoop.All[_loopsTried]));
        _loopsTried++;
        return true;
    }
}
