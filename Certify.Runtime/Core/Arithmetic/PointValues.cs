using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// The values of one polynomial for each vector lane, as residues modulo a prime. That of lane l at point v is at v·lanes + l.
/// They start as zeros.
/// </summary>
internal sealed unsafe class PointValues(WordModulus prime, int points) : IDisposable
{
    /// <summary>Vector lanes multiply modulo the primes below this.</summary>
    private const ulong LanePrimes = 1UL << 46;

    private readonly Scratch _memory = new(checked(points * Lanes));

    public Span<ulong> Span => MemoryMarshal.Cast<long, ulong>(_memory.Words);

    private static int Lanes => Processor.Active.Lanes;

    private ulong* Start => (ulong*)_memory.Start;

    /// <summary>Makes lane l the monomial ±Z^(exponent + step·l).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetMonomials(int sign, int exponent, int step, GeometricPoints at)
    {
        Span<ulong> values = Span;
        Span<ulong> ratios = stackalloc ulong[Lanes];
        for (int lane = 0; lane < ratios.Length; lane++)
        {
            ratios[lane] = prime.Power(at.Ratio, (ulong)(exponent + ((long)step * lane)));
            values[lane] = prime.Multiply(prime.Reduce(sign), prime.Power(ratios[lane], (ulong)at.First));
        }

        for (int i = ratios.Length; i < values.Length; i++)
        {
            values[i] = prime.Multiply(values[i - ratios.Length], ratios[i & (ratios.Length - 1)]);
        }
    }

    public void MultiplyBy(PointValues factors) => MultiplyAdd(Start, factors.Start, addends: null);

    public void AddProducts(PointValues left, PointValues right) => MultiplyAdd(left.Start, right.Start, addends: Start);

    /// <summary>Adds the sum of all its polynomials to the values of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLanesTo(Span<ulong> totals)
    {
        int lanes = Lanes;
        for (int point = 0; point < totals.Length; point++)
        {
            foreach (ulong value in Span.Slice(point * lanes, lanes))
            {
                totals[point] = prime.Add(totals[point], value);
            }
        }
    }

    public void Dispose() => _memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyAdd(ulong* left, ulong* right, ulong* addends)
    {
        Span<ulong> results = Span;
        if (prime.Value < LanePrimes)
        {
            Processor.Active.MultiplyAdd(prime.Value, left, right, addends, Start, results.Length);
            return;
        }

        for (int i = 0; i < results.Length; i++)
        {
            results[i] = prime.Add(prime.Multiply(left[i], right[i]), addends is null ? 0 : addends[i]);
        }
    }
}
