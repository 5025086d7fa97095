using System.Buffers;
using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>Other tests would leave their own data in the shared pools.</summary>
[CollectionDefinition(DisableParallelization = true)]
public class AloneInTheProcess;

[Collection<AloneInTheProcess>]
public class SecretTests
{
    private const int K = 70, N = 300, M = 20;

    public static TheoryData<string> Arithmetics =>
        ["integers", "long integers", "modulus", "wrapping", "sparse", "float", "Half", "complex", "sparse float"];

    [Theory]
    [MemberData(nameof(Arithmetics))]
    public void A_prepared_check_leaves_nothing_in_the_shared_pools(string arithmetic)
    {
        var random = new Random(1);
        int[,] a = random.Integers(M, K, 3), b = random.Integers(K, N, 3), c = Oracle.Multiply(a.Big(), b.Big()).As<int>();
        BigInteger scale = BigInteger.Pow(3, 150);
        Action check = arithmetic switch
        {
            "integers" => Checks(x => x, x => x),
            "long integers" => Checks(x => x * scale, x => x * scale * scale),
            "modulus" => Checks(x => x, x => x, new() { Modulus = 1_000_000_000 }),
            "wrapping" => Checks(x => x, x => x, new() { Wrapping = true }),
            "sparse" => Checks(x => x, x => x, isSparse: true),
            "float" => Checks(x => (float)x, x => (float)x),
            "Half" => Checks(x => (Half)x, x => (Half)x),
            "complex" => Checks(x => new Complex(0, x), x => new Complex(-x, 0)),
            _ => Checks(x => (float)x, x => (float)x, isSparse: true),
        };
        Marked[] pools = [new Marked<double>(), new Marked<long>(), new Marked<ulong>(), new Marked<int>(), new Marked<uint>(),
            new Marked<byte>()];

        check();

        Assert.All(pools, pool => Assert.True(pool.IsUntouched, pool.GetType().ToString()));

        Action Checks<T>(Func<int, T> operand, Func<int, T> result, CertifyOptions options = null, bool isSparse = false)
        {
            T[,] left = a.Map(operand), right = b.Map(operand), product = c.Map(result);
            var sparse = new Compressed<T>(random, right, entry => [entry], operand(9), mayBeDense: false);
            return () =>
            {
                PreparedOperand prepared = MatMul.Prepare(isSparse ? sparse.View : right, options);
                Certificate certificate = prepared.Verify(left, product);
                Assert.Equal((Verdict.Verified, CheckAlgorithm.Checksum), (certificate.Verdict, certificate.Algorithm));
            };
        }
    }

    [Fact]
    public void The_private_pool_hands_out_only_zeros() => Property.ForSeeds(200, random =>
    {
        using var scratch = new Core.Scratch(random.Next(1 << random.Next(1, 14)));

        Assert.False(scratch.Span.ContainsAnyExcept(0.0));
        scratch.Span.Fill(1);
    });

    private abstract class Marked
    {
        public abstract bool IsUntouched { get; }
    }

    /// <summary>
    /// Fills a pool with marked arrays and keeps hold of them, as a kernel that wants to watch the check could.
    /// </summary>
    private sealed class Marked<T> : Marked
        where T : INumber<T>
    {
        private static readonly T Marker = T.CreateChecked(77);

        private readonly T[][] _arrays =
            [.. from bits in Enumerable.Range(4, 15) from copy in Enumerable.Range(0, 40)
                select ArrayPool<T>.Shared.Rent(1 << bits)];

        public Marked()
        {
            foreach (T[] array in _arrays)
            {
                array.AsSpan().Fill(Marker);
                ArrayPool<T>.Shared.Return(array);
            }
        }

        public override bool IsUntouched => Array.TrueForAll(_arrays, array => !array.AsSpan().ContainsAnyExcept(Marker));
    }
}
