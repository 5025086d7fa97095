using System.Numerics;
using Certify.Benchmarks.Peers;

namespace Certify.Benchmarks.Campaign;

/// <summary>Runs every arithmetic against every kind of fault, and prints the tables of docs/fault-campaign.md.</summary>
internal static class FaultCampaign
{
    /// <returns>Whether every trial ended as it should.</returns>
    public static bool Run(bool quick)
    {
        Tally exact = new(), extremes = new(), honest = new(), floats = new(), singles = new();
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
        Floating<Half>("`Half`", 11, -24);
        Floating<float>("`float`", 24, -149);
        Floating<double>("`double`", 53, -1074);
        Floating<Complex>("`Complex`", 53, -1074);

        Console.WriteLine(OpenBlas.Description);
        (string Title, Tally Tally)[] tables =
        [
            ("Exact faults caught and repaired", exact),
            ("Right products of extreme entries that passed", extremes),
            ("Honest floating-point products that passed", honest),
            ("Floating-point faults caught and repaired", floats),
            ("Single floating-point errors caught", singles),
        ];
        foreach (var (title, tally) in tables)
        {
            Console.WriteLine($"\n### {title}: {tally.Trials - tally.Failures:N0} of {tally.Trials:N0}\n\n{tally.ToMarkdown()}");
        }

        return tables.All(table => table.Tally is { Trials: > 0, Failures: 0 });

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

        void Floating<T>(string name, int precision, int smallestExponent)
            where T : unmanaged, INumberBase<T>, IEquatable<T>, IFormattable
        {
            Console.Error.WriteLine(name);
            var campaign = new FloatCampaign<T>(name, precision, smallestExponent);
            campaign.RunHonest(quick ? 4 : 200, honest);
            campaign.RunFaults(quick ? 4 : 200, floats);
            campaign.RunSingleErrors(quick ? 128 : 1024, quick ? 20 : 1000, singles);
        }
    }
}
