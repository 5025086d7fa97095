using Certify.Analyzers.Symbolic;

namespace Certify.Analyzers.Products;

/// <summary>One term of a store that has the form C(i, j) += A(i, k) · B(k, j).</summary>
/// <param name="Store">The write to C.</param>
/// <param name="Term">The term that is summed, with any scale and condition among its factors.</param>
/// <param name="Left">A.</param>
/// <param name="Right">B.</param>
/// <param name="Result">C.</param>
/// <param name="Axes">The loops that run over i, j and k.</param>
/// <param name="Halved">The loop that stops at the diagonal, if only half of a symmetric product is computed.</param>
internal sealed record ProductTerm(
    Store Store, Term Term, MatrixEntry Left, MatrixEntry Right, MatrixEntry Result, Axes Axes, Loop? Halved)
{
    public bool IsInGpuKernel { get; init; }

    /// <summary>Whether only their names say that some calls add and multiply.</summary>
    public bool HasNamedArithmetic { get; init; }

    public bool Reads(MatrixEntry operand) => Left.Access.Overlaps(operand.Access) || Right.Access.Overlaps(operand.Access);

    public bool HasSameOperands(ProductTerm other) =>
        (Left.Access.Overlaps(other.Left.Access) && Right.Access.Overlaps(other.Right.Access))
        || (Left.Access.Overlaps(other.Right.Access) && Right.Access.Overlaps(other.Left.Access));
}
