using Certify.Arithmetic;
using Certify.Kernels.Exact;
using Certify.Kernels.Resources;
using Certify.Matrices;

namespace Certify.Algorithms.OneSided;

/// <summary>
/// Weights V together with B·V, which is all that it takes to compute A(BV) − CV for any A and C. Once built it is only read,
/// so threads can share it.
/// </summary>
internal sealed class RowCheck : IDisposable
{
    private readonly Ring _ring;
    private readonly Weights _weights;
    private readonly Weights _projected;

    /// <summary>Reads B once, and takes over the weights.</summary>
    public RowCheck(in Matrix b, IntegerVectors weights, Ring ring, Execution execution)
    {
        (_ring, _weights) = (ring, new Weights(weights));
        var projected = new IntegerVectors(weights.Count, b.Rows);
        IntegerProducts.Add(b, new ThinProduct(_weights, projected), null, 1, execution);
        ring.Reduce(projected);
        _projected = new Weights(projected);
    }

    /// <summary>Rows that certainly hold an error.</summary>
    public List<int> FailingRows(in Product product, Execution execution)
    {
        using var sums = new IntegerVectors(_weights.Count, product.Rows);
        IntegerProducts.Add(product.A, new ThinProduct(_projected, sums), null, 1, execution);
        foreach (var (matrix, sign) in product.Terms())
        {
            IntegerProducts.Add(matrix, new ThinProduct(_weights, sums), null, sign, execution);
        }

        _ring.Reduce(sums);
        return sums.Support(..);
    }

    public void Dispose()
    {
        _weights.Vectors.Dispose();
        _projected.Vectors.Dispose();
    }
}
