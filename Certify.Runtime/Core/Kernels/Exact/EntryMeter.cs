namespace Certify.Core;

/// <summary>
/// A bound on the entries of a matrix that its sweeps prove as they go, which saves reading it once more. Threads can share it.
/// </summary>
/// <param name="hopedBits">A bound that would be good enough. None below it is tried for.</param>
internal sealed class EntryMeter(int hopedBits)
{
    private readonly Lock _gate = new();

    public int HopedBits { get; } = hopedBits;

    /// <summary>A b with −2^b ≤ x &lt; 2^b for every entry x that has been swept.</summary>
    public int Bits { get; private set; }

    public void Include(int bits)
    {
        lock (_gate)
        {
            Bits = Math.Max(Bits, bits);
        }
    }
}
