using System.Numerics;
using Certify.Core;
using static Certify.Tests.Runtime.ErrorPatterns;

namespace Certify.Tests.Runtime;

/// <summary>When a repair by checksums may be trusted, and with what probability.</summary>
public class ConfirmationTests
{
    private const int Side = 40;

    /// <summary>C, in a product of zeros. The check sees what is written to it.</summary>
    private readonly BigInteger[][] _claimed = [.. Enumerable.Range(0, Side).Select(_ => new BigInteger[Side])];
    private readonly ExactProblem _problem;

    public ConfirmationTests() => _problem = new ExactProblem(
        new Product(
            new int[Side, 1].ToMatrix(), new int[1, Side].ToMatrix(), Matrix.OfRows(_claimed, Side, BigIntegerElement.Plain)),
        Ring.Integers,
        default);

    [Theory]
    [InlineData(false, 2, true)]
    [InlineData(true, 2, false)]
    [InlineData(false, 4, false)]
    public void Only_a_side_that_did_not_steer_and_is_strong_enough_spares_a_fresh_guard(
        bool hidesFromRows, int securityBits, bool isTrusted)
    {
        // One check modulo 41 gives a side 5.3 bits, and a repair needs two more than were asked for.
        using var syndromes = Syndromes.Of(_problem, ChecksumCode.For(Ring.Integers, Side, Side, 1, securityBits));
        var (first, second) = (WeightOf(syndromes, 3), WeightOf(syndromes, 9));
        Spoil(syndromes, row: 5, column: 3, second);
        Spoil(syndromes, row: hidesFromRows ? 5 : 6, column: 9, -first);
        var repair = new SyndromeRepair(syndromes);

        Assert.True(repair.TryFindAll());
        Assert.Equal((2, hidesFromRows), (repair.Errors.Count, repair.ConsultedColumns));
        Assert.NotNull(ChecksumCheck.TryConfirm(syndromes, repair, new Demand(1, securityBits)));

        // Only fresh checksums can see this one.
        _claimed[20][20] = 1;
        Assert.Equal(isTrusted, ChecksumCheck.TryConfirm(syndromes, repair, new Demand(1, securityBits)) is not null);
    }

    [Theory]
    [InlineData(3, CheckAlgorithm.Checksum, 1)]
    [InlineData(4, CheckAlgorithm.Recompute, 0)]
    public void Without_a_guard_more_than_t_repairs_are_not_trusted(int errors, CheckAlgorithm algorithm, double missProbability)
    {
        int[,] c = Grid.Of(Side, Side, (i, j) => i == j && i < errors ? 1 : 0);

        Certificate repair = MatMul.Correct(new int[Side, 1], new int[1, Side], c, Deterministic(CheckAlgorithm.Checksum, 3));

        Assert.Equal((errors, algorithm, missProbability), (repair.RepairedEntries, repair.Algorithm, repair.MissProbability));
    }

    [Theory]
    [InlineData(1, 2, (1.0 / 1600) + (1.0 / 1600) + (2.0 / 40))]
    [InlineData(1, 4, (1.0 / 1600) + (1.0 / 1600))]
    [InlineData(4, 8, (1.0 / 1600 / 1600) + (1.0 / 1600) + (2.0 / 1600))]
    [InlineData(1, 10, (1.0 / 66 / 66) + (1.0 / 66 / 66))]
    [InlineData(1600, 10, 0)]
    public void A_repair_states_the_sum_of_all_its_chances_to_miss(int t, int securityBits, double expected)
    {
        int[,] c = new int[Side, Side];
        c[1, 2] = 7;
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Checksum, MaxErrors = t, SecurityBits = securityBits };

        Near.Equal(expected, MatMul.Correct(new int[Side, 1], new int[1, Side], c, options).MissProbability, 1e-9);
    }

    [Fact]
    public void Too_many_failing_lines_keep_their_places_and_lose_their_values()
    {
        ChecksumCode code = ChecksumCode.For(Ring.Integers, Side, Side, 4, 0);
        using var lines = new LineChecksums(new CodeWeights(code, Side, default), Side, vectors: 3, capacity: 2);

        Record(0, 7, 3);
        Record(1, 3);
        Assert.Equal([5, 5, 0], lines.Of(3));
        Assert.True(lines.HasValues);
        Record(2, 9);

        Assert.False(lines.HasValues);
        Assert.Equal([3, 7, 9], lines.Failing());

        void Record(int vector, params int[] failing)
        {
            using var sums = new Core.IntegerVectors(1, Side);
            Array.ForEach(failing, line => sums.Add(0, line, 5));
            lines.Record(sums, vector, default);
        }
    }

    [Fact]
    public void Every_panel_of_terms_and_batch_of_vectors_counts()
    {
        const int Terms = (1 << 17) + 1;
        sbyte[,] a = new sbyte[2, Terms], b = new sbyte[Terms, 2];
        (a[0, 0], b[0, 0], a[1, Terms - 1], b[Terms - 1, 1]) = (1, 1, 1, 1);
        var options = new CertifyOptions { Algorithm = CheckAlgorithm.Checksum, Modulus = 2, MaxErrors = 4 };
        sbyte[,] c = { { 1, 1 }, { 0, 1 } };

        Certificate repair = MatMul.Correct(a, b, c, options);

        Assert.Equal((1, CheckAlgorithm.Checksum, 0), (repair.RepairedEntries, repair.Algorithm, (int)c[0, 1]));
    }

    [Fact]
    public void Columns_that_were_consulted_twice_have_still_been_consulted()
    {
        using var syndromes = Syndromes.Of(_problem, ChecksumCode.For(Ring.Integers, Side, Side, 1, 2));
        foreach (var (row, first, second) in new[] { (5, 3, 9), (7, 12, 15) })
        {
            var (ofFirst, ofSecond) = (WeightOf(syndromes, first), WeightOf(syndromes, second));
            Spoil(syndromes, row, first, ofSecond);
            Spoil(syndromes, row, second, -ofFirst);
        }

        var repair = new SyndromeRepair(syndromes);

        Assert.Equal((true, true), (repair.TryFindAll(), repair.ConsultedColumns));
    }

    [Fact]
    public void A_repair_that_gives_up_on_too_many_rows_has_not_found_all()
    {
        Array.ForEach(_claimed, row => row[0] = 1);
        using var syndromes = Syndromes.Of(_problem, ChecksumCode.For(Ring.Integers, Side, Side, 1, 0));

        Assert.False(new SyndromeRepair(syndromes).TryFindAll());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Errors_that_only_one_side_sees_are_reported_from_that_side(bool isTransposed)
    {
        using var syndromes = Syndromes.Of(_problem, ChecksumCode.For(Ring.Integers, Side, Side, 1, 0));
        (_claimed[5][3], _claimed[5][9]) = (WeightOf(syndromes, 9), -WeightOf(syndromes, 3));
        Product product = isTransposed ? _problem.Product.Transpose() : _problem.Product;
        var findings = new Witnesses();

        ChecksumCheck.Run(new ExactProblem(product, Ring.Integers, default), new Demand(1, 0), findings);

        Assert.Equal(1, findings.Count);
    }

    [Fact]
    public void A_guard_that_has_lost_the_values_of_one_side_confirms_nothing()
    {
        const int Rows = 150_000;
        Matrix c = Matrix.OfRepeatedRow(new[] { 1, 0 }, Rows, new int[1, 1].ToMatrix().Element);
        var product = new Product(c.Slice(0, 1, Rows, 1), new int[1, 2].ToMatrix(), c);
        var problem = new ExactProblem(product, Ring.Modulo(2), default);
        ChecksumCode guard = ChecksumCheck.CodeFor(problem, new Demand(1, 0));
        using var syndromes = Syndromes.Of(problem, guard);

        Assert.False(syndromes.HasValues);
        Assert.Null(ChecksumCheck.TryFreshGuard(problem, guard, []));
    }

    private static BigInteger WeightOf(Syndromes syndromes, int column) => syndromes.OfRow(0, [new Error(0, column, -1)])[0];

    /// <summary>Adds an error to C and to its checksums, as if it had been there when they were taken.</summary>
    private void Spoil(Syndromes syndromes, int row, int column, BigInteger value)
    {
        _claimed[row][column] = value;
        syndromes.Remove(new Error(row, column, value));
    }
}
