using Certify.Checking;

namespace Certify.Core;

/// <summary>Keeps the secret check of products with one B, and renews it whenever it may have leaked.</summary>
internal sealed class SecretKeeper(CertifyOptions options)
{
    private readonly Lock _renewal = new();
    private readonly Leeway _leeway = new();
    private readonly CertifyOptions _fullCheck = options.WithMoreBits(1) with { Algorithm = CheckAlgorithm.Auto };
    private Secret? _secret;

    /// <summary>How many secrets have been drawn.</summary>
    public int Renewals { get; private set; }

    /// <summary>Checks a product with the secret.</summary>
    /// <param name="product">The claim.</param>
    /// <param name="ofRight">The zero points and factors of its B. A secret serves only those that it was drawn with.</param>
    /// <param name="planner">The arithmetic.</param>
    /// <param name="execution">The threads.</param>
    public Attempt Try(in Product product, Adjustment ofRight, Planner planner, Execution execution)
    {
        Attempt attempt = TrySecret(product, ofRight, planner, execution);
        return attempt.NeedsAnotherSecret ? TrySecret(product, ofRight, planner, execution) : attempt;
    }

    /// <summary>Does what an attempt has left to do: finds the wrong entries, or checks the product without the secret.</summary>
    public Guarantee Finish(in Attempt attempt, in Product product, Planner planner, Execution execution, Findings findings)
    {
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

    /// <summary>Draws the secret for plain products before the first one comes.</summary>
    public void Prepare(in Matrix b, Planner planner, Execution execution) =>
        SecretFor(b, null, Adjustment.None, planner, execution);

    private Secret SecretFor(in Matrix b, Product? product, Adjustment ofRight, Planner planner, Execution execution)
    {
        // Under wrapping, the ring depends on the type of C.
        Ring? ring = (planner as ExactPlanner)?.Ring;
        if (Volatile.Read(ref _secret) is { } current && current.TryUse(ring, ofRight))
        {
            return current;
        }

        lock (_renewal)
        {
            if (_secret is { } renewed && renewed.TryUse(ring, ofRight))
            {
                return renewed;
            }

            Renewals++;
            var secret = new Secret(ring, ofRight, planner.Prepare(b, product, options, execution));
            secret.Check?.TryUse();
            Volatile.Write(ref _secret, secret);
            return secret;
        }
    }

    private Attempt TrySecret(in Product product, Adjustment ofRight, Planner planner, Execution execution)
    {
        if (_leeway.BypassesSecret)
        {
            _leeway.CountCall(isQuiet: true);
            return Attempt.NotMade;
        }

        bool isEmpty = product.Entries == 0 || product.Inner == 0;
        if (isEmpty || SecretFor(product.B, product, ofRight, planner, execution) is not { Check: { } check } secret)
        {
            return Attempt.NotMade;
        }

        // It is dropped before anything is revealed, and also if the check is broken off: its time may depend on the secret.
        bool isDropped = options.SecurityBits > 0;
        try
        {
            Attempt attempt = check.TryAccept(product, _leeway, execution);
            isDropped = attempt.NeedsAnotherSecret || (isDropped && attempt.HasFailed);
            return attempt;
        }
        finally
        {
            if (isDropped)
            {
                Interlocked.CompareExchange(ref _secret, null, secret);
            }
        }
    }

    private sealed record Secret(Ring? Ring, Adjustment OfRight, FixedOperandCheck? Check)
    {
        public bool TryUse(Ring? ring, Adjustment ofRight) =>
            ring?.Modulus == Ring?.Modulus && ofRight.IsSameAs(OfRight) && (Check is null || Check.TryUse());
    }
}
