namespace Certify.Explaining;

/// <summary>
/// Choices that are the same in every run and follow no stride, so that they do not line up with tiles or lanes.
/// </summary>
internal static class Scatter
{
    /// <summary>One to one, by the finalizer of SplitMix64 (Steele, Lea and Flood, 2014).</summary>
    public static ulong Of(int first, int second)
    {
        ulong bits = (((ulong)first << 32) | (uint)second) + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public static int Below(int bound, int draw) => (int)Math.BigMul(Of(bound, draw), (ulong)bound, out _);
}
