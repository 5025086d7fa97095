namespace Certify.Core;

/// <summary>
/// Remembers that honest floating-point products have tripped the trigger of a prepared operand, so that more of their kind do
/// not each cost a new secret. It lapses once products are quiet again, and waits twice as long each time that was a mistake. So
/// N calls draw O(log N) secrets for that reason.
/// </summary>
internal sealed class RaisedLevel
{
    private readonly Lock _gate = new();
    private double _level;
    private long _patience;
    private long _quietCalls;

    /// <summary>The trigger's level: 0 for the usual one, and infinite if only the full check can serve.</summary>
    public double Level => Volatile.Read(ref _level);

    public bool BypassesSecret => double.IsPositiveInfinity(Level);

    public void RaiseTo(double level)
    {
        lock (_gate)
        {
            _level = Math.Max(_level, level);
            _patience = Math.Clamp(2 * _patience, 1, int.MaxValue);
            _quietCalls = 0;
        }
    }

    /// <param name="isQuiet">Whether the usual level might have served the call.</param>
    public void CountCall(bool isQuiet)
    {
        if (Level == 0)
        {
            return;
        }

        lock (_gate)
        {
            _quietCalls = isQuiet ? _quietCalls + 1 : 0;
            if (_quietCalls >= _patience)
            {
                _level = 0;
            }
        }
    }
}
