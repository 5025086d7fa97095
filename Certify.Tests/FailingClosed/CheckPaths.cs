using System.Numerics;
using Certify.Tests.Runtime;

namespace Certify.Tests.FailingClosed;

/// <summary>A call on each path to an acceptance. Every one of them ends in Verified unless it is sabotaged.</summary>
internal static class CheckPaths
{
    private const int Side = 70;

    private static readonly CertifyOptions Serial = new() { MaxDegreeOfParallelism = 1 };

    private static readonly Dictionary<string, Func<Certificate>> Paths = new()
    {
        ["checksums"] = () => Ones<int>(By(CheckAlgorithm.Checksum)),
        ["checksums under wrapping"] = () => Ones<int>(By(CheckAlgorithm.Checksum) with { Wrapping = true }),
        ["checksums on threads"] = () => Ones<int>(new() { Algorithm = CheckAlgorithm.Checksum }, side: 600),
        ["polynomial"] = () => Ones<int>(By(CheckAlgorithm.Polynomial) with { SecurityBits = 0 }),
        ["Freivalds"] = () => Ones<int>(By(CheckAlgorithm.Freivalds)),
        ["samples"] = () => Ones<int>(By(CheckAlgorithm.Sampled) with { SecurityBits = 2 }),
        ["recomputing"] = () => Ones<int>(By(CheckAlgorithm.Recompute)),
        ["sparse checksums"] = () => Identity(1, 0, CheckAlgorithm.Checksum),
        ["sparse recomputing"] = () => Identity(1, 0, CheckAlgorithm.Recompute),
        ["finding all by checksums"] = () => Nonzeros(CheckAlgorithm.Checksum),
        ["finding all by the polynomial"] = () => Nonzeros(CheckAlgorithm.Polynomial),
        ["finding all by Freivalds"] = () => Nonzeros(CheckAlgorithm.Freivalds),
        ["Boolean"] = () => MatMul.Verify(Filled(true), Filled(true), Filled(true), Serial),
        ["sparse Boolean"] = () => Identity(true, false, CheckAlgorithm.Auto),
        ["trigger"] = () => Ones<float>(By(CheckAlgorithm.Checksum)),
        ["trigger and judge"] = () => Noisy(CheckAlgorithm.Checksum),
        ["judge with close looks"] = () => Noisy(CheckAlgorithm.Recompute),
        ["odd and pruned columns"] = Uneven,
        ["factors apart"] = () => MatMul.Of(Filled(1e-200, 2), Filled(1e200, 2)).Times(1e-200).Verify(Filled(2e-200, 2), Serial),
        ["sparse trigger"] = () => Identity(1f, 0f, CheckAlgorithm.Checksum),
        ["sparse judge"] = () => Identity(1f, 0f, CheckAlgorithm.Recompute),
        ["prepared words"] = () => Prepared<int>(),
        ["prepared long integers"] = () => Prepared<BigInteger>(),
        ["prepared floating point"] = () => Prepared<float>(),
        ["small residues"] = () => MatMul.Verify(Filled(1, 3), Filled(1, 3), Filled(10, 3), new() { Modulus = 7 }),
        ["small floating point"] = () => Ones<float>(Serial, side: 5),
        ["batch"] = () => MatMul.Verify(new int[3, 9, 9], new int[3, 9, 9], new int[3, 9, 9], Serial),
        ["batch in runs"] = () => MatMul.Verify(new float[900, 2, 2], new float[900, 2, 2], new float[900, 2, 2], Serial),
    };

    public static IEnumerable<string> Names => Paths.Keys;

    public static string Check(string path) => Paths[path]().Verdict.ToString();

    private static CertifyOptions By(CheckAlgorithm algorithm) => Serial with { Algorithm = algorithm };

    private static T[,] Filled<T>(T entry, int side = Side) => Grid.Of(side, side, (_, _) => entry);

    private static Certificate Ones<T>(CertifyOptions options, int side = Side)
        where T : INumber<T> =>
        MatMul.Verify(Filled(T.One, side), Filled(T.One, side), Filled(T.CreateChecked(side), side), options);

    private static Certificate Prepared<T>()
        where T : INumber<T> => MatMul.Prepare(Filled(T.One), Serial).Verify(Filled(T.One), Filled(T.CreateChecked(Side)));

    private static Certificate Identity<T>(T one, T zero, CheckAlgorithm algorithm)
    {
        int[] starts = [.. Enumerable.Range(0, Side + 1)], indices = [.. Enumerable.Range(0, Side)];
        T[] values = [.. Enumerable.Repeat(one, Side)];
        T[,] dense = Grid.Of(Side, Side, (i, j) => i == j ? one : zero);
        return MatMul.Verify(MatrixView.CompressedRows(Side, Side, starts, indices, values), dense, dense, By(algorithm));
    }

    private static Certificate Nonzeros(CheckAlgorithm algorithm)
    {
        int[,] single = Grid.Of(Side, Side, (i, j) => i == 5 && j == 5 ? 1 : 0);
        return MatMul.MultiplySparse(single, single, By(algorithm)).Certificate;
    }

    private static Certificate Uneven()
    {
        double[,] b = Grid.Of(Side, Side, (_, j) => j == 1 ? 0.0 : 1), bias = Grid.Of(1, Side, (_, j) => j == 0 ? 1e9 : 1);
        double[,] c = Grid.Of(Side, Side, (_, j) => (Side * b[0, j]) + bias[0, j]);
        return MatMul.Of(Filled(1.0), b).Plus(bias).Verify(c, By(CheckAlgorithm.Checksum));
    }

    /// <summary>A plain loop over constant data errs one way, so that only a close look can accept it.</summary>
    private static Certificate Noisy(CheckAlgorithm algorithm)
    {
        const int Terms = 8000;
        float sum = Enumerable.Repeat(0.1f, Terms).Aggregate((total, term) => total + term);
        CertifyOptions options = By(algorithm) with { Rounding = RoundingModel.Typical };
        return MatMul.Verify(Grid.Of(3, Terms, (_, _) => 0.1f), Grid.Of(Terms, 3, (_, _) => 1f), Filled(sum, 3), options);
    }
}
