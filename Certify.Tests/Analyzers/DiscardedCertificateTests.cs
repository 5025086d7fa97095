using Certify.Analyzers;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Analyzers;

public class DiscardedCertificateTests
{
    [Theory]
    [InlineData("[|MatMul.Verify(a, a, a)|]; [|MatMul.Correct(a, a, a)|]; [|MatMul.AllZeroes(a, a)|];")]
    [InlineData("var prepared = MatMul.Prepare(a); [|prepared.Verify(a, a)|]; prepared?[|.Correct(a, a)|];")]
    [InlineData("[|_kept.Recheck(a, a, a)|]; [|Certificate.FromJson(\"\").Recheck(a, a, a)|];")]
    [InlineData("await [|Task.Run(() => MatMul.Verify(a, a, a))|]; await [|PassesOnLater(a)|];")]
    [InlineData("_ = [|MatMul.Verify(a, a, a)|];")]
    [InlineData("var unread = [|MatMul.Verify(a, a, a)|]; unread = [|MatMul.Verify(a, a, a)|];")]
    [InlineData("Action check = () => [|MatMul.Verify(a, a, a)|];")]
    [InlineData("[|PassesOn(a)|];")]
    [InlineData("[|ReportsCertified(a, a)|]; a = [|ReportsCertified(a, a)|].Value;")]
    [InlineData("var (value, _) = [|ReportsCertified(a, a)|]; var both = [|ReportsCertified(a, a)|]; a = both.Value;")]
    [InlineData("await [|LaterCertified(a, a)|].ConfigureAwait(false);")]
    [InlineData("[|FlatCertified([1], [1], 1, out _)|];")]
    public Task A_rejection_that_nothing_reads_is_reported(string statements) => Expect(statements);

    [Theory]
    [InlineData("Console.WriteLine(MatMul.Verify(a, a, a)); if (MatMul.Verify(a, a, a).Verdict == Verdict.Rejected) return;")]
    [InlineData("var read = MatMul.Verify(a, a, a); Func<Verdict> later = () => read.Verdict;")]
    [InlineData("_kept = MatMul.Verify(a, a, a); Func<Certificate> check = () => MatMul.Verify(a, a, a);")]
    [InlineData("var (value, proof) = ReportsCertified(a, a); _kept = proof; _kept = ReportsCertified(a, a).Certificate;")]
    [InlineData("FlatCertified([1], [1], 1, out _kept);")]
    [InlineData("ThrowsCertified(a, a); a = ThrowsCertified(a, a).Value; Throws(a, a); Reports(a, a); Demands(a);")]
    [InlineData("_kept = MatMul.Prepare(a).Verify(a, a); _kept = _kept.Recheck(a, a, a); Certificate.FromJson(\"\");")]
    [InlineData("var (entries, _) = MatMul.MultiplySparse(a, a); entries = MatMul.MultiplySparse(a, a).Entries;")]
    [InlineData("bool isZero = MatMul.AllZeroes(a, a).Verdict == Verdict.Verified;")]
    [InlineData("_kept = await Task.Run(() => MatMul.Verify(a, a, a)); await Task.Run(() => Demands(a));")]
    [InlineData("await Task.Delay(1); Logs(() => MatMul.Verify(a, a, a));")]
    public Task A_certificate_that_is_read_or_cannot_be_a_rejection_is_not(string statements) => Expect(statements);

    private static Task<Diagnostic[]> Expect(string statements) =>
        Snippet.ExpectInFiles(new DiscardedCertificateAnalyzer(), [$$"""
            using Certify;
            static partial class Code
            {
                static Certificate _kept;
                static async Task F(int[,] a) { {{statements}} }
                static Certificate PassesOn(int[,] a) => MatMul.Verify(a, a, a);
                static async Task<Certificate> PassesOnLater(int[,] a) => await Task.Run(() => MatMul.Verify(a, a, a));
                static Certificate Logs(Func<Certificate> check) { Console.WriteLine(_kept = check()); return _kept; }
                static Certificate Demands(int[,] a) =>
                    MatMul.Verify(a, a, a) is { Verdict: Verdict.Verified } proof ? proof : throw new Exception();
                [CertifiedMatMul] static int[,] Throws(int[,] a, int[,] b) => null;
                [CertifiedMatMul(OnMismatch = MismatchAction.Report)] static int[,] Reports(int[,] a, int[,] b) => null;
                [CertifiedMatMul(OnMismatch = MismatchAction.Report)] static Task<int[,]> Later(int[,] a, int[,] b) => null;
                [CertifiedMatMul(OnMismatch = MismatchAction.Report)] static Span<int> Flat(int[] a, int[] b, int n) => default;
            }
            """]);
}
