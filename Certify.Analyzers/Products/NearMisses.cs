using Certify.Analyzers.Symbolic;

namespace Certify.Analyzers.Products;

/// <summary>Code with the index pattern of a product that is something else, or too small to be worth a check.</summary>
internal static class NearMisses
{
    private const int MaxFixedSize = 4;

    public static bool Includes(ProductTerm product, List<Store> stores)
    {
        MatrixEntry[] operands = [product.Left, product.Right, product.Result];
        return WritesAnOperand(product, stores)
            || IsTriangular(product)
            || HasPairwiseWeight(product)
            || IsSmall(product.Axes)
            || operands.Any(operand => Slides(operand, product.Axes));
    }

    // Eliminations, substitutions, closures and recurrences.
    private static bool WritesAnOperand(ProductTerm product, List<Store> stores) =>
        product.Left.IsWrittenIn(product.Axes.Outermost, stores) || product.Right.IsWrittenIn(product.Axes.Outermost, stores);

    // A bound or a condition that ties one index to another.
    private static bool IsTriangular(ProductTerm product)
    {
        Axes axes = product.Axes;
        return axes.All.Any(axis => axis.Exists(loop => IsBoundedByAnother(loop, product)))
            || product.Term.Factors.Any(factor => factor.IsCondition && axes.Count(loop => loop.CountsIn(factor)) > 1);
    }

    // Half of a symmetric product ties the rows to the columns, but never the sum to either.
    private static bool IsBoundedByAnother(Loop loop, ProductTerm product) =>
        loop == product.Halved && !product.Axes.Inner.Contains(loop)
            ? product.Axes.Inner.Exists(inner => inner.CountsIn(loop.Condition))
            : product.Axes.Count(other => other == loop || other.CountsIn(loop.Condition)) > 1;

    // A third factor may scale rows or columns. One that goes with two indices makes a different contraction.
    private static bool HasPairwiseWeight(ProductTerm product) =>
        product.Term.Without(product.Left.Entry).Without(product.Right.Entry).Factors
            .Any(factor => !factor.IsCondition && product.Axes.Count(loop => loop.Moves(factor)) > 1);

    // One of the matrices is at most 4×4, so a check would cost more than the product.
    private static bool IsSmall(Axes axes) => axes.All.Count(axis => FixedSize(axis) <= MaxFixedSize) >= 2;

    private static double FixedSize(List<Loop> axis)
    {
        double size = 1;
        foreach (Loop loop in axis)
        {
            size *= loop is { Extent.IsConstant: true, Step: { IsConstant: true, IsZero: false } }
                ? Math.Ceiling(loop.Extent.Value / loop.Step.Value)
                : double.PositiveInfinity;
        }

        return size;
    }

    // A convolution adds two indices in one subscript. A flat matrix does too, but in its only subscript and at
    // different strides.
    private static bool Slides(MatrixEntry operand, Axes axes)
    {
        List<Formula> moving = [.. operand.Access.Indices.Where(index => axes.Count(loop => loop.Moves(index)) > 0)];
        return moving.Exists(index => axes.Count(loop => loop.CountsIn(index)) > 1
            && (moving.Count > 1 || Overlap(index, axes)
                || index.Contains(atom => atom.Arguments.Any(part => Overlap(part, axes)))));
    }

    private static bool Overlap(Formula index, Axes axes) => axes.All.Any(axis => axis.Exists(loop =>
        index.CoefficientOf(loop.Iteration) is { IsZero: false } stride
        && axes.Count(other =>
            other == loop || other.CountsIn(stride) || SameSize(index.CoefficientOf(other.Iteration), stride)) > 1));

    private static bool SameSize(Formula x, Formula y) => x.Equals(y) || (x + y).IsZero;
}
