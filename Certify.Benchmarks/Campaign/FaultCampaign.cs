using System.Numerics;
using Certify.Benchmarks.Peers;

namespace Certify.Benchmarks.Campaign;

/// <summary>Runs every arithmetic against every kind of fault, and prints the tables of docs/fault-campaign.md.</summary>
internal static class FaultCampaign
{
    /// <returns>Whether every trial ended as it should.</returns>
    public static bool Run(bool quick)
    {
        Tally exact = new(), extremes = new(), honest = new(), floats = new(), precision = new();
        Exact<sbyte, sbyte, int>("`sbyte` → `int`", 8);
        Exact<byte, sbyte, int>("`byte` × `sbyte` → `int`", 8);
        Exact<short, short, long>("`short` → `long`", 16);
        Exact<ushort, ushort, ulong>("`ushort` → `ulong`", 16);
        Exact<int, int, long>("28-bit `int` → `long`", 28);
        Exact<uint, uint, UInt128>("`uint` → `UInt128`", 32);
        Exact<long, long, Int128>("60-bit `long` → `Int128`", 60);
        Exact<ulong, long, BigInteger>("`ulong` × `long` → `BigInteger`", 64);
        Exact<Int128, UInt128, BigInteger>("`Int128` × `UInt128` → `BigInteger`", 128);
        Exact<BigInteger, BigInteger, BigInteger>("160-bit `BigInteger`", 160);
        Exact<byte, byte, byte>("modulo 2", 8, new() { Modulus = 2 });
        Exact<int, int, int>("modulo 998244353", 32, new() { Modulus = 998_244_353 });
        Exact<int, int, int>("modulo 10^9", 32, new() { Modulus = 1_000_000_000 });
        Exact<long, long, long>("modulo 2^63 − 1", 64, new() { Modulus = long.MaxValue });
        Exact<int, int, int>("wrapping `int`", 32, new() { Wrapping = true });
        Exact<ulong, ulong, ulong>("wrapping `ulong`", 64, new() { Wrapping = true });
        int scenes = quick ? 4 : 200;
        new FloatCampaign<Half>("`Half`", 11).Run(scenes, floats);
        new FloatCampaign<float>("`float`", 24).Run(scenes, floats);
        new FloatCampaign<double>("`double`", 53).Run(scenes, floats);
        new FloatCampaign<Complex>("`Complex`", 53).Run(scenes, floats);
        PrecisionCampaign.Run(quick ? 2 : 100, precision);

        Console.Error.WriteLine("Honest floating-point products");
        var honestProducts = new HonestCampaign(honest);
        honestProducts.Run(quick ? 3 : 210);
        var sensitivity = new SensitivityCampaign(side: quick ? 256 : 4096, trials: quick ? 100 : 300);
        sensitivity.Run();

        Console.WriteLine($"{OpenBlas.Description}\n{Onnx.Description}");
        (string Title, Tally Tally)[] tables =
        [
            ("Exact faults caught and repaired", exact),
            ("Right products of extreme entries that passed", extremes),
            ("Honest floating-point products that passed", honest),
            ("Floating-point faults caught and repaired", floats),
            ("Small faults in every entry", precision),
        ];
        foreach (var (title, tally) in tables)
        {
            Console.WriteLine($"\n### {title}: {tally.Trials - tally.Failures:N0} of {tally.Trials:N0}\n\n{tally.ToMarkdown()}");
        }

        Console.WriteLine(
            $"\n### Refused by the cap: {honestProducts.Refused.Trials:N0}\n\n{honestProducts.Refused.ToMarkdown()}");
        Console.WriteLine($"\n### The smallest single error that is caught 99 times in 100\n\n{sensitivity.ToMarkdown()}");
        bool diagnosesHold = DiagnosisCampaign.Run(quick);
        return diagnosesHold && sensitivity.IsSharpEnough && tables.All(table => table.Tally is { Trials: > 0, Failures: 0 });

        void Exact<TA, TB, TC>(string name, int bits, CertifyOptions? options = null)
            where TA : IBinaryInteger<TA>
            where TB : IBinaryInteger<TB>
            where TC : IBinaryInteger<TC>
        {
            Console.Error.WriteLine(name);
            var campaign = new ExactCampaign<TA, TB, TC>(name, bits, options ?? new());
            campaign.Run(quick ? 4 : 500, exact);
            campaign.RunExtremes(extremes);
        }
    }
}
