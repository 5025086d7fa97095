namespace Certify.Core;

/// <summary>What the roundings of an honest kernel add up to in one entry, while nothing underflows.</summary>
internal readonly struct RoundingBounds
{
    /// <summary>Converting two factors to a coarser type, and rounding their product to it.</summary>
    private const int MixedRoundings = 3;

    /// <summary>Converting a factor to the kernel's format, and multiplying by it.</summary>
    private const int RealFactorRoundings = 2;
    private const int ComplexFactorRoundings = 6;

    /// <summary>Cutting a long integer to a double errs twice as far as rounding it.</summary>
    private const int LongIntegerRoundings = 2;

    /// <summary>The parts of the noise that grow with the root of the terms, and that do not.</summary>
    private readonly double _noisePerRoot;
    private readonly double _otherNoise;

    public RoundingBounds(in KernelFormats formats, double terms, CertifyOptions options)
    {
        int perFactor = formats.Parts == 2 ? ComplexFactorRoundings : RealFactorRoundings;
        int stepRoundings = (formats.Factors * perFactor) + formats.ConvertedAddends;
        double sum = RoundingOfOneSum(formats);
        double mixed = formats.IsMixed ? formats.Products.UnitRoundoff : 0;

        // The check applies the steps too, in doubles.
        double inCheck = (stepRoundings + (LongIntegerRoundings * formats.LongIntegers)) * NumberFormat.Double.UnitRoundoff;
        double steps = inCheck + (formats.HasExactSums ? 0 : stepRoundings * formats.Sums.UnitRoundoff);

        Steps = formats.Factors + formats.Addends;
        AfterSums = formats.HasExactSums ? Gamma((1 + stepRoundings + formats.Addends) * formats.Sums.UnitRoundoff) : 0;
        Result = options.Tolerance * (formats.RoundedResult?.UnitRoundoff ?? 0);
        Own = Gamma(terms * NumberFormat.Double.UnitRoundoff);
        Cut = 2 * (formats.Operands?.UnitRoundoff ?? 0);
        double cuts = formats.NarrowedOperands * Cut;
        Narrowing = Gamma(cuts);

        // In any order of summation a term meets at most k roundings. Independent ones add up like √k (Higham and Mary, 2019).
        _noisePerRoot = 2 * sum;
        _otherNoise = mixed + cuts + steps + AfterSums;
        Worst = Gamma((terms * sum) + (MixedRoundings * mixed) + steps + cuts);
        Typical = options.Rounding == RoundingModel.Typical
            ? Math.Min(Worst, (_noisePerRoot * Math.Sqrt(terms)) + Gamma((MixedRoundings * mixed) + steps))
            : Worst;
    }

    /// <summary>The unluckiest rounding of the terms and their sums, as a share of M.</summary>
    public double Worst { get; }

    /// <summary>What the stated model allows for that without a look at the terms, as a share of M.</summary>
    public double Typical { get; }

    /// <summary>The relative error of one operand that is cut to the stated format.</summary>
    public double Cut { get; }

    /// <summary>The relative error of a term whose operands are cut to the stated format.</summary>
    public double Narrowing { get; }

    /// <summary>One rounding to C's format, if that is narrower than the sums, as a share of the entry.</summary>
    public double Result { get; }

    /// <summary>Where integers are summed exactly: the rounding of all that follows, as a share of the entry.</summary>
    public double AfterSums { get; }

    /// <summary>All that is a share of the entry, and not of M.</summary>
    public double OfValue => Result + AfterSums;

    /// <summary>The factors and addends, after each of which a kernel may round to C's format.</summary>
    public int Steps { get; }

    /// <summary>The rounding of the check's own sums, which are doubles, as a share of M.</summary>
    public double Own { get; }

    /// <summary>What real kernels stay below in a sum of so many terms, as a share of the entry's size.</summary>
    public double NoiseOf(double terms) => (_noisePerRoot * Math.Sqrt(terms)) + _otherNoise;

    /// <summary>
    /// γ_k = ku/(1 − ku), given ku: a bound on (1 + u)^k − 1. From ku = ½ on, e^ku − 1 takes over, because γ has a pole.
    /// </summary>
    private static double Gamma(double ku) => ku < 0.5 ? ku / (1 - ku) : Math.Max(1, Math.Exp(Math.Min(ku, 60)) - 1);

    /// <summary>A complex factor can turn the error of a sum so that it measures double.</summary>
    private static double RoundingOfOneSum(in KernelFormats formats) =>
        formats.HasExactSums ? 0 : formats.Sums.UnitRoundoff * (formats.Factors > 0 ? formats.Parts : 1);
}
