namespace Certify.Core;

/// <summary>What an entry of C may be off by because the matrices are not the very ones that the kernel had and gave.</summary>
internal readonly record struct UncertaintyBounds
{
    private readonly double _ofTerms;
    private readonly double _ofValue;

    /// <param name="isTransposed">Whether the product is checked as BᵀAᵀ, so that its operands have changed places.</param>
    /// <param name="parts">2 for complex numbers, or else 1.</param>
    /// <param name="terms">The real terms in one real sum.</param>
    public UncertaintyBounds(CertifyOptions options, bool isTransposed, int parts, double terms)
    {
        EntryUncertainty a = isTransposed ? options.RightUncertainty : options.LeftUncertainty;
        EntryUncertainty b = isTransposed ? options.LeftUncertainty : options.RightUncertainty;
        EntryUncertainty c = options.ResultUncertainty;

        // A term is off by |Δa||b| + |a||Δb| + |Δa||Δb|. By Cauchy and Schwarz, Σ|b| is at most √k·‖b_j‖, and so for a.
        _ofTerms = a.Relative + b.Relative + (a.Relative * b.Relative);
        PerColumnNorm = parts * Math.Sqrt(terms) * a.Absolute * (1 + b.Relative);
        PerRowNorm = parts * Math.Sqrt(terms) * b.Absolute * (1 + a.Relative);
        Constant = parts * ((terms * a.Absolute * b.Absolute) + c.Absolute);

        // C's own share is one of what C holds, which is larger than the true entry by at most that share and all other errors.
        _ofValue = c.Relative / (1 - c.Relative);
    }

    /// <summary>Whether an entry may be off even though its row of A, or its column of B, is zero.</summary>
    public bool HasAbsolutePart => PerRowNorm + PerColumnNorm + Constant > 0;

    private double PerRowNorm { get; init; }

    private double PerColumnNorm { get; init; }

    private double Constant { get; init; }

    /// <summary>The same bounds for A and B divided by these numbers.</summary>
    public UncertaintyBounds InUnitsOf(double left, double right) => !HasAbsolutePart ? this : this with
    {
        PerRowNorm = PerRowNorm / right,
        PerColumnNorm = PerColumnNorm / left,
        Constant = Constant / left / right,
    };

    /// <summary>The part that does not shrink with an entry's terms.</summary>
    public double AbsolutePart(double rowNorm, double columnNorm) =>
        HasAbsolutePart ? (PerRowNorm * rowNorm) + (PerColumnNorm * columnNorm) + Constant : 0;

    /// <summary>An allowance for rounding, widened by all of the uncertainty.</summary>
    /// <param name="rounding">What the kernel's rounding may do.</param>
    /// <param name="entry">The entry.</param>
    /// <param name="absolutePart">Its <see cref="AbsolutePart"/>.</param>
    /// <param name="roundingShare">The most that the kernel's rounding adds to a difference in its operands.</param>
    public double Widen(double rounding, in EntrySizes entry, double absolutePart, double roundingShare)
    {
        double ofOperands = absolutePart + (_ofTerms == 0 ? 0 : _ofTerms * entry.Magnitude);
        double others = rounding + (ofOperands * (1 + roundingShare));
        return _ofValue == 0 ? others : others + (_ofValue * (entry.Value + others));
    }
}
