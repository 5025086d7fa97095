using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>The attribute with the randomized algorithms, with a seal, and on Boolean matrices.</summary>
public class KindOfCheckTests
{
    [Theory]
    [InlineData("Freivalds", "int", "")]
    [InlineData("Freivalds", "double", "")]
    [InlineData("Sampled", "int", ", SecurityBits = 1")]
    [InlineData("Sampled", "int", ", Wrapping = true, SecurityBits = 0")]
    public Task A_randomized_algorithm_can_be_forced(string algorithm, string type, string options) => Catches(
        InK($"""
            [CertifiedMatMul(Algorithm = CheckAlgorithm.{algorithm}{options})]
            public static {type}[,] M({type}[,] a, {type}[,] b) => Mul(a, b);
            """),
        $"""
        var x = As<{type}>(Make(40, 40, (i, j) => i - j));
        Assert.Equal(CheckAlgorithm.{algorithm}, K.MCertified(x, x).Certificate.Algorithm);
        """);

    [Fact]
    public Task A_sealed_certificate_knows_its_matrices() => Holds(
        InK("""
            [CertifiedMatMul(Seal = true, OnMismatch = MismatchAction.Correct)]
            public static int[,] M(int[,] a, int[,] b) => Mul(a, b);
            """),
        """
        Certificate certificate = K.MCertified(A, B).Certificate;
        Assert.Equal(Verdict.Verified, certificate.Recheck(A, B, AB).Verdict);
        Assert.Equal(Verdict.Rejected, certificate.Recheck(Map(A, x => -x), Map(B, x => -x), AB).Verdict);
        """,
        faulty: true);

    [Fact]
    public Task A_Boolean_product_is_repaired_and_can_accumulate() => Holds(
        InK("""
            [CertifiedMatMul(OnMismatch = MismatchAction.Correct, Algorithm = CheckAlgorithm.Recompute, Accumulates = true)]
            public static void M(bool[,] a, bool[,] b, bool[,] c) { }
            """),
        """
        bool[,] step = { { false, true, false }, { false, false, true }, { false, false, false } };
        Assert.Equal(ArithmeticKind.Boolean, K.MCertified(step, step, step).Arithmetic);
        Assert.Equal(new[,] { { false, true, true }, { false, false, true }, { false, false, false } }, step);
        """);

    [Fact]
    public Task One_Boolean_array_beside_numbers_is_just_a_parameter() => Catches(
        InK("[CertifiedMatMul] public static int[,] M(bool[] visited, int[,] a, int[,] b) => Mul(a, b);"), "K.M([], A, B);");
}
