using System.Numerics;
using System.Reflection;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>A prepared secret speaks only about the products that its guarantee covers, and shows nothing of itself.</summary>
public class SecretUseTests
{
    private const int Side = 70;

    private static readonly CertifyOptions Few = new() { MaxErrors = 1 };
    private static readonly double[,] Ones = Grid.Of(Side, Side, (_, _) => 1.0), Squared = Ones.Map(_ => (double)Side);

    [Fact]
    public void Long_entries_never_meet_an_exact_secret()
    {
        Matrix one = new[,] { { 1, 1 } }.ToMatrix(), giant = new[,] { { BigInteger.One << 700, 1 } }.ToMatrix();
        Matrix zero = new int[1, 1].ToMatrix(), left = new[,] { { BigInteger.One << 300 } }.ToMatrix();
        ExactSecret check = ExactSecret.TryDraw(one, Ring.Integers, Few, default);

        Assert.Null(ExactSecret.TryDraw(giant, Ring.Integers, Few, default));
        Assert.Null(check.TryCheck(new Product(left, one, one), Goal.Verify, default));
        Assert.Null(check.TryCheck(new Product(zero, one, one) { Addends = [giant] }, Goal.Verify, default));
        Assert.True(Field<RowCheck>(check, "_rows").Weights.IsLastingSecret);
    }

    [Fact]
    public void An_error_of_2_to_the_128_does_not_wrap_away_beside_an_addend()
    {
        long[,] a = Grid.Of(2, 16, (_, _) => 1L << 62), b = Grid.Of(16, 2, (_, _) => 1L << 62);
        Matrix zeros = new int[2, 2].ToMatrix();
        ExactSecret check = ExactSecret.TryDraw(b.ToMatrix(), Ring.Integers, Few, default);

        Ruling? ruling = check.TryCheck(new(a.ToMatrix(), b.ToMatrix(), zeros) { Addends = [zeros] }, Goal.Verify, default);

        Assert.Equal(Verdict.Rejected, ruling.Value.VerdictOn(4));
    }

    [Fact]
    public void Row_checksums_that_are_used_once_report_the_rows_that_fail()
    {
        Matrix zeros = new int[3, 3].ToMatrix(), c = Grid.Of(3, 3, (i, j) => i == 2 && j == 1 ? 1 : 0).ToMatrix();
        var problem = new ExactProblem(new(zeros, zeros, c), Ring.Integers, default);
        var findings = new Witnesses();

        RowChecksums.Run(problem, ChecksumCode.ForRows(Ring.Integers, 3, 1, 0), findsAll: false, findings);

        Assert.Equal(1, findings.Count);
    }

    [Fact]
    public void A_secret_reaches_the_last_panel_of_a_tall_product()
    {
        const int Rows = 40_000, Columns = 64;
        Matrix a = Grid.Of(Rows, 1, (i, _) => i == Rows - 1 ? 1 : 0).ToMatrix();
        Matrix b = Grid.Of(1, Columns, (_, j) => j == 1 ? 1 : 0).ToMatrix();
        ExactSecret check = ExactSecret.TryDraw(b, Ring.Integers, new() { MaxErrors = Columns }, default);

        Assert.Equal(Rows - 1, check.TryCheck(new(a, b, C: null), Goal.Verify, default).Value.Findings.Listed[0].Row);
    }

    [Fact]
    public void A_floating_point_secret_leaves_to_the_judge_what_a_trigger_cannot_see()
    {
        var plain = new Product(Ones.ToMatrix(), Ones.ToMatrix(), Squared.ToMatrix());
        Matrix twice = Internal.Pinned(MatrixView.CompressedRows(1, Side, [0, 2], [0, 0], new[] { 2.0, -1 }));
        Matrix tiny = Ones.Map(_ => 1e-200).ToMatrix(), mask = Ones.Map(_ => double.NegativeInfinity).ToMatrix();

        Assert.NotNull(Try(plain));
        Assert.Null(Try(new Product(twice, plain.B, new double[1, Side].ToMatrix())));
        Assert.Null(Try(plain, new() { LeftUncertainty = new(0.1, 0) }));
        Assert.Null(Try(plain with { Addends = [mask] }));
        Assert.Null(Try(plain with { A = tiny }));

        static Ruling? Try(Product product, CertifyOptions options = null) =>
            FloatingPointSecret.TryDraw(product.B, null, options ?? new(), null, new(), default)
                .TryCheck(product, Goal.Verify, default);
    }

    [Fact]
    public void The_error_that_a_secret_reports_comes_from_vectors_of_its_own()
    {
        var secret = FloatingPointSecret.TryDraw(Ones.ToMatrix(), null, new(), null, new(), default);
        Probe probe = Field<Sketch>(secret, "_sketch").Probes[0];

        Assert.Equal(probe.GuardVectors + 4, probe.Weights.Count);
    }

    [Fact]
    public void A_wrong_product_raises_no_level()
    {
        PreparedOperand prepared = MatMul.Prepare(Ones);
        double[,] wrong = Squared.Copy();
        wrong[1, 1] += 1e-6;
        double before = prepared.Verify(Ones, Squared).Resolution;

        Assert.Equal(Verdict.Rejected, prepared.Verify(Ones, wrong).Verdict);
        Assert.Equal(0, Field<RaisedLevel>(prepared.Operand.CheckAt(0), "_level").Level);
        Assert.Equal(before, prepared.Verify(Ones, Squared).Resolution);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(40, true)]
    public void A_random_secret_retires_when_a_check_is_cut_short(int bits, bool isRetired)
    {
        var product = new Product(Ones.ToMatrix(), Ones.ToMatrix(), Squared.ToMatrix());
        var secret = FloatingPointSecret.TryDraw(product.B, null, new() { SecurityBits = bits }, null, new(), default);
        var cancelled = new Execution(1, null, new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => secret.TryCheck(product, Goal.Verify, cancelled));
        Assert.Equal(isRetired, secret.IsRetired);
    }

    [Fact]
    public void A_secret_for_the_plain_B_does_not_speak_for_a_scaled_one()
    {
        ProductExpression doubled = MatMul.Of(Ones, MatMul.Prepare(Ones)).Times(Grid.Of(1, Side, (_, _) => 2.0));

        Assert.Equal(Verdict.Rejected, doubled.Verify(Squared).Verdict);
    }

    [Fact]
    public void A_prepared_batch_knows_the_extremes_of_all_its_matrices()
    {
        PreparedOperand prepared = MatMul.Prepare(new double[,,] { { { 1e-300 } }, { { 1 } }, { { 1e300 } } });

        Assert.Equal(ExponentRange.Of(new[,] { { 1e-300, 1e300 } }.ToMatrix(), default), prepared.Operand.Exponents(default));
    }

    [Fact]
    public void The_first_use_of_a_secret_counts_too()
    {
        object draw = Field<object>(MatMul.Prepare(Ones).Operand.CheckAt(0), "_draw");
        object check = draw.GetType().GetProperty("Secret").GetValue(draw);

        Assert.Equal(1, Field<long>(check, "_uses", typeof(PreparedSecret)));
    }

    [Fact]
    public void A_floating_point_secret_retires_when_it_has_spoken_against_a_product()
    {
        var product = new Product(Ones.ToMatrix(), Ones.ToMatrix(), Ones.ToMatrix());
        var secret = FloatingPointSecret.TryDraw(product.B, null, new(), null, new(), default);

        Ruling? ruling = secret.TryCheck(product, Goal.Verify, default);

        Assert.Equal((Verdict.Rejected, true), (ruling.Value.VerdictOn(product.Entries), secret.IsRetired));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1e6, true)]
    public void A_secret_makes_way_when_an_addend_has_a_loud_column(double loudness, bool isRetired)
    {
        double[,] addend = Grid.Of(Side, Side, (_, j) => j == 5 ? loudness : 1), c = addend.Map(entry => entry + Side);
        var product = new Product(Ones.ToMatrix(), Ones.ToMatrix(), c.ToMatrix()) { Addends = [addend.ToMatrix()] };
        var secret = FloatingPointSecret.TryDraw(product.B, null, new(), null, new(), default);

        Ruling? ruling = secret.TryCheck(product, Goal.Verify, default);

        Assert.Equal((isRetired, isRetired), (ruling is null, secret.IsRetired));
    }

    private static T Field<T>(object owner, string name, Type type = null) =>
        (T)(type ?? owner.GetType()).GetField(name, BindingFlags.NonPublic | BindingFlags.Instance).GetValue(owner);
}
