using System.Numerics;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>Products of zeros, for the bounds that depend only on shapes and types.</summary>
internal static class Shaped
{
    /// <param name="format">The default stands for <see cref="int"/>.</param>
    /// <param name="rows">Its height.</param>
    /// <param name="columns">Its width.</param>
    /// <param name="isComplex">Whether its entries are pairs.</param>
    public static Matrix Zeros(FloatFormat format, int rows = 1, int columns = 1, bool isComplex = false) => Matrix.OfRepeatedRow(
        new Complex[columns], rows, Processor.Active.ElementOf(format, isComplex) ?? Processor.Active.ElementOf(typeof(int)));

    public static Product Product(FloatFormat a, FloatFormat b, FloatFormat c, int k, bool isComplex = false) => new(
        Zeros(a, 1, k, isComplex), Zeros(b, 1, k, isComplex).Transpose(), Zeros(c, isComplex: isComplex));

    public static Product Product(FloatFormat all, int k, bool isComplex = false) => Product(all, all, all, k, isComplex);

    /// <summary>The matrix as a floating-point check reads it after some factors.</summary>
    public static Matrix Times(this Matrix matrix, params double[] factors) => AdjustedMatrices.Of(
        matrix,
        factors.Aggregate(Adjustment.None, (all, factor) => all.Times(Coefficients.Constant(factor, matrix.Rows), true)),
        isFloatingPoint: true,
        default);

    public static Sketch NewSketch(this Product product, bool isLasting, bool isRandom = true, int vectors = 8) =>
        new(product.B, LineNorms.OfRight(product, default), OddColumns.None, vectors, isRandom, isLasting, default);
}
