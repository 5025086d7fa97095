using Certify.Algorithms;
using Certify.Algorithms.OneSided;
using Certify.Arithmetic;
using Certify.Kernels.Resources;
using Certify.Matrices;
using Certify.Planning;
using Certify.Storing;

namespace Certify.Checking;

/// <summary>
/// A private copy of B, and the secret check of products with it, which is renewed whenever it may have leaked.
/// </summary>
internal sealed class FixedOperand(MatrixCopy copy, CertifyOptions options)
{
    private const int MaxSecurityBits = 256;

    private readonly Lock _renewal = new();
    private readonly Leeway _leeway = new();
    private readonly CertifyOptions _fullCheck = options with
    {
        Algorithm = CheckAlgorithm.Auto,
        SecurityBits = options.SecurityBits == 0 ? 0 : Math.Min(options.SecurityBits + 1, MaxSecurityBits),
    };

    private Secret? _secret;
    private string? _digest;

    public Matrix B => copy.Matrix;

    /// <summary>How many secrets have been drawn.</summary>
    public int Renewals { get; private set; }

    public string Digest(Execution execution) => _digest ??= MatrixDigest.Of(B, execution);

    public Guarantee Run(in Product product, Planner planner, Execution execution, Findings findings)
    {
        Attempt attempt = TrySecret(product, planner, execution);
        if (attempt.WrongRows is var (problem, rows))
        {
            problem.ReportFailingRows(rows, findings);
        }

        if (attempt.Guarantee is { } established)
        {
            return established;
        }

        Guarantee guarantee = planner.RunForEachRow(product, _fullCheck, execution, findings);
        if (!attempt.HasFailed || findings.Count > 0)
        {
            return guarantee;
        }

        // An honest product has tripped the trigger. Were it wrong, it would have had two chances to pass.
        _leeway.RaiseTo(attempt.WantedLevel);
        return guarantee with { MissProbability = Math.Min(1, guarantee.MissProbability + attempt.MissProbability) };
    }

    /// <param name="planner">The arithmetic.</param>
    /// <param name="product">The product that the secret must serve, if there is one yet.</param>
    /// <param name="execution">The threads.</param>
    public Secret SecretFor(Planner planner, Product? product, Execution execution)
    {
        // Under wrapping, the ring depends on the type of C.
        Ring? ring = (planner as ExactPlanner)?.Ring;
        if (Volatile.Read(ref _secret) is { } current && current.TryUse(ring, product))
        {
            return current;
        }

        lock (_renewal)
        {
            if (_secret is { } renewed && renewed.TryUse(ring, product))
            {
                return renewed;
            }

            Renewals++;
            var secret = new Secret(ring, planner.Prepare(B, product, options, execution));
            secret.Check?.TryUse();
            Volatile.Write(ref _secret, secret);
            return secret;
        }
    }

    private Attempt TrySecret(in Product product, Planner planner, Execution execution)
    {
        if (_leeway.BypassesSecret)
        {
            _leeway.CountCall(isQuiet: true);
            return Attempt.NotMade;
        }

        bool isEmpty = product.Entries == 0 || product.Inner == 0;
        if (isEmpty || SecretFor(planner, product, execution) is not { Check: { } check } secret)
        {
            return Attempt.NotMade;
        }

        // It is dropped before anything is revealed, and also if the check is broken off: its time may depend on the secret.
        bool isSpent = true;
        try
        {
            Attempt attempt = check.TryAccept(product, _leeway, execution);
            isSpent = attempt.HasFailed;
            return attempt;
        }
        finally
        {
            if (isSpent && options.SecurityBits > 0)
            {
                Interlocked.CompareExchange(ref _secret, null, secret);
            }
        }
    }

    internal sealed record Secret(Ring? Ring, FixedOperandCheck? Check)
    {
        public bool TryUse(Ring? ring, Product? product)
        {
            if (ring?.Modulus != Ring?.Modulus)
            {
                return false;
            }

            return Check is null || ((product is not { } next || Check.Serves(next)) && Check.TryUse());
        }
    }
}
