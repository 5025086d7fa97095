namespace Certify;

/// <summary>What a check must establish, and in which arithmetic.</summary>
/// <remarks>A value out of range throws an <see cref="ArgumentOutOfRangeException"/> where it is set.</remarks>
public sealed record CertifyOptions
{
    internal static CertifyOptions Default { get; } = new();

    /// <summary>t: no exact result with between 1 and t wrong entries can pass. At least 1; 8 by default.</summary>
    public long MaxErrors
    {
        get;
        init => field = value >= 1 ? value : throw OutOfRange(nameof(MaxErrors), value, "(t) must be at least 1");
    } = 8;

    /// <summary>
    /// Any wrong result, however many entries are wrong, passes with probability at most 2^−SecurityBits. From 0 to 256; 40 by
    /// default. With 0 the check uses no randomness, and only the proof up to <see cref="MaxErrors"/> holds.
    /// </summary>
    public int SecurityBits
    {
        get;
        init => field = value is >= 0 and <= 256 ? value : throw OutOfRange(nameof(SecurityBits), value, "must be from 0 to 256");
    } = 40;

    /// <summary>Forces an algorithm. By default the cheapest is picked.</summary>
    public CheckAlgorithm Algorithm
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw OutOfRange(nameof(Algorithm), value, "must be a CheckAlgorithm");
    }

    /// <summary>
    /// Asks for C ≡ AB modulo this number, which is at least 2 and need not be prime. Any representative passes, negative ones
    /// too; repairs write the least non-negative one, or the one below it if only that fits C. By default integers are the true
    /// integers.
    /// </summary>
    public long? Modulus
    {
        get;
        init => field = value is null or >= 2 ? value : throw OutOfRange(nameof(Modulus), value, "must be at least 2");
    }

    /// <summary>
    /// Asks for C ≡ AB modulo 2^w, as <c>unchecked</c> arithmetic gives it. w is the width of C's element type, or of the wider
    /// operand's where there is no C.
    /// </summary>
    public bool Wrapping { get; init; }

    /// <summary>
    /// What a floating-point kernel forms its products and sums in; the result is then rounded once to C's type. By default the
    /// element types decide: <see cref="Half"/> is summed in <see cref="Half"/>, and narrower types in <see cref="float"/>.
    /// </summary>
    public FloatFormat SumFormat
    {
        get;
        init => field = value == FloatFormat.Default || CanSumIn(value)
            ? value
            : throw OutOfRange(
                nameof(SumFormat), value, "must be Double, Single, Half or BFloat16. TF32, E4M3 and E5M2 are for OperandFormat");
    }

    /// <summary>
    /// What a floating-point kernel rounds or cuts its operands to before it multiplies them, as a GPU does for TF32.
    /// </summary>
    public FloatFormat OperandFormat
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw OutOfRange(nameof(OperandFormat), value, "must be a FloatFormat");
    }

    /// <summary>Whether a floating-point product may have the worst rounding, which is the default, or only typical.</summary>
    public RoundingModel Rounding
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw OutOfRange(nameof(Rounding), value, "must be a RoundingModel");
    }

    /// <summary>
    /// Widens the floating-point rounding envelope by this factor, for kernels that no format describes, such as Strassen's.
    /// Finite and at least 1, which is the default.
    /// </summary>
    public double Tolerance
    {
        get;
        init => field = value >= 1 && double.IsFinite(value)
            ? value
            : throw OutOfRange(nameof(Tolerance), value, "must be finite and at least 1");
    } = 1;

    /// <summary>
    /// How far A's entries, with their zero points and factors, may lie from those that the kernel had. What that can change is
    /// allowed beside rounding. A floating-point product with any uncertainty is recomputed. What a sparse matrix does not store
    /// stays 0.
    /// </summary>
    public EntryUncertainty LeftUncertainty { get; init; }

    /// <summary>The same for B.</summary>
    public EntryUncertainty RightUncertainty { get; init; }

    /// <summary>How far C's entries may lie from those that the kernel gave.</summary>
    public EntryUncertainty ResultUncertainty { get; init; }

    /// <summary>
    /// Puts SHA-256 digests of A, B and the final C into the certificate, so that <see cref="Certificate.Recheck"/> can tell
    /// whether it is given the same matrices. Hashing takes several times as long as the check.
    /// </summary>
    public bool Seal { get; init; }

    /// <summary>
    /// Receives the fraction of the work that is done, an estimate that only grows and ends with 1. It is called on the threads
    /// that do the work, one call at a time.
    /// </summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The most threads that a check may use, or −1, the default, for one on each core.</summary>
    public int MaxDegreeOfParallelism
    {
        get;
        init => field = value is -1 or >= 1
            ? value
            : throw OutOfRange(nameof(MaxDegreeOfParallelism), value, "must be at least 1, or -1 for no limit");
    } = -1;

    internal bool StatesFormats =>
        SumFormat != FloatFormat.Default || OperandFormat != FloatFormat.Default || Rounding != RoundingModel.WorstCase;

    internal bool StatesUncertainty => LeftUncertainty != default || RightUncertainty != default || ResultUncertainty != default;

    internal static bool CanSumIn(FloatFormat format) =>
        format is FloatFormat.Double or FloatFormat.Single or FloatFormat.Half or FloatFormat.BFloat16;

    /// <summary>For one of 2^bits chances to miss a wrong result.</summary>
    internal CertifyOptions WithMoreBits(int bits) =>
        SecurityBits == 0 ? this : this with { SecurityBits = Math.Min(SecurityBits + bits, 256) };

    /// <summary>Without the settings that belong to one process, and say nothing about the product.</summary>
    internal CertifyOptions ForRecord() =>
        Progress is null && MaxDegreeOfParallelism == -1 ? this : this with { Progress = null, MaxDegreeOfParallelism = -1 };

    /// <summary>The options for floating point that differ from their defaults, each as a name and a value.</summary>
    internal (string Name, object Value)[] FloatingPointSettings()
    {
        // Every exact check asks, and a small one must not allocate.
        if (!StatesFormats && !StatesUncertainty && Tolerance == 1)
        {
            return [];
        }

        (string Name, object Value, bool IsSet)[] settings =
        [
            (nameof(OperandFormat), OperandFormat, OperandFormat != FloatFormat.Default),
            (nameof(SumFormat), SumFormat, SumFormat != FloatFormat.Default),
            (nameof(Rounding), Rounding, Rounding != RoundingModel.WorstCase),
            (nameof(Tolerance), Tolerance, Tolerance != 1),
            (nameof(LeftUncertainty), LeftUncertainty, LeftUncertainty != default),
            (nameof(RightUncertainty), RightUncertainty, RightUncertainty != default),
            (nameof(ResultUncertainty), ResultUncertainty, ResultUncertainty != default),
        ];
        return [.. settings.Where(setting => setting.IsSet).Select(setting => (setting.Name, setting.Value))];
    }

    private static ArgumentOutOfRangeException OutOfRange(string name, object value, string rule) =>
        Refusal.OutOfRange($"{name} {rule}.", name, value);
}
