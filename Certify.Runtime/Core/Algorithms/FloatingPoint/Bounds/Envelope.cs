using System.Numerics;
using System.Runtime.CompilerServices;
using Certify.Explaining;

namespace Certify.Core;

/// <summary>
/// The error that an entry of an honest floating-point product may have. It is the only place that says so: the judge applies it
/// to entries, and the resolution is its largest value.
/// </summary>
internal readonly record struct Envelope
{
    /// <summary>Covers the rounding of M and of the bounds themselves, which is below 2^32·2^−53.</summary>
    public const double Slack = 1 + 1e-6;

    /// <summary>Rounding that loses more than this share of an entry's size has not given a product.</summary>
    public const double Cap = 0.25;

    /// <summary>Converting two factors to a coarser type, and rounding their product to it.</summary>
    private const int MixedRoundings = 3;

    /// <summary>
    /// Converting a factor to the kernel's format, and multiplying by it. A complex factor takes three times as many.
    /// </summary>
    private const int FactorRoundings = 2;

    /// <summary>Other orders of summation stay within this many times the drift of a plain loop.</summary>
    private const int DriftFactor = 4;

    /// <summary>
    /// Operands that are narrowed in some other way than those tried stay within this many roundings of the size.
    /// </summary>
    private const int NarrowingSpread = 8;

    /// <summary>Below this, a sum of squares may have lost terms to underflow.</summary>
    private static readonly double SmallestSafeSquares = Math.ScaleB(1, -900);

    /// <summary>The worst rounding, the typical, and what is always allowed, each as a share of M.</summary>
    private readonly double _worst;
    private readonly double _typical;
    private readonly double _least;

    /// <summary>The relative error of one operand that is cut to the stated format, and of a term with both cut.</summary>
    private readonly double _cut;
    private readonly double _narrowing;
    private readonly double _result;

    /// <summary>Where integers are summed exactly: the rounding of all that follows, as a share of the entry.</summary>
    private readonly double _afterSums;

    /// <summary>The factors and addends, after each of which a kernel may round to C's format.</summary>
    private readonly int _steps;

    public Envelope(in Product product, CertifyOptions options, Execution execution = default)
    {
        var formats = new KernelFormats(product, options);
        Options = options;
        Formats = formats;
        Parts = product.Parts;
        int addends = product.Addends.Length;
        int factors = formats.Scaling.Left.Steps + formats.Scaling.Right.Steps + formats.Scaling.Addends.Steps;
        _steps = factors + addends;
        Terms = (Parts * product.LongestSum(execution)) + addends;
        Uncertainty = options.StatesUncertainty ? new UncertaintyBounds(options, product.IsTransposed, Parts, Terms) : default;
        Own = Gamma(Terms * NumberFormat.Double.UnitRoundoff);
        Underflow = new UnderflowBounds(formats, Parts * (Terms + factors), resultRoundings: Parts * (1 + (2 * _steps)));

        // The check applies the factors too, in doubles. A complex one can turn the error of a sum so that it measures double.
        int roundingsPerFactor = Parts == 2 ? 3 * FactorRoundings : FactorRoundings;
        double roundings = (roundingsPerFactor * factors) + ConvertedAddends(product, formats.Sums);
        double steps = roundings * NumberFormat.Double.UnitRoundoff;
        double sums = 0;
        if (formats.HasExactSums)
        {
            _afterSums = Gamma((1 + roundings + addends) * formats.Sums.UnitRoundoff);
        }
        else
        {
            sums = formats.Sums.UnitRoundoff * (factors > 0 ? Parts : 1);
            steps += roundings * formats.Sums.UnitRoundoff;
        }

        double mixed = formats.IsMixed ? MixedRoundings * formats.Products.UnitRoundoff : 0;
        _cut = 2 * (formats.Operands?.UnitRoundoff ?? 0);
        double cuts = formats.NarrowedOperands * _cut;
        _narrowing = Gamma(cuts);
        _result = options.Tolerance * (formats.RoundedResult?.UnitRoundoff ?? 0);

        // In any order of summation a term meets at most k roundings. Independent ones add up like √k (Higham and Mary, 2019).
        double independent = 2 * Math.Sqrt(Terms) * sums;
        _worst = Gamma((Terms * sums) + mixed + steps + cuts);
        _typical = IsTypical ? Math.Min(_worst, independent + Gamma(mixed + steps)) : _worst;
        _least = options.Tolerance * Math.Min(_typical, Cap / RootOfTerms);
        SumNoise = options.Tolerance * (independent + (mixed / MixedRoundings) + cuts + steps + _afterSums);
    }

    public CertifyOptions Options { get; }

    public KernelFormats Formats { get; }

    public UnderflowBounds Underflow { get; private init; }

    public UncertaintyBounds Uncertainty { get; private init; }

    public int Parts { get; }

    /// <summary>The real terms in one real sum. Zeros that a sparse matrix does not store are none.</summary>
    public double Terms { get; }

    /// <summary>The check's own sums, which are doubles, err by at most this times M.</summary>
    public double Own { get; }

    public bool IsTypical => Options.Rounding == RoundingModel.Typical;

    /// <summary>Whether the worst rounding of some entry could reach the cap.</summary>
    public bool CanReachCap => _worst * RootOfTerms > Cap;

    /// <summary>Whether M alone leaves the allowance of many entries in doubt, so that Σp_l² is worth computing.</summary>
    public bool NeedsSquares => CanReachCap || (IsTypical && Formats.Operands is not null);

    /// <summary>What typical rounding stays below in a projection of a row, as a share of its terms and entries.</summary>
    /// <remarks>Plain loops and BLAS reach 0.6·√k roundings. A cut is worth two, since it always points the same way.</remarks>
    public double SumNoise { get; }

    /// <summary>
    /// The same for the rounding to C's format, as a share of the row's entries: about six standard deviations.
    /// </summary>
    public double ResultNoise => 1.5 * _result * Math.Sqrt(1 + _steps);

    /// <summary>By Cauchy and Schwarz, M is at most this times √Σp_l².</summary>
    private double RootOfTerms => Math.Sqrt(Math.Max(Parts * Terms, 1));

    /// <summary>The same envelope for A and B divided by these numbers.</summary>
    public Envelope InUnitsOf(double left, double right) =>
        this with { Underflow = Underflow.InUnitsOf(left, right), Uncertainty = Uncertainty.InUnitsOf(left, right) };

    /// <summary>The largest error that an entry may have. It grows with each of the sizes and the losses.</summary>
    public double Allowance(in EntrySizes entry, in Losses losses)
    {
        double size = entry.Size;
        double rounding = _worst * entry.Magnitude;
        if (IsTypical)
        {
            double operands = _cut == 0 ? 0 : losses.Narrowing + (NarrowingSpread * _cut / 2 * size);
            rounding = Math.Min(rounding, (_typical * entry.Magnitude) + (DriftFactor * losses.Drift) + operands);
        }

        rounding += _afterSums == 0 ? 0 : _afterSums * (entry.Value + (2 * entry.Addend));

        // The user has accepted what the stated operand format does to this very entry, so that does not count against the cap.
        double cap = Options.Tolerance * ((Cap * size) + losses.Narrowing);
        double capped = Math.Min((Options.Tolerance * rounding) + losses.CappedFlushed, cap);

        // Underflow cannot lose more than there is. Later roundings can add to what it lost.
        double underflow = Math.Min(Underflow.InSums + losses.Flushed, entry.Magnitude) * (1 + Math.Min(_worst, Cap));
        double inSums = capped + underflow;

        // A kernel may round the product to C's format, and again after each factor and each addend.
        double rounded = entry.Value + inSums + (_steps == 0 ? 0 : _steps * (entry.Value + entry.Addend + inSums));
        double inResult = _result == 0 ? 0 : (_result * rounded) + Math.Min(Underflow.InResult, entry.Magnitude + inSums);
        return Uncertainty.Widen(inSums + inResult, entry, losses.Uncertain, Math.Min(_worst, Cap) + _result);
    }

    /// <summary>
    /// A quick test that suffices for most honest entries: it asks for no more than <see cref="Allowance"/> gives.
    /// </summary>
    public bool PlainlyAccepts(double difference, double value, double magnitude) =>
        difference <= (_least * magnitude) + ((_result + _afterSums) * value) && double.IsFinite(difference + magnitude);

    /// <summary>The same for all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PlainlyAccepts(Vector<double> difference, Vector<double> value, Vector<double> magnitude) =>
        Vector.LessThanOrEqualAll(difference, (_least * magnitude) + ((_result + _afterSums) * value))
        && Vector.LessThanAll(difference + magnitude, new(double.PositiveInfinity));

    /// <summary>Bounds on √Σp_l², from that sum in doubles, or from M if the sum is 0 for unknown or out of range.</summary>
    public (double Least, double Most) TermNorm(double magnitude, double squares) =>
        squares >= SmallestSafeSquares && double.IsFinite(squares)
            ? (Math.Sqrt(squares), Math.Sqrt(squares))
            : (magnitude / RootOfTerms, magnitude);

    /// <summary>The losses that an entry is allowed whatever its terms are.</summary>
    public Losses LeastLosses(double rowNorm, double columnNorm) =>
        new(0, 0, 0, 0, Uncertainty.AbsolutePart(rowNorm, columnNorm));

    /// <summary>The most that the losses of an entry can be, given M, ‖a_i‖ and ‖b_j‖.</summary>
    public Losses MostLosses(double magnitude, double rowNorm, double columnNorm)
    {
        var (left, right) = (Underflow.Left, Underflow.Right);
        double flushed = FlushedTerms(left.Free, columnNorm) + FlushedTerms(right.Free, rowNorm);
        double capped = FlushedTerms(left.Capped + left.Step, columnNorm) + FlushedTerms(right.Capped + right.Step, rowNorm)
            + Underflow.CappedInTerms + Underflow.CappedInSums + Underflow.CappedInResult;
        double uncertain = Uncertainty.AbsolutePart(rowNorm, columnNorm);
        return new Losses(flushed, capped, _narrowing * magnitude, Drift: double.PositiveInfinity, uncertain);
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
    public double OwnUnderflow(double rowNorm, double columnNorm) =>
        rowNorm == 0 || columnNorm == 0 ? 0 : Math.Min(Underflow.InCheck, Parts * rowNorm * columnNorm);

    /// <summary>
    /// γ_k = ku/(1 − ku), given ku: a bound on (1 + u)^k − 1. From ku = ½ on, e^ku − 1 takes over, because γ has a pole.
    /// </summary>
    private static double Gamma(double ku) => ku < 0.5 ? ku / (1 - ku) : Math.Max(1, Math.Exp(Math.Min(ku, 60)) - 1);

    private static int ConvertedAddends(in Product product, NumberFormat sums)
    {
        int converted = 0;
        foreach (Matrix addend in product.Addends)
        {
            converted += addend.Element.Source.Format is { } format && sums.Holds(format) ? 0 : 1;
        }

        return converted;
    }

    /// <summary>Changing one factor of each term by a limit changes their sum by at most this, by Cauchy and Schwarz.</summary>
    private double FlushedTerms(double limit, double otherNorm) => limit == 0 ? 0 : limit * Parts * Math.Sqrt(Terms) * otherNorm;
}
