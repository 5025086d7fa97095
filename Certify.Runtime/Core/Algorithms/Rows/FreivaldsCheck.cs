using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Freivalds' algorithm: compares A(Bv) with Cv for independent random vectors v. It proves nothing for certain.
/// </summary>
internal static class FreivaldsCheck
{
    /// <summary>Wider entries would need more limbs than they save vectors.</summary>
    private const ulong MaxRange = 1 << 20;

    public static Ruling Run(ExactProblem problem, Demand demand, Findings findings)
    {
        // Divide a wrong row d by the largest power of a prime q that it has. Some d_j is then a unit modulo q, so whatever the
        // rest of v is, d·v = 0 leaves one residue of v_j modulo q: at most ⌈range/q⌉ of its values. Over the integers, one.
        Product product = problem.Product;
        ulong[] primes = problem.Ring.PrimeFactors;
        ulong range = MaxRange;
        double missingValues = 1;
        if (primes.Length > 0)
        {
            range = Math.Min(MaxRange, primes.Aggregate((all, prime) => all * prime));
            missingValues = Math.Ceiling((double)range / primes[0]);
        }

        double bitsPerVector = Math.Log2(range / missingValues);

        // A repair leaves the rows that pass as they are, so it fails if any one of them is missed.
        int unionBits = demand.FindsAll ? Sizes.Log2Up(product.Rows) : 0;
        int vectors = (int)Math.Ceiling((demand.SecurityBits + unionBits) / bitsPerVector);
        double missProbability = Guarantee.Odds((vectors * bitsPerVector) - unionBits);
        var guarantee = new Guarantee(CheckAlgorithm.Freivalds, ProvenErrors: 0, missProbability);
        CheckedRows rows = RowCheck.RunOnce(problem, vectors, count => RandomVectors(count, problem, range));
        return rows.Conclude(problem, guarantee, demand.FindsAll, findings);
    }

    private static IntegerVectors RandomVectors(int count, ExactProblem problem, ulong range)
    {
        var vectors = new IntegerVectors(count, problem.Product.Columns);
        for (int vector = 0; vector < count; vector++)
        {
            problem.Execution.ThrowIfCancelled();
            Span<long> weights = vectors.Words(vector);
            Entropy.FillBelow(MemoryMarshal.Cast<long, ulong>(weights), range);
            foreach (ref long weight in weights)
            {
                weight -= (long)(range / 2);
            }
        }

        return vectors;
    }
}
