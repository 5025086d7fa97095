namespace Certify.Core;

/// <summary>Accepts right products with one B without reading B, from a secret projection of it. Threads can share it.</summary>
/// <remarks>
/// As long as it has accepted everything, a user has learnt nothing but that, so what is submitted next does not depend on the
/// secret in any way that helps. Each submission is missed with probability at most 2^−bits, and any of 2^32 with at most
/// 2^(32 − bits). So it draws 32 more bits than asked, and must be dropped after 2^32 uses or at the first that fails.
/// </remarks>
internal abstract class FixedOperandCheck
{
    /// <summary>32 for the uses, and 1 that leaves half the probability to the full check that follows a failure.</summary>
    protected const int ExtraBits = UseBits + 1;
    protected const int UseBits = 32;

    private long _uses;

    /// <summary>Counts a use; false if there have been too many.</summary>
    public bool TryUse() => Interlocked.Increment(ref _uses) <= 1L << UseBits;

    /// <returns>A failure if C may be wrong; in exact arithmetic it then is.</returns>
    public abstract Attempt TryAccept(in Product product, Leeway leeway, Execution execution);

    protected static int BitsFor(CertifyOptions options) => options.SecurityBits == 0 ? 0 : options.SecurityBits + ExtraBits;
}
