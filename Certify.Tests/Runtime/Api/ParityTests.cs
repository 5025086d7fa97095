namespace Certify.Tests.Runtime;

/// <summary>Products of <c>bool</c> modulo 2.</summary>
public class ParityTests
{
    [Theory]
    [InlineData(CheckAlgorithm.Recompute)]
    [InlineData(CheckAlgorithm.Checksum)]
    public void The_xor_product_is_verified_repaired_and_rechecked(CheckAlgorithm algorithm)
    {
        var random = new Random(2);
        bool[,] a = Bits(40, 33), b = Bits(33, 50), right = new bool[40, 50];
        for (int entry = 0; entry < right.Length; entry++)
        {
            var (i, j) = Math.DivRem(entry, 50);
            right[i, j] = Enumerable.Range(0, 33).Count(k => a[i, k] && b[k, j]) % 2 == 1;
        }

        var options = new CertifyOptions { Modulus = 2, SecurityBits = 0, Algorithm = algorithm, Seal = true };
        var c = (bool[,])right.Clone();
        c[3, 4] ^= true;
        c[39, 0] ^= true;

        Assert.Equal(Verdict.Rejected, MatMul.Verify(a, b, c, options).Verdict);
        Certificate repair = MatMul.Correct(a, b, c, options);
        Assert.Equal(right, c);
        Assert.Equal(Verdict.Verified, Certificate.FromJson(repair.ToJson()).Recheck(a, b, c, options).Verdict);

        bool[,] Bits(int rows, int columns)
        {
            var bits = new bool[rows, columns];
            for (int entry = 0; entry < bits.Length; entry++)
            {
                bits[entry / columns, entry % columns] = random.Next(2) == 1;
            }

            return bits;
        }
    }
}
