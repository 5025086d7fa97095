using System.Diagnostics;
using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>
/// Runs <see cref="SmallHeapCases"/> in a process of its own, since a heap's limit is set when the runtime starts.
/// </summary>
public class HeapLimitTests
{
    [Fact]
    public async Task Large_and_lopsided_inputs_are_checked_in_a_heap_of_1_GiB()
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(SmallHeapCases).Assembly.Location, "-class", typeof(SmallHeapCases).FullName, "-explicit", "only",
                "-noColor"])
        {
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = $"{SmallHeapCases.Limit:X}" },
        };

        using var child = Process.Start(start);
        string output = await child.StandardOutput.ReadToEndAsync();
        await child.WaitForExitAsync();

        Assert.True(child.ExitCode == 0, output);
        Assert.Matches(@"Total: [1-9]\d*, Errors: 0, Failed: 0, Skipped: 0, Not Run: 0", output);
    }
}

/// <summary>Each of these took gigabytes, or could.</summary>
public class SmallHeapCases
{
    public const long Limit = 1L << 30;

    public SmallHeapCases() => Assert.InRange(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, 1, Limit);

    [Theory(Explicit = true)]
    [InlineData('A', CheckAlgorithm.Auto)]
    [InlineData('B', CheckAlgorithm.Checksum)]
    [InlineData('C', CheckAlgorithm.Auto)]
    [InlineData('C', CheckAlgorithm.Freivalds)]
    public void One_entry_of_a_megabyte(char matrix, CheckAlgorithm algorithm)
    {
        BigInteger giant = (BigInteger.One << 8_000_000) / 3;
        BigInteger[,] entries =
            new Random(1).Integers(256, 256).Big(), identity = Grid.Of(256, 256, (i, j) => i == j ? 1 : BigInteger.Zero);
        BigInteger[,] c = entries.Copy();
        c[100, 100] = giant;
        entries[100, 100] = matrix == 'C' ? 5 : giant;
        var (a, b) = matrix == 'B' ? (identity, entries) : (entries, identity);
        Verdict expected = matrix == 'C' ? Verdict.Rejected : Verdict.Verified;

        Assert.Equal(expected, MatMul.Verify(a, b, c, new() { Algorithm = algorithm }).Verdict);
        Assert.Equal(expected, MatMul.Prepare(b).Verify(a, c).Verdict);
    }

    [Fact(Explicit = true)]
    public void A_long_entry_with_many_errors_to_prove()
    {
        var a = new BigInteger[4096, 16];
        a[4095, 15] = BigInteger.One << 730_000;

        Assert.Equal(Verdict.Verified, MatMul.AllZeroes(a, new sbyte[16, 4096], new() { MaxErrors = 4096 }).Verdict);
    }

    [Theory(Explicit = true)]
    [InlineData(CheckAlgorithm.Auto)]
    [InlineData(CheckAlgorithm.Checksum)]
    public void A_sum_of_thirty_million_terms(CheckAlgorithm algorithm)
    {
        const int K = 30_000_000;
        sbyte[] entries = new sbyte[4 * K];
        Array.Fill(entries, sbyte.MinValue);
        MatrixView<sbyte> a = MatrixView.RowMajor(entries, 4, K);

        Certificate certificate =
            MatMul.Verify(a, a.Transpose(), Grid.Of(4, 4, (_, _) => 16384L * K), new() { Algorithm = algorithm });

        Assert.Equal(Verdict.Verified, certificate.Verdict);
    }

    [Fact(Explicit = true)]
    public void A_floating_point_sum_whose_vectors_do_not_fit()
    {
        byte[] zeros = new byte[40_000_000];

        Assert.Equal(Verdict.Verified, Verify(CheckAlgorithm.Auto));
        BadInputTests.Refused("options", "a check may use 512 MiB here", () => Verify(CheckAlgorithm.Checksum));

        Verdict Verify(CheckAlgorithm algorithm) => MatMul.Verify(
            MatrixView.RowMajor(zeros, 1, zeros.Length).As(FloatFormat.E4M3),
            MatrixView.RowMajor(zeros, zeros.Length, 1).As(FloatFormat.E4M3),
            new float[1, 1],
            new() { Algorithm = algorithm, SumFormat = FloatFormat.Double }).Verdict;
    }

    [Fact(Explicit = true)]
    public void A_Boolean_dot_product() => Assert.Equal(
        Verdict.Verified, MatMul.Verify(new bool[1, 140_000_000], new bool[140_000_000, 1], new bool[1, 1]).Verdict);

    [Theory(Explicit = true)]
    [InlineData(64, 50_000, long.MaxValue, null)]
    [InlineData(256, 2048, 2048, 1_000_000_000L)]
    [InlineData(30_000_000, 1, 8, null)]
    public void A_preparation_whose_vectors_do_not_fit(int k, int n, long t, long? modulus)
    {
        PreparedOperand prepared = MatMul.Prepare(new sbyte[k, n], new() { MaxErrors = t, Modulus = modulus });

        Certificate certificate = prepared.Verify(new byte[2, k], new int[2, n]);

        Assert.Equal(Verdict.Verified, certificate.Verdict);
        Assert.InRange(certificate.ProvenErrors, Math.Min(t, 2L * n), long.MaxValue);
    }

    [Fact(Explicit = true)]
    public void Hundreds_of_wrapping_vectors()
    {
        int[,] a = new int[100_000, 4], b = new int[4, 100_000];
        a[5, 0] = b[0, 7] = int.MaxValue;

        SparseProduct product = MatMul.MultiplySparse(a, b, new() { MaxErrors = 1000, Wrapping = true });

        Assert.Equal([new SparseEntry(5, 7, 1)], product.Entries);
    }

    [Fact(Explicit = true)]
    public void A_sparse_matrix_of_a_million_rows()
    {
        int[] indices = [.. Enumerable.Range(0, 1_000_001)];
        double[] ones = [.. indices.Select(_ => 1.0)];
        MatrixView<double> identity = MatrixView.CompressedRows(1_000_000, 1_000_000, indices, indices, ones);

        Assert.Equal(Verdict.Verified, MatMul.Verify(identity, identity, identity).Verdict);
        Assert.Equal(Verdict.Rejected, MatMul.AllZeroes(identity, identity.Transpose()).Verdict);
    }
}
