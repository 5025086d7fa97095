namespace Certify.Core;

/// <summary>
/// How high the trigger's threshold is, and how many vectors it needs. The noisier a kernel is, the closer a plainly wrong row
/// lies to the threshold, and the fewer bits a vector gives against it.
/// </summary>
/// <remarks>A <em>level</em> is a multiple of the threshold that the stated formats call for.</remarks>
internal readonly struct TriggerPlan
{
    public const int MostBitsPerVector = 5;

    /// <summary>Fewer would miss errors that are only a few times the threshold too often.</summary>
    private const int MinVectors = 8;

    /// <summary>The ceiling may be half of what the formats call for, which leaves honest rows some room still.</summary>
    private const int NoiseMargin = 2;

    /// <summary>Honest rows whose errors all point one way may raise the threshold at least this many times.</summary>
    private const int LeastRise = 4;

    /// <summary>Addends may raise it at least this many times above what AB alone would have.</summary>
    private const int LeastRiseByAddends = 16;

    /// <summary>Against a row that has its addends and lacks AB, a vector gives this share of its bits.</summary>
    private const double BitsBesideAddends = 0.4;

    /// <summary>The check's own projections are about as noisy as a sum of this many terms, since they go by blocks.</summary>
    private const int OwnTerms = 1024;

    private readonly double _ownNoise;
    private readonly double _resultNoise;

    /// <summary>The ceiling, as a share of a whole row and of the part that AB has in it.</summary>
    private readonly double _shareOfRow;
    private readonly double _shareOfProduct;

    /// <param name="columns">The entries in a row of the product.</param>
    public TriggerPlan(in Envelope envelope, int columns)
    {
        _ownNoise = Math.Sqrt(Math.Min(columns, OwnTerms)) * NumberFormat.Double.UnitRoundoff;
        _resultNoise = envelope.ResultNoise;
        double noise = envelope.SumNoise + _ownNoise + _resultNoise;
        IsOfUse = noise <= NoiseMargin * ShareFor(bits: 1) && !envelope.Options.StatesUncertainty;
        BitsPerVector = MostBitsPerVector;
        while (BitsPerVector > 1 && noise > ShareFor(BitsPerVector))
        {
            BitsPerVector--;
        }

        // A row's scale is about √(2n) typical entries. Under this threshold, one entry that is off by the cap still shows.
        double sharp = Envelope.Cap / Math.Sqrt(2.0 * columns);
        HighestLevel = Math.Max(LeastRise, sharp / noise);
        _shareOfRow = ShareFor(BitsPerVector);
        double besideAddends = Math.Sqrt(2) * ShareFor(BitsBesideAddends * BitsPerVector);
        _shareOfProduct = Math.Min(besideAddends, Math.Max(LeastRiseByAddends * noise, sharp));

        // Unless they say so, most kernels sum more precisely than their type lets them. They should not lose by that.
        bool isStated =
            envelope.Options is not { SumFormat: FloatFormat.Default, OperandFormat: FloatFormat.Default, Tolerance: 1 };
        double hopeful = Math.Max(sharp, 2 * envelope.Formats.Stored.UnitRoundoff);
        FirstLevel = isStated ? 1 : Math.Min(1, hopeful / noise);
    }

    /// <summary>
    /// False if only the judge can tell an honest row from a plainly wrong one: rounding is too large, or the entries are
    /// uncertain.
    /// </summary>
    public bool IsOfUse { get; }

    /// <summary>
    /// Fix all weights but that of an error E. The projection then lands within ±T with probability at most T/E. So each vector
    /// gives b bits against errors above 2^b·T, and this is b.
    /// </summary>
    public int BitsPerVector { get; }

    /// <summary>Rows that score above this level are suspect at first.</summary>
    public double FirstLevel { get; }

    /// <summary>Honest suspects may raise the level this far.</summary>
    public double HighestLevel { get; }

    public static int VectorsFor(int securityBits, int bitsPerVector) =>
        Math.Max(MinVectors, Sizes.Even(Sizes.DivideUp(securityBits, bitsPerVector)));

    /// <summary>Without security bits, as many as the default would take: fewer would let plainly wrong rows pass.</summary>
    public int VectorsFor(int securityBits) =>
        VectorsFor(Math.Max(securityBits, MinVectors * MostBitsPerVector), BitsPerVector);

    /// <summary>T: what the projections of an honest row stay below, if its sums have so much noise.</summary>
    public double Threshold(in RowSizes row, double sumNoise) =>
        ((sumNoise + _ownNoise) * row.Scale) + (_resultNoise * row.Claimed);

    /// <summary>
    /// The floor. No projection above this accepts a row, whatever its threshold and the level are. It lies so far below what
    /// the row would show if it were zeroed, or if it lacked AB, that those are seen.
    /// </summary>
    public double Ceiling(in RowSizes row) => Math.Min(_shareOfRow * row.Scale, _shareOfProduct * row.ProductScale);

    /// <summary>
    /// The highest threshold, as a share of a row's scale, at which a vector still gives these bits against a row that is zeroed,
    /// negated or doubled. Doubling is the closest: its errors are 1/√5 of the scale, and their projection has 1/√3 of that as
    /// its standard deviation, so it lands within ±T with probability about 3·T.
    /// </summary>
    private static double ShareFor(double bits) => 1 / (3 * double.Exp2(bits));
}
