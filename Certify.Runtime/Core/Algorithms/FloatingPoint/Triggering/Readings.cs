using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// What one <see cref="Probe"/> shows of each row of a product, from one read of A and one of C. Some of it follows from the
/// guard, so all is kept where it is wiped.
/// </summary>
internal readonly struct Readings : IDisposable
{
    /// <summary>A weight that is uniform on [−1, 1] has a mean square of one over this.</summary>
    private const int WeightSpread = 3;

    private readonly RealVectors _projections;
    private readonly RealVectors _left;
    private readonly RealVectors _claimed;
    private readonly RealVectors _results;

    public Readings(in Product product, int parts, Probe probe, Execution execution)
    {
        _projections = new RealVectors(probe.Weights.Count, product.Rows, parts);
        _left = new RealVectors(2, product.Rows);
        _claimed = new RealVectors(2, product.Rows);
        _results = new RealVectors((int)Result.ErrorSquares + 1, product.Rows);
        Read(product.A, probe.Projected, _left, probe.InnerFactors, execution);
        _left[1].CopyTo(this[Result.LeftSquares]);
        TakeRoots(_left[0], this[Result.ProductTerms]);
        foreach (Matrix addend in product.Addends)
        {
            Read(addend, probe.Weights, _left, probe.ColumnFactors, execution);
        }

        Gauge(probe);
        ProductNorm = Math.Sqrt(Sum(ErrorSquares));

        // Only the sizes of the projections count, so C is added to −AB.
        if (product.C is { } c)
        {
            _projections.Negate();
            Read(c, probe.Weights, _claimed, probe.ColumnFactors, execution);
        }

        TakeRoots(_left[0], _left[0]);
        TakeRoots(_claimed[0], _claimed[0]);
        ClaimedNorm = Math.Sqrt(Sum(_claimed[1]));
        Gauge(probe);
        FindLargest(probe.GuardVectors);
        _projections.Dispose();
    }

    private enum Result
    {
        LeftSquares,
        ProductTerms,
        Largest,
        ErrorSquares,
    }

    /// <summary>‖a_i‖², which may have left the range of doubles.</summary>
    public ReadOnlySpan<double> LeftSquares => this[Result.LeftSquares];

    /// <summary>The norm of all the terms a_il·b_lj/s_j of a row, its addends included.</summary>
    public ReadOnlySpan<double> Terms => _left[0];

    /// <summary>The same without the addends.</summary>
    public ReadOnlySpan<double> ProductTerms => this[Result.ProductTerms];

    /// <summary>The norm of its entries c_ij/s_j.</summary>
    public ReadOnlySpan<double> Claimed => _claimed[0];

    /// <summary>The largest |Σ_j D[i][j]·w_j/s_j| over the guard's vectors.</summary>
    public ReadOnlySpan<double> Largest => this[Result.Largest];

    /// <summary>An estimate of the squared norm of a row of D. It and the next two are in units of the typical scale.</summary>
    public ReadOnlySpan<double> ErrorSquares => this[Result.ErrorSquares];

    /// <summary>An estimate of ‖AB‖_F.</summary>
    public double ProductNorm { get; }

    /// <summary>‖C‖_F.</summary>
    public double ClaimedNorm { get; }

    private Span<double> this[Result result] => _results[(int)result];

    public void Dispose()
    {
        _projections.Dispose();
        _left.Dispose();
        _claimed.Dispose();
        _results.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TakeRoots(Span<double> squares, Span<double> roots)
    {
        ReadOnlySpan<Vector<double>> source = RealVectors.WithPadding(squares);
        Span<Vector<double>> target = RealVectors.WithPadding(roots);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Vector.SquareRoot(source[i]);
        }
    }

    /// <summary>Adds to the projections, and to the squares of each row's entries times some factors.</summary>
    private void Read(in Matrix matrix, RealVectors weights, RealVectors squares, RealVectors factors, Execution execution) =>
        RealProducts.Add(matrix, execution, new RowSum(_projections, weights), new RowSum(squares, factors, Summand.Square));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gauge(Probe probe)
    {
        int first = _projections.Count > probe.GuardVectors ? probe.GuardVectors : 0;
        double share = (double)WeightSpread / (_projections.Count - first);
        Span<Vector<double>> squares = RealVectors.WithPadding(this[Result.ErrorSquares]);
        squares.Clear();
        for (int slot = first * _projections.Parts; slot < _projections.Count * _projections.Parts; slot++)
        {
            var (vector, part) = Math.DivRem(slot, _projections.Parts);
            ReadOnlySpan<Vector<double>> values = RealVectors.WithPadding(_projections[vector, part]);
            for (int i = 0; i < squares.Length; i++)
            {
                squares[i] += share * values[i] * values[i];
            }
        }
    }

    /// <remarks>A NaN wins, so that it is not overlooked.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLargest(int vectors)
    {
        Span<Vector<double>> largest = RealVectors.WithPadding(this[Result.Largest]);
        var seen = new Coverage(vectors);
        for (int vector = 0; vector < vectors; vector++)
        {
            ReadOnlySpan<Vector<double>> real = RealVectors.WithPadding(_projections[vector]);
            ReadOnlySpan<Vector<double>> imaginary =
                _projections.Parts == 2 ? RealVectors.WithPadding(_projections[vector, 1]) : [];
            for (int i = 0; i < largest.Length; i++)
            {
                Vector<double> size = Vector.Abs(real[i]) + (imaginary.IsEmpty ? default : Vector.Abs(imaginary[i]));
                largest[i] = Vector.Max(largest[i], size);
            }

            seen.AddRows(vector);
        }

        seen.RequireComplete();
    }
}
