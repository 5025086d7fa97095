using System.Numerics;

namespace Certify.Core;

/// <summary>The points w^First, w^(First+1), … of a prime field, Count in all.</summary>
internal readonly record struct GeometricPoints(ulong Ratio, int First, int Count);

/// <summary>
/// Fast multipoint evaluation at a geometric sequence. With T(u) = u(u − 1)/2 we have i·v = T(i + v) − T(i) − T(v), so
/// Σ a_i·w^(iv) = w^−T(v)·Σ (a_i·w^−T(i))·w^T(i+v), and that sum is a convolution (Bluestein, 1970).
/// </summary>
internal abstract class ChirpZ
{
    /// <summary>The transform primes have roots of unity for convolutions of twice this length.</summary>
    public const int MaxLength = 1 << 24;

    protected ChirpZ(WordModulus field, int length, GeometricPoints points)
    {
        Size = (int)BitOperations.RoundUpToPowerOf2((uint)(length + points.Count - 1));
        ulong inverse = field.Invert(points.Ratio);
        Before = Chirp(field, inverse, 0, length);
        After = Chirp(field, inverse, points.First, points.Count);

        // Stored backwards, the chirp turns the cyclic convolution into the sums above, with sum v at −v.
        ulong[] chirp = Chirp(field, points.Ratio, points.First, length + points.Count - 1);
        Kernel = new ulong[Size];
        for (int u = 0; u < chirp.Length; u++)
        {
            Kernel[-u & (Size - 1)] = chirp[u];
        }
    }

    public int Size { get; }

    protected ulong[] Before { get; }

    protected ulong[] Kernel { get; }

    protected ulong[] After { get; }

    /// <summary>Evaluates the loaded polynomials, and uses them up. The value of lane l at point v goes to v·Lanes + l.</summary>
    public abstract void Evaluate(PolynomialBatch batch, Span<ulong> values);

    /// <summary>w^(T(u) − T(first)) for consecutive u. The kernel and <see cref="After"/> cancel that shift.</summary>
    private static ulong[] Chirp(WordModulus field, ulong ratio, int first, int count)
    {
        ulong[] chirp = new ulong[count];
        ulong value = 1;
        ulong step = field.Power(ratio, (ulong)first);
        for (int u = 0; u < count; u++)
        {
            chirp[u] = value;
            value = field.Multiply(value, step);
            step = field.Multiply(step, ratio);
        }

        return chirp;
    }
}
