namespace Certify.Core;

/// <summary>A secret projection of one B, which accepts right products without reading B. Threads can share it.</summary>
/// <remarks>
/// As long as it has accepted everything, a user has learnt nothing but that, so what is submitted next does not depend on the
/// secret in any way that helps. Each submission is missed with probability at most 2^−bits, and any of 2^32 with at most
/// 2^(32 − bits). So it draws 32 more bits than asked, and retires after 2^32 uses or at the first that fails.
/// </remarks>
internal abstract class PreparedSecret(CertifyOptions options)
{
    /// <summary>32 for the uses, and 1 that leaves half the probability to the full check that follows a failure.</summary>
    protected const int ExtraBits = UseBits + 1;
    protected const int UseBits = 32;

    private long _uses;
    private volatile bool _isRetired;

    public bool IsRetired => _isRetired;

    protected CertifyOptions Options => options;

    /// <summary>For a product that is checked without the secret. It takes the other half of the probability.</summary>
    public static CertifyOptions ForFullCheck(CertifyOptions options) =>
        options.WithMoreBits(1) with { Algorithm = CheckAlgorithm.Auto };

    /// <summary>Counts a use; false if there have been too many, or it has retired.</summary>
    public bool TryUse() => !_isRetired && Interlocked.Increment(ref _uses) <= 1L << UseBits;

    /// <returns>Null if it cannot speak about this product, which reveals nothing of it.</returns>
    public Ruling? TryCheck(in Product product, IGoal goal, Execution execution)
    {
        try
        {
            return Check(product, goal, execution);
        }
        catch
        {
            // How far it got may depend on the secret.
            RetireIfRandom();
            throw;
        }
    }

    protected static int BitsFor(CertifyOptions options) => options.SecurityBits == 0 ? 0 : options.SecurityBits + ExtraBits;

    /// <inheritdoc cref="TryCheck"/>
    protected abstract Ruling? Check(in Product product, IGoal goal, Execution execution);

    protected void Retire() => _isRetired = true;

    /// <summary>To be called as soon as it speaks against a product, before anything is revealed.</summary>
    protected void RetireIfRandom()
    {
        if (options.SecurityBits > 0)
        {
            Retire();
        }
    }
}
