using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// The error that an entry of an honest floating-point product may have. It is the only place that says so: the judge applies it
/// to entries, and the resolution is its largest value.
/// </summary>
internal readonly record struct Envelope
{
    /// <summary>Covers the rounding of M and of the bounds themselves, which is below 2^32·2^−53.</summary>
    public const double Slack = 1 + 1e-6;

    /// <summary>Rounding and underflow that lose more than this share of an entry's size have not given a product.</summary>
    public const double Cap = 0.25;

    /// <summary>Other orders of summation stay within this many times the drift of a plain loop.</summary>
    private const int DriftFactor = 4;

    /// <summary>Real kernels seldom exceed this many times that drift.</summary>
    private const int TypicalDriftFactor = 2;

    /// <summary>
    /// Operands that are narrowed in some other way than those tried stay within this many roundings of the size.
    /// </summary>
    private const int NarrowingSpread = 8;

    /// <summary>Below this, a sum of squares may have lost terms to underflow.</summary>
    private static readonly double SmallestSafeSquares = Math.ScaleB(1, -900);

    private readonly RoundingBounds _rounding;
    private readonly bool _isTransposed;
    private readonly double _products;
    private readonly bool _isForRepair;

    /// <summary>What is always allowed, as a share of M.</summary>
    private readonly double _least;

    /// <summary>The bounds for the longest sum and the most extreme factors. An entry is held to those of its own.</summary>
    public Envelope(in Product product, CertifyOptions options, Execution execution = default)
        : this(new(product, options), options, product.IsTransposed, product.LongestSum(execution), isForRepair: false)
    {
    }

    private Envelope(in KernelFormats formats, CertifyOptions options, bool isTransposed, double products, bool isForRepair)
    {
        (Formats, Options, _isTransposed, _products, _isForRepair) = (formats, options, isTransposed, products, isForRepair);
        Terms = TermsOf(products);
        _rounding = new RoundingBounds(formats, Terms, options);
        double ofSize = isForRepair ? Math.Min(Cap, _rounding.NoiseOf(Terms)) : Cap;
        _least = options.Tolerance * Math.Min(_rounding.Typical, ofSize / RootOfTerms);
        Underflow = new UnderflowBounds(formats, formats.Scaling, Terms);
        Uncertainty = options.StatesUncertainty ? new UncertaintyBounds(options, isTransposed, Parts, Terms) : default;
    }

    public CertifyOptions Options { get; }

    public KernelFormats Formats { get; }

    public UnderflowBounds Underflow { get; private init; }

    public UncertaintyBounds Uncertainty { get; private init; }

    public int Parts => Formats.Parts;

    /// <summary>The real terms in one real sum. Zeros that a sparse matrix does not store are none.</summary>
    public double Terms { get; }

    /// <summary>The check's own sums, which are doubles, err by at most this times M.</summary>
    public double Own => _rounding.Own;

    public bool IsTypical => Options.Rounding == RoundingModel.Typical;

    /// <summary>Whether the worst rounding of some entry could reach the cap.</summary>
    public bool CanReachCap => _rounding.Worst * RootOfTerms > Cap;

    /// <summary>Whether M alone leaves the allowance of many entries in doubt, so that Σp_l² is worth computing.</summary>
    public bool NeedsSquares => CanReachCap || _isForRepair || (IsTypical && Formats.Operands is not null);

    /// <summary>What typical rounding stays below in a projection of a row, as a share of its terms and entries.</summary>
    /// <remarks>Plain loops and BLAS reach 0.6·√k roundings. A cut is worth two, since it always points the same way.</remarks>
    public double SumNoise => Options.Tolerance * _rounding.NoiseOf(Terms);

    /// <summary>
    /// The same for the rounding to C's format, as a share of the row's entries: about six standard deviations.
    /// </summary>
    public double ResultNoise => 1.5 * _rounding.Result * Math.Sqrt(1 + _rounding.Steps);

    /// <summary>By Cauchy and Schwarz, M is at most this times √Σp_l².</summary>
    private double RootOfTerms => Math.Sqrt(Math.Max(Parts * Terms, 1));

    /// <summary>The <see cref="SumNoise"/> of sums of so many products.</summary>
    public double SumNoiseOf(double products) => Options.Tolerance * _rounding.NoiseOf(TermsOf(products));

    /// <summary>For an entry that is a sum of so many products.</summary>
    public Envelope OfSum(int products) => new(Formats, Options, _isTransposed, products, _isForRepair);

    /// <summary>For an entry that has these factors.</summary>
    public Envelope WithFactors(in (Scaling Left, Scaling Right, Scaling Addends) factors) =>
        this with { Underflow = new UnderflowBounds(Formats, factors, Terms) };

    /// <summary>For the lines in which a fault has been found. It allows only what real kernels lose, and never more.</summary>
    public Envelope ForRepair() => new(Formats, Options, _isTransposed, _products, isForRepair: true);

    /// <summary>The same envelope for A and B divided by these numbers.</summary>
    public Envelope InUnitsOf(double left, double right) =>
        this with { Underflow = Underflow.InUnitsOf(left, right), Uncertainty = Uncertainty.InUnitsOf(left, right) };

    /// <summary>The largest error that an entry may have. It grows with each of the sizes and the losses.</summary>
    /// <remarks>Any new kind of allowance belongs in <see cref="Explained"/>, where it cannot let zeros pass.</remarks>
    public double Allowance(in EntrySizes entry, in Losses losses)
    {
        // Operands that are stated to have 8 bits are other operands: the user has accepted what that does to this very entry.
        double size = entry.Size;
        double ofOperands = Formats.Operands is { Bits: 8 } ? losses.Narrowing : 0;
        double capped = Math.Min(Explained(entry, size, losses), Options.Tolerance * ((Cap * size) + ofOperands));

        // One rounding to C's format, which cannot lose more than there is.
        double rounded = _rounding.Result == 0 ? 0 : _rounding.Result * (entry.Value + capped);
        double stored = capped + rounded + Math.Min(Underflow.InResult, entry.Magnitude + capped);
        return Uncertainty.Widen(stored, entry, losses.Uncertain, Math.Min(_rounding.Worst, Cap) + _rounding.Result);
    }

    /// <summary>
    /// A quick test that suffices for most honest entries: it asks for no more than <see cref="Allowance"/> gives.
    /// </summary>
    public bool PlainlyAccepts(double difference, double value, double magnitude) =>
        difference <= (_least * magnitude) + (_rounding.OfValue * value) && double.IsFinite(difference + magnitude);

    /// <summary>The same for all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PlainlyAccepts(Vector<double> difference, Vector<double> value, Vector<double> magnitude) =>
        Vector.LessThanOrEqualAll(difference, (_least * magnitude) + (_rounding.OfValue * value))
        && Vector.LessThanAll(difference + magnitude, new(double.PositiveInfinity));

    /// <summary>Bounds on √Σp_l², from that sum in doubles, or from M if the sum is 0 for unknown or out of range.</summary>
    public (double Least, double Most) TermNorm(double magnitude, double squares) =>
        squares >= SmallestSafeSquares && double.IsFinite(squares)
            ? (Math.Sqrt(squares), Math.Sqrt(squares))
            : (magnitude / RootOfTerms, magnitude);

    /// <summary>The losses that an entry is allowed whatever its terms are.</summary>
    public Losses LeastLosses(double rowNorm, double columnNorm) =>
        new(0, 0, 0, Uncertainty.AbsolutePart(rowNorm, columnNorm));

    /// <summary>The most that the losses of an entry can be, given M, ‖a_i‖ and ‖b_j‖.</summary>
    public Losses MostLosses(double magnitude, double rowNorm, double columnNorm)
    {
        double ofOperands = FlushedTerms(Underflow.Left.Most, columnNorm) + FlushedTerms(Underflow.Right.Most, rowNorm);
        double flushed = ofOperands + Underflow.InTerms + Underflow.FlushedResult;
        double uncertain = Uncertainty.AbsolutePart(rowNorm, columnNorm);
        return new Losses(flushed, _rounding.Narrowing * magnitude, Drift: double.PositiveInfinity, uncertain);
    }

    /// <summary>The largest error, relative to ‖a_i‖‖b_j‖, that the judge can accept in a product with these norms.</summary>
    public double Resolution(in NormRange rows, in NormRange columns)
    {
        if (Uncertainty.HasAbsolutePart && (rows.HasZero || columns.HasZero))
        {
            return double.PositiveInfinity;
        }

        // Underflow counts most where the norms are least. In those units M, |c| and the addend are at most Parts.
        Envelope relative = InUnitsOf(rows.Least, columns.Least);
        var largest = new EntrySizes(Parts, Parts, TermNorm: Parts, Addend: Parts);
        double allowance = relative.Allowance(largest, relative.MostLosses(Parts, 1, 1));
        return Slack * Slack * (allowance + (Own * Parts) + relative.OwnUnderflow(1, 1));
    }

    /// <summary>What the check's own products may lose to underflow in an entry with these norms.</summary>
    public double OwnUnderflow(double rowNorm, double columnNorm)
    {
        // A line that a factor has been folded into may have underflowed as a whole.
        if (Formats.Factors > 0)
        {
            return Underflow.InCheck;
        }

        return rowNorm == 0 || columnNorm == 0 ? 0 : Math.Min(Underflow.InCheck, Parts * rowNorm * columnNorm);
    }

    /// <summary>Changing one factor of each term by a limit changes their sum by at most this, by Cauchy and Schwarz.</summary>
    private double FlushedTerms(double limit, double otherNorm) =>
        limit == 0 || otherNorm == 0 ? 0 : limit * Parts * Math.Sqrt(Terms) * otherNorm;

    private double TermsOf(double products) => (Parts * products) + Formats.Addends;

    /// <summary>All that rounding and underflow can explain, before the last rounding and before the cap.</summary>
    private double Explained(in EntrySizes entry, double size, in Losses losses)
    {
        double ofFactors = Underflow.OfFactors == 0 ? 0 : Underflow.OfFactors * entry.Magnitude;
        double underflow = _isForRepair ? Underflow.TypicalInSums : Underflow.InSums + losses.Flushed + ofFactors;
        double inSums = (Options.Tolerance * RoundingOfSums(entry, size, losses)) + underflow;

        // A kernel may also round to C's format before each factor and each addend.
        double perStep = _rounding.Result * _rounding.Steps;
        return perStep == 0 ? inSums : inSums + (perStep * (entry.Value + entry.Addend + inSums));
    }

    private double RoundingOfSums(in EntrySizes entry, double size, in Losses losses)
    {
        double rounding = _rounding.Worst * entry.Magnitude;
        if (IsTypical)
        {
            double operands = _rounding.Cut == 0 ? 0 : losses.Narrowing + (NarrowingSpread * _rounding.Cut / 2 * size);
            rounding = Math.Min(rounding, (_rounding.Typical * entry.Magnitude) + (DriftFactor * losses.Drift) + operands);
        }

        if (_isForRepair)
        {
            rounding = Math.Min(rounding, Math.Max(_rounding.NoiseOf(Terms) * size, TypicalDriftFactor * losses.Drift));
        }

        return rounding + (_rounding.AfterSums == 0 ? 0 : _rounding.AfterSums * (entry.Value + (2 * entry.Addend)));
    }
}
