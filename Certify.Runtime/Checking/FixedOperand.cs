using Certify.Algorithms;
using Certify.Algorithms.OneSided;
using Certify.Arithmetic;
using Certify.Kernels;
using Certify.Planning;
using Certify.Storing;

namespace Certify.Checking;

/// <summary>
/// A private copy of B, and the secret check of products with it, which is renewed whenever it may have leaked.
/// </summary>
internal sealed class FixedOperand(Matrix copy, CertifyOptions options)
{
    private const int MaxSecurityBits = 256;

    private readonly Lock _renewal = new();
    private readonly CertifyOptions _fullCheck = options with
    {
        Algorithm = CheckAlgorithm.Auto,
        SecurityBits = options.SecurityBits == 0 ? 0 : Math.Min(options.SecurityBits + 1, MaxSecurityBits),
    };

    private Secret? _secret;

    public Matrix B { get; } = copy;

    public string Digest => field ??= MatrixDigest.Of(B, default);

    /// <summary>How many secrets have been drawn.</summary>
    public int Renewals { get; private set; }

    public Guarantee Run(in Product product, Planner planner, Execution execution, Findings findings)
    {
        if (product.Entries == 0 || product.Inner == 0 || SecretFor(planner, execution) is not { Check: { } check } secret)
        {
            return planner.Run(product, _fullCheck, execution, findings);
        }

        // It is dropped before anything is revealed, and also if the check is broken off: its time may depend on the secret.
        Guarantee? accepted = null;
        try
        {
            accepted = check.TryAccept(product, execution);
        }
        finally
        {
            if (accepted is null && options.SecurityBits > 0)
            {
                Interlocked.CompareExchange(ref _secret, null, secret);
            }
        }

        if (accepted is { } guarantee)
        {
            return guarantee;
        }

        // An exact check that fails is right to, so a full check that finds nothing has missed it.
        guarantee = planner.Run(product, _fullCheck, execution, findings);
        if (findings.Count == 0 && planner is ExactPlanner)
        {
            guarantee = planner.Run(product, _fullCheck with { Algorithm = CheckAlgorithm.Recompute }, execution, findings);
        }

        // The certificate speaks for the full check if it found errors; a product that it lets pass had two chances to.
        return findings.Count > 0
            ? guarantee
            : guarantee with { MissProbability = Math.Min(1, guarantee.MissProbability + check.MissProbability) };
    }

    public Secret SecretFor(Planner planner, Execution execution)
    {
        // Under wrapping, the ring depends on the type of C.
        Ring? ring = (planner as ExactPlanner)?.Ring;
        if (Volatile.Read(ref _secret) is { } current && current.Serves(ring))
        {
            return current;
        }

        lock (_renewal)
        {
            if (_secret is { } renewed && renewed.Serves(ring))
            {
                return renewed;
            }

            Renewals++;
            var secret = new Secret(ring, planner.Prepare(B, options, execution));
            secret.Check?.TryUse();
            Volatile.Write(ref _secret, secret);
            return secret;
        }
    }

    internal sealed record Secret(Ring? Ring, FixedOperandCheck? Check)
    {
        public bool Serves(Ring? ring) => ring?.Modulus == Ring?.Modulus && Check?.TryUse() != false;
    }
}
