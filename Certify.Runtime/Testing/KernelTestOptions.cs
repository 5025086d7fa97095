namespace Certify.Testing;

/// <summary>What a kernel supports and computes, and how much of that a <see cref="KernelTest"/> tries.</summary>
/// <remarks>A value out of range throws an <see cref="ArgumentOutOfRangeException"/> where it is set.</remarks>
public sealed record KernelTestOptions
{
    /// <summary>The same seed gives the same cases. 0 by default.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// How much work the cases may take, as a multiple of the default, which is about 6·10^8 multiply-adds. It is no time, so
    /// that a run is the same on every machine.
    /// </summary>
    public double Budget
    {
        get;
        init => field = value is > 0 and <= 1e6
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Budget), value, "Budget must be above 0, and at most a million.");
    } = 1;

    /// <summary>The values of m that the kernel supports.</summary>
    public KernelSizes Rows { get; init => field = value ?? throw new ArgumentNullException(nameof(Rows)); } = new();

    /// <summary>The values of k that the kernel supports.</summary>
    public KernelSizes Inner { get; init => field = value ?? throw new ArgumentNullException(nameof(Inner)); } = new();

    /// <summary>The values of n that the kernel supports.</summary>
    public KernelSizes Columns { get; init => field = value ?? throw new ArgumentNullException(nameof(Columns)); } = new();

    /// <summary>Whether the kernel supports only m = k = n.</summary>
    public bool Square { get; init; }

    /// <summary>Whether all three matrices are stored by columns.</summary>
    public bool ColumnMajor { get; init; }

    /// <summary>Whether the kernel is given Aᵀ, which is k×m.</summary>
    public bool TransposeLeft { get; init; }

    /// <summary>Whether the kernel is given Bᵀ, which is n×k.</summary>
    public bool TransposeRight { get; init; }

    /// <summary>Whether the kernel takes strides. It is then called both with and without padding after each line.</summary>
    public bool Strided { get; init; }

    /// <summary>
    /// Whether every array must end with its matrix, for a kernel that takes sizes from their lengths. A write past the end of C
    /// is then seen only if it throws.
    /// </summary>
    public bool ExactLengths { get; init; }

    /// <summary>Whether the kernel computes C += AB.</summary>
    public bool Accumulates { get; init; }

    /// <inheritdoc cref="CertifyOptions.Modulus"/>
    public long? Modulus { get => Arithmetic.Modulus; init => Arithmetic = Arithmetic with { Modulus = value }; }

    /// <inheritdoc cref="CertifyOptions.Wrapping"/>
    public bool Wrapping { get => Arithmetic.Wrapping; init => Arithmetic = Arithmetic with { Wrapping = value }; }

    /// <inheritdoc cref="CertifyOptions.SumFormat"/>
    public FloatFormat SumFormat { get => Arithmetic.SumFormat; init => Arithmetic = Arithmetic with { SumFormat = value }; }

    /// <inheritdoc cref="CertifyOptions.OperandFormat"/>
    public FloatFormat OperandFormat
    {
        get => Arithmetic.OperandFormat;
        init => Arithmetic = Arithmetic with { OperandFormat = value };
    }

    /// <inheritdoc cref="CertifyOptions.Tolerance"/>
    public double Tolerance { get => Arithmetic.Tolerance; init => Arithmetic = Arithmetic with { Tolerance = value }; }

    /// <summary>How Gaussian data is judged. It is <see cref="RoundingModel.Typical"/> by default.</summary>
    public RoundingModel Rounding
    {
        get;
        init => field = new CertifyOptions { Rounding = value }.Rounding;
    } = RoundingModel.Typical;

    /// <summary>What the bits of A's entries stand for, if not for their own type: see <see cref="MatrixView{T}.As"/>.</summary>
    public FloatFormat LeftFormat { get; init; }

    /// <summary>The same for B.</summary>
    public FloatFormat RightFormat { get; init; }

    /// <summary>The same for C.</summary>
    public FloatFormat ResultFormat { get; init; }

    /// <summary>Whether the same call must round the same way each time, as it must by default.</summary>
    public bool Deterministic { get; init; } = true;

    /// <summary>The kinds of data that may be used. All by default.</summary>
    public KernelData Data
    {
        get;
        init => field = (value & ~KernelData.All) == 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Data), value, "Data must be made of KernelData's members.");
    } = KernelData.All;

    /// <summary>The one case to run, as a failure names it. It is not shrunk.</summary>
    public KernelCase? Only { get; init; }

    /// <summary>Receives the fraction done, on the caller's thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The settings that a check has too.</summary>
    internal CertifyOptions Arithmetic { get; private init; } = CertifyOptions.Default;
}
