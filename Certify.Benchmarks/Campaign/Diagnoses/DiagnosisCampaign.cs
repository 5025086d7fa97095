using System.Numerics;

namespace Certify.Benchmarks.Campaign;

/// <summary>Plants each cause in each arithmetic, and prints what it was called.</summary>
internal static class DiagnosisCampaign
{
    private const int Prime = 998_244_353;

    /// <returns>Whether nine in ten were named, hardly any wrongly, and no fault of logic as rounding.</returns>
    public static bool Run(bool quick)
    {
        int seeds = quick ? 2 : 20;
        var confusion = new Confusion();
        RunExact(seeds, confusion);
        RunFloatingPoint(seeds, confusion);
        Console.WriteLine($"\n### Diagnoses\n\n{confusion.Summary()}\n\n{confusion.Tables()}");
        return confusion.MeetsTargets;
    }

    private static PlantedCause<T>[] Common<T>()
        where T : INumberBase<T> => [.. LogicFaults<T>.OfValues, .. LogicFaults<T>.OfPlaces];

    private static long Scaled(Func<double> draw, double scale, long least, long most) =>
        Math.Clamp((long)(draw() * scale), least, most);

    private static void RunExact(int seeds, Confusion confusion)
    {
        new Planter<long, byte, sbyte, int>("`byte` × `sbyte` → `int`", x => (byte)x, x => (sbyte)x, x => (int)x)
        {
            Kind = ArithmeticKind.Exact,
            Entry = (draw, isLeft, _) => isLeft ? Math.Min(Math.Abs((long)(draw() * 200)), 255) : Scaled(draw, 100, -128, 127),
            Causes = [.. Common<long>(), NumberFaults.Modulus<long>(), NumberFaults.Saturation, NumberFaults.Signedness],
        }.Run(seeds, confusion);
        new Planter<long, int, int, long>("`int` → `long`", x => (int)x, x => (int)x, x => x)
        {
            Kind = ArithmeticKind.Exact,
            Entry = (draw, _, _) => (long)(draw() * 1_000_003),
            Causes = [.. Common<long>(), NumberFaults.Modulus<long>(), NumberFaults.Wrapped<long>(), NumberFaults.SummedInFloat],
        }.Run(seeds, confusion);
        new Planter<BigInteger, BigInteger, BigInteger, BigInteger>("`BigInteger`", x => x, x => x, x => x)
        {
            Kind = ArithmeticKind.Exact,
            Entry = (draw, _, _) => (new BigInteger(draw() * 1e15) << 40) + (long)(draw() * 1e12),
            Causes = [.. Common<BigInteger>(), NumberFaults.Modulus<BigInteger>()],
            LargeSide = 130,
        }.Run(seeds, confusion);
        new Planter<Int128, int, int, int>(
            $"modulo {Prime}", x => (int)x, x => (int)x, x => (int)(x == (int)x ? x : ((x % Prime) + Prime) % Prime))
        {
            Kind = ArithmeticKind.Modular,
            Entry = (draw, _, _) => (long)(draw() * 400_000_009) % Prime,
            Options = new() { Modulus = Prime },
            Causes = [.. Common<Int128>(), NumberFaults.Modulus<Int128>(), NumberFaults.Wrapped<Int128>()],
            LargeSide = 200,
        }.Run(seeds, confusion);
        new Planter<long, int, int, int>("wrapping `int`", x => (int)x, x => (int)x, x => (int)x)
        {
            Kind = ArithmeticKind.Wrapping,
            Entry = (draw, _, _) => (long)(draw() * 1_000_003),
            Options = new() { Wrapping = true },
            Causes = Common<long>(),
        }.Run(seeds, confusion);
        new Planter<long, bool, bool, bool>("Boolean", x => x != 0, x => x != 0, x => x != 0)
        {
            // Sparse enough that about half of the product is true.
            Kind = ArithmeticKind.Boolean,
            Entry = (draw, _, terms) => Math.Abs(draw()) <= 1 / Math.Sqrt(terms) ? 1 : 0,
            Causes = [.. LogicFaults<long>.OfPlaces, NumberFaults.Xor],
        }.Run(seeds, confusion);
    }

    private static void RunFloatingPoint(int seeds, Confusion confusion)
    {
        new Planter<double, double, double, double>("`double`", x => x, x => x, x => x)
        {
            Kind = ArithmeticKind.FloatingPoint,
            Entry = (draw, _, _) => draw(),
            Causes = [.. Real<double>(), NumberFaults.NarrowOperands<double>(24, 11), NumberFaults.NarrowSums<double, float>()],
        }.Run(seeds, confusion);
        new Planter<float, float, float, float>("`float`", x => x, x => x, x => x)
        {
            Kind = ArithmeticKind.FloatingPoint,
            Entry = (draw, _, _) => (float)draw(),
            Causes = [.. Real<float>(), NumberFaults.NarrowOperands<float>(11, 8), NumberFaults.NarrowSums<float, Half>()],
        }.Run(seeds, confusion);
        new Planter<float, Half, Half, Half>("`Half`, `float` sums", x => (Half)x, x => (Half)x, x => (Half)x)
        {
            Kind = ArithmeticKind.FloatingPoint,
            Entry = (draw, _, _) => (float)(Half)draw(),
            Options = new() { SumFormat = FloatFormat.Single },
            Causes = [.. Real<float>(), NumberFaults.NarrowOperands<float>(8), NumberFaults.NarrowSums<float, Half>()],
        }.Run(seeds, confusion);
        new Planter<Half, Half, Half, Half>("`Half`", x => x, x => x, x => x)
        {
            Kind = ArithmeticKind.FloatingPoint,
            Entry = (draw, _, _) => (Half)draw(),
            Causes = Real<Half>(),
            LargeSide = 130,
        }.Run(seeds, confusion);
        new Planter<Complex, Complex, Complex, Complex>("`Complex`", x => x, x => x, x => x)
        {
            Kind = ArithmeticKind.FloatingPoint,
            Entry = (draw, _, _) => new Complex(draw(), draw()),
            Causes = [.. Real<Complex>(), NumberFaults.Conjugate],
            LargeSide = 300,
        }.Run(seeds, confusion);

        static PlantedCause<T>[] Real<T>()
            where T : INumberBase<T> => [.. Common<T>(), NumberFaults.NotANumber<T>()];
    }
}
