using Certify.Core;

namespace Certify.Tests.Runtime;

public class CostModelTests
{
    [Theory]
    [InlineData(8, 8, 8, 8, CheckAlgorithm.Recompute)]
    [InlineData(1, 600, 600, 8, CheckAlgorithm.Recompute)]
    [InlineData(50_000, 2, 2, 8, CheckAlgorithm.Recompute)]
    [InlineData(300, 300, 300, 40_000, CheckAlgorithm.Recompute)]
    [InlineData(300, 300, 300, 8, CheckAlgorithm.Checksum)]
    [InlineData(600, 8, 600, 8, CheckAlgorithm.Checksum)]
    public void The_planner_recomputes_small_or_thin_shapes_and_huge_t(int m, int k, int n, int t, CheckAlgorithm expected) =>
        Assert.Equal(expected, MatMul.Verify(new int[m, k], new int[k, n], new int[m, n], new() { MaxErrors = t }).Algorithm);

    [Theory]
    [InlineData(16, CheckAlgorithm.Recompute)]
    [InlineData(200, CheckAlgorithm.Checksum)]
    public void Floating_point_is_recomputed_only_while_it_is_small(int n, CheckAlgorithm expected) =>
        Assert.Equal(expected, MatMul.Verify(new float[n, n], new float[n, n], new float[n, n]).Algorithm);

    [Fact]
    public unsafe void The_papers_algorithm_verifies_at_t_equal_to_a_huge_n_where_it_can_serve()
    {
        // The model reads no entry, so the matrix needs no memory.
        const int N = 100_000;
        var matrix = new Matrix(null, null, new Layout(N, N, N), Processor.Active.ElementOf(typeof(int)));

        Assert.Equal(CheckAlgorithm.Polynomial, Choice(Ring.Integers, correcting: false));
        Assert.Equal(CheckAlgorithm.Checksum, Choice(Ring.Integers, correcting: true));
        Assert.Equal(CheckAlgorithm.Checksum, Choice(Ring.Modulo(998_244_353), correcting: false));

        CheckAlgorithm Choice(Ring ring, bool correcting) => CostModel.Cheapest(
            new ExactProblem(new Product(matrix, matrix, matrix), ring, new Execution(1, null, default)),
            new Demand(N, 40, correcting));
    }
}
