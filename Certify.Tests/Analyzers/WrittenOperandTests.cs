using Certify.Analyzers;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Analyzers;

public class WrittenOperandTests
{
    [Theory]
    [InlineData("[|a[0][0] = 1|]; [|b[1] %= 7|]; [|b[0]++|];")]
    [InlineData("for (int i = 0; i < n; i++) { int[] row = a[i]; [|row[i] = 0|]; }")]
    [InlineData("[|a[0] = a[1]|];")]
    [InlineData("Span<int> tail = b.AsSpan(1); [|tail[0] = 0|]; [|tail.Clear()|]; [|c.AsSpan().CopyTo(tail)|];")]
    [InlineData("fixed (int* p = b) { [|*(p + 1) = 0|]; [|p[2] = 0|]; }")]
    [InlineData("ref int first = ref b[0]; [|first = 0|]; [|Unsafe.Add(ref first, 1) = 0|];")]
    [InlineData("""
        [|Array.Sort(b)|]; [|Array.Clear(a[0])|]; [|Array.Copy(c, 0, b, 0, n)|]; [|TensorPrimitives.Negate<int>(b, b)|];
        """)]
    [InlineData("[|(b[0], b[1])|] = (b[1], b[0]);")]
    [InlineData("Parallel.For(0, n, i => [|b[i] = 0|]);")]
    [InlineData("[|Reset(b)|]; [|Swap(ref b[0], ref c[0])|];")]
    public Task A_write_is_found_through_any_alias(string statements) => Expect(statements);

    [Theory]
    [InlineData("c[0] = a[0][0] * b[0]; Reset(c); b.CopyTo(c, 0); Swap(ref c[0], ref c[1]);")]
    [InlineData("b = (int[])b.Clone(); b[0] = 1;")]
    [InlineData("int[] copy = b[..]; copy[0] = 1; Reset(b.ToArray()); int[] other = [.. b]; other[0] = 1;")]
    [InlineData("int entry = b[0]; entry++; n = 0;")]
    [InlineData("c[0] = Read(ref b[0]) + System.Threading.Volatile.Read(ref b[0]) + Vector128.LoadUnsafe(ref b[0])[0];")]
    public Task Reads_and_writes_to_copies_are_not_reported(string statements) => Expect(statements);

    [Theory]
    [InlineData("static void Plain(int[,] a, int[,] b, int[,] c) => a[0, 0] = 1;")]
    [InlineData("""
        [CertifiedMatMul(Result = nameof(a))] static void InPlace(int[,] a, int[,] b) { a[0, 0] = 1; [|b[0, 0] = 1|]; }
        """)]
    [InlineData("[CertifiedMatMul] static int[,] Returns(int[,] a, int[,] b) { a[0, 0] = 1; return a; }")]
    [InlineData("""
        internal class Grid { public int Rows, Columns; public double this[int i, int j] { get => 0; set { } } }
        [CertifiedMatMul] static void Copied(Grid a, double[,] b, double[,] c) => a[0, 0] = 1;
        """)]
    [InlineData("[CertifiedMatMul] static void Adapted(NumFlat.Mat<double> a, double[,] b, double[,] c) => [|a[0, 0] = 1|];")]
    [InlineData("[CertifiedMatMul] static void Views(WritableMatrixView<int> a, int[,] b, int[,] c) => [|a[0, 0] = 1|];")]
    [InlineData("""
        int[,] _w, _scratch; [CertifiedMatMul(Right = nameof(_w))] void Field(int[,] a, int[,] c) { [|_w[0, 0] = 1|];
        _scratch[0, 0] = 1; }
        """)]
    [InlineData("""
        [CertifiedMatMul(Using = nameof(G))] private static partial void F(int[,] a, int[,] b, int[,] c);
        static void G(int[,] c, int[,] y, int[,] a) { [|c[0, 0] = 1|]; a[0, 0] = 1; }
        """)]
    public Task Only_operands_that_the_check_reads_afterwards_count(string members) =>
        Snippet.Expect(new WrittenOperandAnalyzer(), members);

    [Fact]
    public async Task The_message_names_the_method_and_the_operand() =>
        Assert.StartsWith("'F' writes to its operand 'b'", (await Expect("[|b[0] = 0|];"))[0].GetMessage(null));

    private static Task<Diagnostic[]> Expect(string statements) => Snippet.Expect(new WrittenOperandAnalyzer(), $$"""
        [CertifiedMatMul(Columns = nameof(n))] static void F(int[][] a, int[] b, int[] c, int n) { {{statements}} }
        static void Reset(int[] x) { for (int i = 0; i < x.Length; i++) x[i] = 0; }
        static void Swap(ref int x, ref int y) => (x, y) = (y, x);
        static int Read(ref int x) => Unsafe.Add(ref x, 1);
        """);
}
