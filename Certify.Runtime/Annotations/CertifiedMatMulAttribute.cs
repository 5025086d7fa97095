using System.Diagnostics.CodeAnalysis;

namespace Certify;

/// <summary>
/// Checks, on every call, that the method computed C = AB. The type that holds the method must be <c>partial</c>.
/// </summary>
/// <remarks>
/// <para>
/// On a method with a body, direct calls are rerouted through the check. On a <c>partial</c> method that sets
/// <see cref="Using"/>, the generated body is the check, so calls through delegates, interfaces and reflection are checked too.
/// Either way the method gets a twin, named with the suffix <c>Certified</c>, that also returns the <see cref="Certificate"/>.
/// </para>
/// <para>
/// A is m×k, B is k×n and C is m×n. The matrix parameters in order are A, B and then the output, and a matrix <c>this</c> is A.
/// Where that is not enough, name a parameter, field or property with <c>nameof</c>.
/// </para>
/// </remarks>
/// <param name="t">The number of wrong entries that are caught with certainty. At least 1.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[SuppressMessage("Design", "CA1019", Justification = "The argument t is exposed as MaxErrors, its name in CertifyOptions.")]
public sealed class CertifiedMatMulAttribute(long t = 8) : Attribute
{
    /// <inheritdoc cref="CertifyOptions.MaxErrors"/>
    public long MaxErrors { get; } = t;

    /// <summary>What a call does about a wrong product. The default is to throw.</summary>
    public MismatchAction OnMismatch { get; set; }

    /// <summary>
    /// For a <c>partial</c> method without a body: the method of the same type, with the same signature, that computes the
    /// product.
    /// </summary>
    public string? Using { get; set; }

    /// <inheritdoc cref="CertifyOptions.SecurityBits"/>
    public int SecurityBits { get; set; } = 40;

    /// <inheritdoc cref="CertifyOptions.Algorithm"/>
    public CheckAlgorithm Algorithm { get; set; }

    /// <summary>Asks for C ≡ AB modulo this number, which is at least 2. Leave it unset for the true product.</summary>
    public long Modulus { get; set; }

    /// <summary>The integer parameter, field or property that holds the modulus, where it is not a constant.</summary>
    public string? ModulusFrom { get; set; }

    /// <inheritdoc cref="CertifyOptions.Wrapping"/>
    public bool Wrapping { get; set; }

    /// <inheritdoc cref="CertifyOptions.SumFormat"/>
    public FloatFormat SumFormat { get; set; }

    /// <inheritdoc cref="CertifyOptions.OperandFormat"/>
    public FloatFormat OperandFormat { get; set; }

    /// <inheritdoc cref="CertifyOptions.Rounding"/>
    public RoundingModel Rounding { get; set; }

    /// <inheritdoc cref="CertifyOptions.Tolerance"/>
    public double Tolerance { get; set; } = 1;

    /// <inheritdoc cref="CertifyOptions.Seal"/>
    public bool Seal { get; set; }

    /// <inheritdoc cref="CertifyOptions.MaxDegreeOfParallelism"/>
    public int MaxDegreeOfParallelism { get; set; } = -1;

    /// <summary>The parameter, field or property that holds A, or <c>"this"</c>.</summary>
    public string? Left { get; set; }

    /// <summary>The parameter, field or property that holds B, or <c>"this"</c>.</summary>
    public string? Right { get; set; }

    /// <summary>
    /// The parameter, field or property that receives C, or <c>"this"</c>, or <c>"return"</c> for the return value.
    /// </summary>
    public string? Result { get; set; }

    /// <summary>The parameter, field or property that holds m, the rows of A and C, or a number such as <c>"4"</c>.</summary>
    public string? Rows { get; set; }

    /// <summary>
    /// The parameter, field or property that holds k, the columns of A and rows of B, or a number such as <c>"4"</c>.
    /// </summary>
    public string? Inner { get; set; }

    /// <summary>The parameter, field or property that holds n, the columns of B and C, or a number such as <c>"1"</c>.</summary>
    public string? Columns { get; set; }

    /// <summary>
    /// Whether arrays, spans and pointers hold their matrix column by column. Views and matrix types know their own layout.
    /// </summary>
    public bool ColumnMajor { get; set; }

    /// <summary>Whether the left operand is passed as Aᵀ, which is k×m.</summary>
    public bool TransposeLeft { get; set; }

    /// <summary>Whether the right operand is passed as Bᵀ, which is n×k.</summary>
    public bool TransposeRight { get; set; }

    /// <summary>Whether the method adds the product to its output: C += AB. The output is then copied before each call.</summary>
    public bool Accumulates { get; set; }

    /// <summary>The parameter, field or property that holds α in C = αAB + βC, or a number such as <c>"-1"</c>.</summary>
    public string? Alpha { get; set; }

    /// <summary>The same for β. Unless it is 0, the output is copied before each call.</summary>
    public string? Beta { get; set; }

    /// <summary>
    /// The parameter, field or property that is added last: a vector with an entry for each column of C, or a matrix or view that
    /// broadcasts. A null or empty one is no bias.
    /// </summary>
    public string? Bias { get; set; }

    /// <summary>The parameter, field or property that counts the matrices in each flat array, span or pointer.</summary>
    public string? Batches { get; set; }

    /// <summary>The parameter, field or property that is subtracted from A: one number, or one for each row.</summary>
    public string? LeftZeroPoint { get; set; }

    /// <summary>The parameter, field or property that is subtracted from B: one number, or one for each column.</summary>
    public string? RightZeroPoint { get; set; }

    /// <summary>The parameter, field or property that A is multiplied by: one number, or one for each row.</summary>
    public string? LeftScale { get; set; }

    /// <summary>The parameter, field or property that B is multiplied by: one number, or one for each column.</summary>
    public string? RightScale { get; set; }

    /// <summary>The parameter, field or property that holds the index at which a flat A starts.</summary>
    public string? LeftOffset { get; set; }

    /// <summary>The parameter, field or property that holds the index at which a flat B starts.</summary>
    public string? RightOffset { get; set; }

    /// <summary>The parameter, field or property that holds the index at which a flat C starts.</summary>
    public string? ResultOffset { get; set; }

    /// <summary>
    /// The parameter, field or property that says on each call whether A is passed transposed: a <see cref="bool"/>, one of the
    /// characters N, T and C, or a CBLAS_TRANSPOSE. The last two can also conjugate it.
    /// </summary>
    public string? TransposeLeftFrom { get; set; }

    /// <summary>The same for B.</summary>
    public string? TransposeRightFrom { get; set; }

    /// <summary>
    /// The parameter, field or property that says on each call what <see cref="ColumnMajor"/> would: a <see cref="bool"/>, one of
    /// the characters R and C, or a CBLAS_LAYOUT.
    /// </summary>
    public string? ColumnMajorFrom { get; set; }
}
