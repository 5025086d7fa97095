using System.Numerics;
using System.Runtime.Intrinsics.X86;
using Certify.Core;

namespace Certify.Tests.Runtime;

/// <summary>Each kernel alone, on every vector width that this processor can run.</summary>
[Trait("Kernels", "true")]
public class KernelTests
{
    private static readonly Processor[] Processors =
    [
        new Processor<Scalar>(),
        new Processor<Simd128>(),
        .. Avx2.IsSupported ? new[] { new Processor<Simd256>() } : [],
        .. Avx512F.IsSupported ? new[] { new Processor<Simd512>() } : [],
    ];

    public static TheoryData<int> Lanes => [.. Processors.Select(processor => processor.Lanes)];

    /// <summary>CI names the width that it means to test, so that a switch that stops working does not go unnoticed.</summary>
    [Fact]
    public void The_widest_vectors_allowed_are_used()
    {
        int widest = System.Runtime.Intrinsics.Vector128.IsHardwareAccelerated ? Processors[^1].Lanes : 1;

        Assert.Equal(widest, Processor.Active.Lanes);
        Assert.InRange(
            Processor.Active.Lanes,
            1,
            int.TryParse(Environment.GetEnvironmentVariable("CERTIFY_TEST_MAX_LANES"), out int limit) ? limit : 8);
    }

    [Theory]
    [MemberData(nameof(Lanes))]
    public void Limbs_add_up_to_the_entry_or_are_refused(int lanes)
    {
        AssertLimbs<sbyte>(lanes);
        AssertLimbs<byte>(lanes);
        AssertLimbs<short>(lanes);
        AssertLimbs<ushort>(lanes);
        AssertLimbs<int>(lanes);
        AssertLimbs<uint>(lanes);
        AssertLimbs<long>(lanes);
        AssertLimbs<ulong>(lanes);
        AssertLimbs<Int128>(lanes);
        AssertLimbs<UInt128>(lanes);
    }

    [Theory]
    [MemberData(nameof(Lanes))]
    public void Every_narrow_number_converts_exactly_alone_and_in_pairs(int lanes)
    {
        AssertConverts(FloatFormat.Half, Grid.Of(1, 1 << 16, (_, bits) => (ushort)bits), isComplex: false);
        AssertConverts(FloatFormat.BFloat16, Grid.Of(1, 1 << 16, (_, bits) => (ushort)bits), isComplex: false);
        AssertConverts(FloatFormat.E4M3, Grid.Of(1, 256, (_, bits) => (byte)bits), isComplex: false);
        AssertConverts(FloatFormat.E5M2, Grid.Of(1, 256, (_, bits) => (byte)bits), isComplex: false);
        AssertConverts(FloatFormat.E4M3, Grid.Of(1, 1003, (_, j) => (ushort)(j * 40_503)), isComplex: true);
        AssertConverts(FloatFormat.Half, Grid.Of(1, 1003, (_, j) => (uint)j * 2_654_435_761), isComplex: true);
        AssertConverts(FloatFormat.Single, Grid.Of(1, 1003, (_, j) => (ulong)j * 0x9E37_79B9_7F4A_7C15), isComplex: true);

        unsafe void AssertConverts<T>(FloatFormat format, T[,] all, bool isComplex)
            where T : IBinaryInteger<T>
        {
            Matrix bits = all.ToMatrix();
            var matrix = new Matrix(null, bits.Storage.Jagged, bits.Layout, With(lanes).ElementOf(format, isComplex));
            using var packed = new Scratch(2 * all.Length);

            matrix.Element.Pack(matrix, default, new Panel(packed.Start, 0), all.Length);

            foreach (var (part, j) in new int[isComplex ? 2 : 1, all.Length].Positions())
            {
                double expected = Formats.Decode(format, ulong.CreateChecked(all[0, j]) >> (part * Formats.Bits(format)));
                double converted = packed.Span[(part * all.Length) + j];
                var read = (Complex)matrix[0, j];
                Assert.True(
                    double.IsNaN(expected) ? !double.IsFinite(converted) : converted == expected, $"{format} {all[0, j]}");
                Assert.Equal(expected, part == 0 ? read.Real : read.Imaginary);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Lanes))]
    public void A_sweep_gathers_every_kind_of_sum_for_every_length(int lanes)
    {
        var random = new Random(1);
        foreach (int columns in Enumerable.Range(1, 70).Concat([255, 256, 257, 600]))
        {
            var block = new Block(0, 0, random.Next(1, 20), columns);
            float[,] entries = random.Integers(block.Rows, columns).Map(entry => (float)entry);
            bool perRow = random.Next(2) == 0;
            int vectors = random.Next(1, 6), terms = perRow ? columns : block.Rows, sums = perRow ? block.Rows : columns;
            int[,] weights = random.Integers(vectors, terms);
            using ProjectionBuffer plain = new(block, perRow, vectors, 1), squares = new(block, perRow, 1, 1, Summand.Square);
            squares.Weights(0).Fill(0.5);
            using ProjectionBuffer magnitudes = new(block, perRow, vectors, 1, Summand.WeightedMagnitude);
            foreach (var (v, j) in weights.Positions())
            {
                plain.Weights(v)[j] = magnitudes.Weights(v)[j] = weights[v, j];
            }

            Matrix matrix = random.Next(2) == 0
                ? entries.ToMatrix(With(lanes))
                : entries.Transposed().ToMatrix(With(lanes)).Transpose();
            Assert.True(With(lanes).Sweep(matrix, new Limbs(1, 0), plain, squares, magnitudes));

            foreach (var (v, i) in new int[vectors, sums].Positions())
            {
                double[] line = [.. Enumerable.Range(0, terms).Select(j => perRow ? entries[i, j] : entries[j, i])];
                Assert.Equal(line.Select((entry, j) => entry * weights[v, j]).Sum(), plain.Sums(0, v)[i]);
                Assert.Equal(line.Select((entry, j) => Math.Abs(entry) * weights[v, j]).Sum(), magnitudes.Sums(0, v)[i]);
                Assert.Equal(line.Sum(entry => entry * entry / 4), squares.Sums(0, 0)[i]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Lanes))]
    public void Streaming_and_its_edges_gather_both_sides_and_squares(int lanes) => Property.ForSeeds(200, random =>
    {
        const int Most = Pass.MostVectors;
        var block = new Block(0, 0, random.Next(1, 14), random.Next(1, 42));
        int[,] entries = random.Integers(block.Rows, block.Columns), transposed = entries.Transposed();
        int[,] right = random.Integers(random.Next(1, Most + 2), block.Columns);
        int[,] left = random.Integers(random.Next(1, Most + 2), block.Rows);
        using ProjectionBuffer rows = Weighted(right, perRow: true), columns = Weighted(left, perRow: false);
        using ProjectionBuffer rowSquares = new(block, true, 1, 1, Summand.Square);
        using ProjectionBuffer columnSquares = new(block, false, 1, 1, Summand.Square);
        rowSquares.Weights(0).Fill(2);
        columnSquares.Weights(0).Fill(3);
        Matrix matrix = random.Next(2) == 0 ? entries.ToMatrix(With(lanes)) : entries.Map(x => (double)x).ToMatrix(With(lanes));

        Assert.True(With(lanes).Sweep(matrix, new Limbs(1, 20), rows, columns));
        Assert.True(With(lanes).Sweep(matrix, new Limbs(1, 20), rowSquares, columnSquares));

        AssertSums(rows, entries, right.GetLength(0), (v, j, _) => right[v, j]);
        AssertSums(columns, transposed, left.GetLength(0), (v, j, _) => left[v, j]);
        AssertSums(rowSquares, entries, 1, (_, _, entry) => 4 * entry);
        AssertSums(columnSquares, transposed, 1, (_, _, entry) => 9 * entry);

        ProjectionBuffer Weighted(int[,] weights, bool perRow)
        {
            var projection = new ProjectionBuffer(block, perRow, weights.GetLength(0), 1);
            weights.Positions().ToList().ForEach(at => projection.Weights(at.Item1)[at.Item2] = weights[at.Item1, at.Item2]);
            return projection;
        }

        static void AssertSums(ProjectionBuffer projection, int[,] lines, int vectors, Func<int, int, int, double> weight) =>
            Assert.All(new int[vectors, lines.GetLength(0)].Positions(), at => Assert.Equal(
                Enumerable.Range(0, lines.GetLength(1)).Sum(j => lines[at.Item2, j] * weight(at.Item1, j, lines[at.Item2, j])),
                projection.Sums(0, at.Item1)[at.Item2]));
    });

    [Theory]
    [MemberData(nameof(Lanes))]
    public void Sums_of_rows_and_their_squares_share_passes_across_strips(int lanes) => Property.ForSeeds(100, random =>
    {
        var block = new Block(0, 0, random.Next(1, 10), random.Pick(8, 30, 512, 520, 1031));
        int[,] entries = random.Integers(block.Rows, block.Columns);
        int[,] weights = random.Integers(random.Next(2, Pass.MostVectors + 2), block.Columns);
        int vectors = weights.GetLength(0), squared = random.Next(1, 3);
        using ProjectionBuffer rows = new(block, true, vectors, 1), squares = new(block, true, squared, 1, Summand.Square);
        foreach (var (v, j) in weights.Positions())
        {
            rows.Weights(v)[j] = squares.Weights(v % squared)[j] = weights[v, j];
        }

        Assert.True(With(lanes).Sweep(entries.Map(x => (float)x).ToMatrix(With(lanes)), new Limbs(1, 0), rows, squares));

        IEnumerable<int> columns = Enumerable.Range(0, block.Columns);
        foreach (var (v, i) in new int[vectors, block.Rows].Positions())
        {
            double[] factors = squares.Weights(v % squared).ToArray();
            Assert.Equal(columns.Sum(j => entries[i, j] * weights[v, j]), rows.Sums(0, v)[i]);
            Assert.Equal(columns.Sum(j => Math.Pow(entries[i, j] * factors[j], 2)), squares.Sums(0, v % squared)[i]);
        }
    });

    [Fact]
    public void Values_at_points_multiply_and_add_like_residues() => Property.ForSeeds(200, random =>
    {
        ulong prime = random.Pick<ulong>(2, 3, 998_244_353, (1UL << 46) - 21, (1UL << 46) + 15, long.MaxValue - 24);
        using PointValues left = Values(), right = Values(), sums = Values();
        BigInteger[] products = [.. left.Span.ToArray().Zip(right.Span.ToArray(), (x, y) => (BigInteger)x * y)];
        ulong[] expected = [.. sums.Span.ToArray().Zip(products, (sum, product) => (ulong)((sum + product) % prime))];

        sums.AddProducts(left, right);
        left.MultiplyBy(right);

        Assert.Equal(expected, sums.Span.ToArray());
        Assert.Equal(products.Select(product => (ulong)(product % prime)), left.Span.ToArray());

        PointValues Values()
        {
            var values = new PointValues(new WordModulus(prime), 5);
            foreach (ref ulong value in values.Span)
            {
                value = random.Pick(0UL, prime - 1, prime / 2, (ulong)random.NextInt64((long)prime));
            }

            return values;
        }
    });

    [Theory]
    [MemberData(nameof(Lanes))]
    public void A_sweep_refuses_an_entry_beyond_its_limb_wherever_it_is(int lanes)
    {
        var block = new Block(0, 0, 9, 19);
        foreach (var (row, column) in new long[block.Rows, block.Columns].Positions())
        {
            foreach (var (entry, fits) in new[]
            {
                (1023L, true), (1024, false), (-1024, true), (-1025, false), (long.MinValue, false),
            })
            {
                long[,] entries = new long[block.Rows, block.Columns];
                entries[row, column] = entry;
                using ProjectionBuffer rows = new(block, true, 2, 1), columns = new(block, false, 2, 1);
                Matrix matrix = entries.ToMatrix(With(lanes));

                Assert.Equal(fits, With(lanes).Sweep(matrix, new Limbs(1, 10), rows, columns));
                Assert.Equal(fits, With(lanes).Sweep(matrix, new Limbs(1, 10), rows));
                Assert.Equal(fits, With(lanes).Sweep(matrix, new Limbs(1, 10), columns));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Lanes))]
    public void Chirp_z_agrees_with_Horner(int lanes) => Property.ForSeeds(24, random =>
    {
        EvaluationField field = random.Next(2) == 0
            ? new EvaluationField(random.Pick(TransformPrime.Exceeding(200)))
            : new EvaluationField(new WordModulus(random.Pick<ulong>(2, 998_244_353, long.MaxValue - 24)));
        int length = random.Pick(1, 2, 7, 128, 129, 700), used = random.Next(1, lanes + 1);
        var points = new GeometricPoints(field.Omega, random.Pick(0, 5, int.MaxValue - 1000), random.Pick(1, 2, 129, 330));
        BigInteger[,] coefficients = IntegerType.Long.Entries(random, length, used);
        ChirpZ plan = field.Plan(length, points);
        using PolynomialBatch batch = With(lanes).NewPolynomialBatch(plan.Size, Limbs.For(63, PolynomialBatch.LimbBits));
        ulong[] values = new ulong[points.Count * lanes];

        Assert.True(batch.TryLoad(coefficients.As<long>().ToMatrix(With(lanes))));
        plan.Evaluate(batch, values);

        foreach (int v in random.Distinct(5, points.Count).Append(points.Count - 1))
        {
            BigInteger prime = field.Modulus.Value, x = BigInteger.ModPow(field.Omega, points.First + v, prime);
            int lane = random.Next(used);
            BigInteger expected = Enumerable.Range(0, length)
                .Reverse()
                .Aggregate(BigInteger.Zero, (sum, i) => ((sum * x) + coefficients[i, lane]) % prime);
            Assert.Equal(Oracle.Mod(expected, prime), values[(v * lanes) + lane]);
        }
    });

    [Fact]
    public void Every_limb_plan_holds_its_integers_and_keeps_its_sums_exact() => Property.ForSeeds(5000, random =>
    {
        LimbPlan.Side Side() => new(random.Next(1, 40), random.Next(0, 200), random.Pick(1, 2, 255, 256, 257, 2048));
        LimbPlan.Side rows = Side(), columns = random.Next(3) == 0 ? default : Side();
        int bits = random.Next(0, 140);

        var plan = LimbPlan.For(bits, rows, columns);

        Assert.InRange(bits, plan.Entries.Count == 1 ? 0 : plan.Entries.Capacity - plan.Entries.Bits + 1, plan.Entries.Capacity);
        foreach (var (side, limbs) in new[] { (rows, plan.RowWeights), (columns, plan.ColumnWeights) })
        {
            Assert.InRange(side.Bits, 0, limbs.Capacity);
            Assert.InRange(side.Terms * (BigInteger.One << (plan.Entries.Bits + limbs.Bits)), 0, 1L << 53);
        }
    });

    [Fact]
    public void Wide_vectors_add_split_and_reduce_like_BigInteger() => Property.ForSeeds(300, random =>
    {
        int length = random.Next(1, 20), padded = Sizes.Padded(length);
        using var vectors = new IntegerVectors(1, length);
        var expected = new BigInteger[length];
        for (int round = random.Next(1, 5); round > 0; round--)
        {
            int shift = random.Pick(0, 11, 12, 31, 32, random.Next(150)), sign = random.Pick(-1, 1);
            double[] values =
            [
                .. Enumerable.Range(0, padded)
                    .Select(j => j < length ? random.Pick(0, 1L << 53, -1L << 53, random.NextInt64(1L << 53)) : 0.0),
            ];
            vectors.Add(0, 0, values, shift, sign);
            expected = [.. expected.Select((sum, j) => sum + (sign * (new BigInteger(values[j]) << shift)))];
        }

        vectors.Carry();
        Assert.Equal(expected.Max(entry => entry.GetBitLength()), vectors.MagnitudeBits());
        Assert.Equal(Enumerable.Range(0, length).Where(j => !expected[j].IsZero), vectors.Support(..));
        var limbs = Limbs.For(vectors.MagnitudeBits(), random.Next(1, 52));
        var joined = new BigInteger[length];
        for (int limb = 0; limb < limbs.Count; limb++)
        {
            double[] digits = new double[padded];
            vectors.ReadLimb(0, 0, limbs, limb, digits);
            Assert.All(digits, digit => Assert.InRange(Math.Abs(digit), 0, 1L << limbs.Bits));
            joined = [.. joined.Select((sum, j) => sum + (new BigInteger(digits[j]) << (limb * limbs.Bits)))];
        }

        Assert.Equal(expected, joined);
        Ring ring = random.Pick(
            Ring.Modulo(random.NextInt64(2, long.MaxValue)), Ring.Modulo(3), Ring.Wrapping(8 << random.Next(5), true));
        ring.Reduce(vectors);
        Assert.Equal(
            expected.Select(entry => Oracle.Mod(entry, ring.Modulus)), Enumerable.Range(0, length).Select(j => vectors[0, j]));
    });

    private static Processor With(int lanes) => Processors.Single(processor => processor.Lanes == lanes);

    private static unsafe void AssertLimbs<T>(int lanes)
        where T : IBinaryInteger<T>, IMinMaxValue<T> => Property.ForSeeds(150, random =>
    {
        int rows = random.Next(1, 4);
        int columns = random.Next(1, 20);
        int typeBits = (int)BigInteger.CreateChecked(T.MaxValue).GetBitLength();
        var limbs = Limbs.For(random.Next(typeBits + 1), random.Next(1, 52));
        BigInteger edge = BigInteger.One << limbs.Capacity;
        T[,] entries = Grid.Of(
            rows,
            columns,
            (_, _) =>
                T.CreateSaturating(random.Pick(edge - 1, -edge, random.Bits(limbs.Capacity), -random.Bits(limbs.Capacity))));
        entries[random.Next(rows), random.Next(columns)] = random.Pick(
            T.Zero, T.CreateSaturating(edge), T.CreateSaturating(-edge - 1), T.MinValue, T.MaxValue);
        Matrix matrix = random.Next(2) == 0
            ? entries.ToMatrix(With(lanes))
            : entries.Transposed().ToMatrix(With(lanes)).Transpose();
        using var packed = new Scratch(limbs.Count * entries.Length);
        long bits = entries.Big().Cast<BigInteger>().Max(entry => entry.GetBitLength());

        Assert.Equal(bits, matrix.DenseMagnitudeBits());
        Assert.Equal(
            bits <= limbs.Capacity, matrix.Element.Pack(matrix, limbs, new Panel(packed.Start, columns), entries.Length));

        foreach (var (i, j) in entries.Positions().Where(_ => bits <= limbs.Capacity))
        {
            double[] digits =
                [.. Enumerable.Range(0, limbs.Count).Select(limb => packed.Span[(limb * entries.Length) + (i * columns) + j])];
            Assert.All(digits, digit => Assert.InRange(Math.Abs(digit), 0, 1L << limbs.Bits));
            Assert.Equal(
                BigInteger.CreateChecked(entries[i, j]),
                digits.Reverse().Aggregate(BigInteger.Zero, (sum, digit) => (sum << limbs.Bits) + new BigInteger(digit)));
        }
    });
}
