namespace Certify.Core;

/// <summary>Checks the products of one prepared B by a secret, and draws a new secret whenever that has retired.</summary>
internal sealed class PreparedCheck(CertifyOptions options)
{
    private readonly Lock _renewal = new();
    private readonly RaisedLevel _level = new();
    private readonly CertifyOptions _fullCheck = PreparedSecret.ForFullCheck(options);
    private Draw? _draw;

    /// <summary>How many secrets have been drawn.</summary>
    public int Renewals { get; private set; }

    /// <summary>Draws the secret for plain products before the first one comes.</summary>
    public void Prepare(in Matrix b, Planner planner, Execution execution) =>
        SecretFor(b, null, Adjustment.None, planner, execution);

    /// <param name="ofRight">The zero points and factors of its B. A secret serves only those that it was drawn with.</param>
    /// <param name="planner">The arithmetic.</param>
    /// <param name="goal">What to do with wrong entries.</param>
    public Ruling Run(in Product product, Adjustment ofRight, Planner planner, IGoal goal, Execution execution)
    {
        if (_level.BypassesSecret)
        {
            _level.CountCall(isQuiet: true);
        }
        else if (product is { Entries: > 0, Inner: > 0 } && TrySecret(product, ofRight, planner, goal, execution) is { } ruling)
        {
            return ruling;
        }

        return planner.RunForEachRow(product, _fullCheck, goal, execution);
    }

    private Ruling? TrySecret(in Product product, Adjustment ofRight, Planner planner, IGoal goal, Execution execution)
    {
        PreparedSecret? secret = SecretFor(product.B, product, ofRight, planner, execution);
        Ruling? ruling = secret?.TryCheck(product, goal, execution);

        // It has made way for one that is drawn for this product.
        return ruling is null && secret is { IsRetired: true }
            ? SecretFor(product.B, product, ofRight, planner, execution)?.TryCheck(product, goal, execution)
            : ruling;
    }

    private PreparedSecret? SecretFor(in Matrix b, in Product? product, Adjustment ofRight, Planner planner, Execution execution)
    {
        // Under wrapping, the ring depends on the type of C.
        Ring? ring = (planner as ExactPlanner)?.Ring;
        if (Volatile.Read(ref _draw) is { } current && current.TryUse(ring, ofRight))
        {
            return current.Secret;
        }

        lock (_renewal)
        {
            if (_draw is { } renewed && renewed.TryUse(ring, ofRight))
            {
                return renewed.Secret;
            }

            Renewals++;
            PreparedSecret? secret = planner switch
            {
                ExactPlanner exact => ExactSecret.TryDraw(b, exact.Ring, options, execution),
                FloatingPointPlanner => FloatingPointSecret.TryDraw(b, product, options, _draw?.Secret, _level, execution),
                _ => null,
            };
            secret?.TryUse();
            Volatile.Write(ref _draw, new Draw(ring, ofRight, secret));
            return secret;
        }
    }

    /// <summary>A secret and what it was drawn for. It is null if none fits.</summary>
    private sealed record Draw(Ring? Ring, Adjustment OfRight, PreparedSecret? Secret)
    {
        public bool TryUse(Ring? ring, Adjustment ofRight) =>
            ring?.Modulus == Ring?.Modulus && ofRight.IsSameAs(OfRight) && (Secret is null || Secret.TryUse());
    }
}
