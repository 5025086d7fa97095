using Certify.Analyzers.Symbolic;

namespace Certify.CodeFixes.Inference;

/// <summary>What a method computes, as far as an attribute can say it.</summary>
/// <param name="Left">A.</param>
/// <param name="Right">B.</param>
/// <param name="Result">C.</param>
/// <param name="Sizes">The rows of A, the columns of A, and the columns of B.</param>
internal sealed record Claim(MatrixUse Left, MatrixUse Right, MatrixUse Result, Formula[] Sizes)
{
    public bool Accumulates { get; init; }

    public Formula? Modulus { get; init; }

    public MatrixUse[] Matrices => [Left, Right, Result];

    /// <summary>The same claim read as Cᵀ = BᵀAᵀ.</summary>
    public Claim Transposed() => this with
    {
        Left = Right with { IsTransposed = !Right.IsTransposed },
        Right = Left with { IsTransposed = !Left.IsTransposed },
        Result = Result with { IsTransposed = !Result.IsTransposed },
        Sizes = [Sizes[2], Sizes[1], Sizes[0]],
    };
}
