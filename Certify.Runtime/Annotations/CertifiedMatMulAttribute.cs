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
}
