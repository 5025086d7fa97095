using Certify.Core;

namespace Certify.Watching;

/// <summary>
/// Turns work done into a fraction that only grows. A call does not know at its start how many stages it will need, so each
/// stage fills a share of what is left.
/// </summary>
/// <param name="receiver">Called on the threads that do the work, one call at a time.</param>
/// <param name="firstShare">The share of the first stage, which is all there is to a check that finds nothing.</param>
internal sealed class ProgressMeter(IProgress<double> receiver, double firstShare) : IProgressMeter
{
    /// <summary>The first shares. The repair of one product may have most of its work ahead after the first stage.</summary>
    private const double ShareOfCheck = 0.95;
    private const double ShareOfRepair = 0.5;

    private const double LaterShare = 0.8;
    private const double SmallestStep = 0.01;

    private readonly Lock _gate = new();
    private double _fraction;
    private double _reported;
    private double _stageEnd;
    private double _fractionPerWork;

    /// <returns>Null if nobody listens.</returns>
    public static ProgressMeter? For(IProgress<double>? receiver, bool repairsOneProduct) =>
        receiver is null ? null : new(receiver, repairsOneProduct ? ShareOfRepair : ShareOfCheck);

    public void BeginStage(double work)
    {
        lock (_gate)
        {
            _stageEnd = _fraction + ((1 - _fraction) * (_stageEnd == 0 ? firstShare : LaterShare));
            _fractionPerWork = (_stageEnd - _fraction) / Math.Max(work, 1);
        }
    }

    public void Advance(double work)
    {
        lock (_gate)
        {
            _fraction = Math.Min(_fraction + (work * _fractionPerWork), _stageEnd);
            if (_fraction >= _reported + SmallestStep && _fraction < 1)
            {
                _reported = _fraction;
                receiver.Report(_fraction);
            }
        }
    }

    public void Finish() => receiver.Report(1);
}
