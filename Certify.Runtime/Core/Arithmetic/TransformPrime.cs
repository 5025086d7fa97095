namespace Certify.Core;

/// <summary>
/// A prime c·2^27 + 1 between 2^45 and 2^46, with a generator. They form one fixed sequence, from the largest down.
/// </summary>
internal sealed class TransformPrime
{
    /// <summary>Each prime exceeds 2^Bits.</summary>
    public const int Bits = 45;

    /// <summary>The sequence has more than this many primes.</summary>
    public const int MaxCount = 16_000;

    private const ulong Step = 1 << 27;

    private static readonly List<TransformPrime> Known = [];

    private Twiddles? _twiddles;

    private TransformPrime(ulong prime)
    {
        Modulus = new WordModulus(prime);
        Generator = Primes.Generator(Modulus);
    }

    public WordModulus Modulus { get; }

    public ulong Generator { get; }

    /// <summary>The first primes of the sequence, enough for their product to exceed 2^bits.</summary>
    public static TransformPrime[] Exceeding(int bits, Execution execution = default)
    {
        int count = Math.Max(1, Sizes.DivideUp(bits, Bits));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxCount);
        lock (Known)
        {
            ulong candidate = Known.Count == 0 ? (2UL << Bits) + 1 : Known[^1].Modulus.Value;
            while (Known.Count < count)
            {
                execution.ThrowIfCancelled();
                candidate -= Step;
                if (Primes.IsPrime(candidate))
                {
                    Known.Add(new TransformPrime(candidate));
                }
            }

            return [.. Known[..count]];
        }
    }

    /// <summary>The tables for a transform of a size that is a power of two. A larger table serves all smaller sizes.</summary>
    public Twiddles TwiddlesFor(int size)
    {
        // Another thread may replace the field at any time.
        Twiddles? twiddles = _twiddles;
        if (twiddles is null || twiddles.Inverse.Length < size)
        {
            twiddles = NewTwiddles(Math.Max(size, 2));
            _twiddles = twiddles;
        }

        return twiddles;
    }

    /// <summary>
    /// What <see cref="PolynomialBatch.Convolve"/> needs to convolve with a polynomial, whose array it takes over.
    /// </summary>
    public double[] Spectrum(double[] coefficients)
    {
        ulong inverseSize = Modulus.Value - ((Modulus.Value - 1) / (ulong)coefficients.Length);
        PolynomialBatch.Transform(coefficients, TwiddlesFor(coefficients.Length), Modulus.Centre(inverseSize));
        return coefficients;
    }

    private Twiddles NewTwiddles(int size)
    {
        double[] forward = new double[size / 2];
        double[] inverse = new double[size];
        forward[0] = 1;
        for (int half = 1; half < size; half *= 2)
        {
            ulong root = Modulus.Power(Generator, (Modulus.Value - 1) / (2 * (ulong)half));
            for (int i = 0; i < half / 2; i++)
            {
                forward[(half / 2) + i] = Modulus.Centre(Modulus.Multiply(Modulus.Reduce((long)forward[i]), root));
            }

            ulong step = Modulus.Invert(root), power = 1;
            for (int j = 0; j < half; j++, power = Modulus.Multiply(power, step))
            {
                inverse[half + j] = Modulus.Centre(power);
            }
        }

        return new Twiddles(Modulus.Value, forward, inverse);
    }
}
