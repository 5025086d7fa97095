using Certify.Analyzers;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Analyzers;

public class VerifiedProductTests
{
    private const string Loops =
        "(int i = 0; i < a.GetLength(0); i++) for (int j = 0; j < b.GetLength(1); j++) "
            + "for (int k = 0; k < b.GetLength(0); k++) c[i, j] += a[i, k] * b[k, j];";

    [Theory]
    [InlineData("[CertifiedMatMul] static void F(ABC) { for LOOPS }")]
    [InlineData("[CertifiedMatMul] static void F(ABC) { Local(); void Local() { for LOOPS } }")]
    [InlineData("[CertifiedMatMul] static void F(ABC) => Task.Run(() => { for LOOPS }).Wait();")]
    [InlineData("""
        [CertifiedMatMul(Using = nameof(G))] public static partial void F(ABC); public static void G(ABC) { for LOOPS }
        """)]
    [InlineData("""
        [CertifiedMatMul(Using = nameof(G))] public static partial void F(ABC); static void G(ABC) => H(a, b, c);
        static void H(ABC) { for LOOPS }
        """)]
    [InlineData("""
        [CertifiedMatMul] static void F(ABC) => G(a, b, c); static void G(ABC) => H(a, b, c);
        static void H(ABC) { for LOOPS G(a, b, c); }
        """)]
    [InlineData("""
        [CertifiedMatMul] static void F(ABC) => new Action<int[,], int[,], int[,]>(G)(a, b, c); static void G(ABC) { for LOOPS }
        """)]
    [InlineData("[CertifiedMatMul] static void F(ABC) => G(a, b, c); static void G(ABC) { for LOOPS } static void G() => G();")]
    [InlineData("[CertifiedMatMul] static void F(ABC) => G(a, b, c); internal static void G(ABC) { [|for|] LOOPS }")]
    [InlineData("""
        [CertifiedMatMul] static void F(ABC) => G(a, b, c); static void G(ABC) { [|for|] LOOPS }
        public static void H(ABC) => G(a, b, c);
        """)]
    [InlineData("""
        [CertifiedMatMul] static void F(ABC) => G(a, b, c); static void G(ABC) { [|for|] LOOPS }
        Action _field = () => G(null, null, null);
        """)]
    [InlineData("""
        [CertifiedMatMul(Using = nameof(G))] public static partial void F(ABC); static void G(ABC) { }
        public static void G(ABC, int x) { [|for|] LOOPS }
        """)]
    [InlineData("static void F(ABC) { [|for|] LOOPS }")]
    [InlineData("static void F(ABC) { [|for|] LOOPS F(a, b, c); }")]
    [InlineData("static void F(ABC) => G(a, b, c); static void G(ABC) { [|for|] LOOPS F(a, b, c); }")]
    public Task An_attribute_covers_its_method_and_the_helpers_that_only_it_reaches(string members) => Expect(members);

    [Theory]
    [InlineData("public Certificate F(ABC) { for LOOPS return MatMul.Verify(a, b, c); }")]
    [InlineData("public Certificate F(ABC) { for LOOPS return MatMul.Correct(c: c, a: a, b: b); }")]
    [InlineData("""
        public Certificate F(ABC) { var view = MatrixView.Of(c); for LOOPS return MatMul.Verify(b, a, view.Transpose()); }
        """)]
    [InlineData("public Certificate F(int[,] a, int[,] b) { var c = new int[9, 9]; for LOOPS return MatMul.Verify(a, b, c); }")]
    [InlineData("int[,] a, b, c; public Certificate F() { for LOOPS return MatMul.Verify(a, b, this.c); }")]
    [InlineData("""
        static void G(ABC) { for LOOPS } public Certificate F(int[,] x, int[,] z) { G(x, x, z); return MatMul.Verify(x, x, z); }
        """)]
    [InlineData("""
        static int[,] G(int[,] a, int[,] b) { var c = new int[9, 9]; for LOOPS return c; }
        public Certificate F(int[,] x) => MatMul.Verify(x, x, G(x, x));
        """)]
    [InlineData("public Certificate F(ABC) { [|for|] LOOPS return MatMul.Verify(c, b, a); }")]
    [InlineData("public Certificate F(ABC) { var early = MatMul.Verify(a, b, c); [|for|] LOOPS return early; }")]
    [InlineData("public Certificate F(ABC) { [|for|] LOOPS c = a; return MatMul.Verify(a, b, c); }")]
    [InlineData("""
        static void G(ABC) { [|for|] LOOPS } public Certificate F(int[,] x, int[,] z) { G(x, x, z);
        return MatMul.Verify(z, z, x); }
        """)]
    public Task A_later_check_covers_the_result_that_reaches_it(string members) => Expect(members);

    [Theory]
    [InlineData("for", "prepared.Verify(a, c)")]
    [InlineData("for", "MatMul.Prepare(b).Correct(a, c)")]
    [InlineData("for", "saved.Recheck(a, b, c)")]
    [InlineData("[|for|]", "prepared.Verify(c, a)")]
    [InlineData("[|for|]", "MatMul.Prepare(c).Verify(a, b)")]
    [InlineData("[|for|]", "saved.Recheck(c, b, a)")]
    [InlineData("[|for|]", "MatMul.AllZeroes(a, c)")]
    [InlineData("[|for|]", "MatMul.MultiplySparse(a, c).Certificate")]
    public Task Only_a_check_that_takes_the_result_as_its_claim_covers_it(string head, string check) =>
        Expect($"public Certificate F(ABC, PreparedOperand prepared, Certificate saved) {{ {head} LOOPS return {check}; }}");

    [Fact]
    public Task A_caller_in_another_part_of_the_type_counts() => Snippet.ExpectInFiles(
        new HandWrittenProductAnalyzer(),
        [
            Expand("partial class Code { static void G(ABC) { for LOOPS } static void H(ABC) { [|for|] LOOPS } }"),
            Expand(
                "partial class Code { [Certify.CertifiedMatMul] static void F(ABC) { G(a, b, c); H(a, b, c); } "
                    + "class Inner { void I() => H(null, null, null); } }"),
        ]);

    private static Task<Diagnostic[]> Expect(string members) => Snippet.Expect(new HandWrittenProductAnalyzer(), Expand(members));

    private static string Expand(string source) => source.Replace("ABC", "int[,] a, int[,] b, int[,] c").Replace("LOOPS", Loops);
}
