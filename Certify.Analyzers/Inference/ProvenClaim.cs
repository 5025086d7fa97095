using Certify.Analyzers.Symbolic;

namespace Certify.Analyzers.Inference;

/// <summary>What a method computes: C = α·AB + β·C + bias.</summary>
/// <param name="Left">A.</param>
/// <param name="Right">B.</param>
/// <param name="Result">C.</param>
/// <param name="Sizes">The rows of A, the columns of A, and the columns of B.</param>
internal sealed record ProvenClaim(MatrixUse Left, MatrixUse Right, MatrixUse Result, Formula[] Sizes)
{
    public Formula Alpha { get; init; } = Formula.One;

    public Formula Beta { get; init; } = Formula.Zero;

    /// <summary>The vector that is added to each stored row of C, or the matrix that is added to C.</summary>
    public Atom? Bias { get; init; }

    public Formula? Modulus { get; init; }

    /// <summary>What else it does to every entry, which no attribute can say.</summary>
    public string? Obstacle { get; init; }

    /// <summary>A constant factor or a sign may be a slip, which a fix that repeats it unasked would hide.</summary>
    public bool HasConstantScale => Alpha.IsConstant && !Alpha.Equals(Formula.One);

    public MatrixUse[] Matrices => [Left, Right, Result];

    /// <summary>The claim, and the same claim read as Cᵀ = BᵀAᵀ, with the more natural of the two first.</summary>
    public ProvenClaim[] Readings
    {
        get
        {
            // A flat result could be either way round, so there the order of the operands decides.
            bool isFlat = Result.Access.Indices.Count == 1 && Result.Holder.Equals(Result.Access.Buffer) && !Result.IsWrapped;
            bool swaps = isFlat && Left.Position != Right.Position ? Left.Position > Right.Position : Result.IsTransposed;
            return swaps ? [Transposed(), this] : [this, Transposed()];
        }
    }

    public ProvenClaim Transposed() => this with
    {
        Left = Right with { IsTransposed = !Right.IsTransposed },
        Right = Left with { IsTransposed = !Left.IsTransposed },
        Result = Result with { IsTransposed = !Result.IsTransposed },
        Sizes = [Sizes[2], Sizes[1], Sizes[0]],
    };
}
