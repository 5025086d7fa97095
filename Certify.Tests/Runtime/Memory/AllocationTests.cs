namespace Certify.Tests.Runtime;

/// <summary>Other tests would take the pooled buffers away.</summary>
[Collection<AloneInTheProcess>]
public class AllocationTests
{
    private static Certificate s_kept;

    [Theory]
    [InlineData("bytes", 1)]
    [InlineData("bytes", 200)]
    [InlineData("float", 1)]
    [InlineData("float", 200)]
    [InlineData("double", 5)]
    [InlineData("modulus", 5)]
    [InlineData("wrapping", 5)]
    [InlineData("one thread", 5)]
    public void A_prepared_check_allocates_only_its_certificate(string kind, int rows)
    {
        var random = new Random(1);
        int[,] a = random.Integers(rows, 150, 9), b = random.Integers(150, 170, 9);
        int[,] c = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        Func<Certificate> check = kind switch
        {
            "bytes" => Checks(x => (sbyte)x, x => x),
            "float" => Checks(x => (float)x, x => (float)x),
            "double" => Checks(x => (double)x, x => (double)x),
            "modulus" => Checks(x => x, x => x, new() { Modulus = 998_244_353 }),
            "wrapping" => Checks(x => x, x => x, new() { Wrapping = true }),
            _ => Checks(x => x, x => x, new() { MaxDegreeOfParallelism = 1 }),
        };

        Assert.Equal(LeastBytesOf(() => new Certificate(default)), LeastBytesOf(check));
        Assert.Equal((Verdict.Verified, CheckAlgorithm.Checksum), (s_kept.Verdict, s_kept.Algorithm));

        Func<Certificate> Checks<T, TResult>(Func<int, T> operand, Func<int, TResult> result, CertifyOptions options = null)
        {
            T[,] left = a.Map(operand);
            TResult[,] product = c.Map(result);
            PreparedOperand prepared = MatMul.Prepare(b.Map(operand), options);
            return () => prepared.Verify(left, product);
        }
    }

    private static long LeastBytesOf(Func<Certificate> call) => Enumerable.Range(0, 20).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        s_kept = call();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
