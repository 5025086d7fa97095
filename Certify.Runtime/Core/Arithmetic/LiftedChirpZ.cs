using System.Buffers;

namespace Certify.Core;

/// <summary>
/// The chirp-z transform modulo any prime P, which need not have the roots of unity for a transform. The convolution is done
/// over the integers, modulo enough transform primes to determine it, and then reduced.
/// </summary>
internal sealed class LiftedChirpZ : ChirpZ
{
    private readonly WordModulus _field;
    private readonly TransformPrime[] _primes;
    private readonly double[][] _spectra;
    private readonly double[] _ones;

    /// <summary>At [i][j], for j &lt; i, the inverse of prime j modulo prime i.</summary>
    private readonly ulong[][] _inverses;

    public LiftedChirpZ(WordModulus field, int length, GeometricPoints points)
        : base(field, length, points)
    {
        // A sum has at most `length` terms, each a product of two residues in [0, P).
        _field = field;
        _primes = TransformPrime.Exceeding(Sizes.Log2Up(length) + (2 * Sizes.Log2Up((long)field.Value)));
        _spectra = Array.ConvertAll(_primes, prime => prime.Spectrum(Array.ConvertAll(Kernel, entry => Centred(entry, prime))));
        _ones = [.. Enumerable.Repeat(1.0, points.Count)];
        _inverses = [.. _primes.Select((prime, i) =>
            Array.ConvertAll(_primes[..i], earlier => prime.Modulus.Invert(prime.Modulus.Reduce(0, earlier.Modulus.Value))))];
    }

    public override void Evaluate(PolynomialBatch batch, Span<ulong> values)
    {
        int inputs = Before.Length * batch.Lanes;
        int outputs = After.Length * batch.Lanes;
        ulong[] buffer = ArrayPool<ulong>.Shared.Rent(checked(inputs + (_primes.Length * outputs)));
        Span<ulong> coefficients = buffer.AsSpan(0, inputs);
        Span<ulong> residues = buffer.AsSpan(inputs);
        ReadCoefficients(batch, coefficients);
        for (int i = 0; i < _primes.Length; i++)
        {
            Span<double> data = batch.Limb(0);
            for (int at = 0; at < inputs; at++)
            {
                data[at] = Centred(coefficients[at], _primes[i]);
            }

            data[inputs..].Clear();
            batch.Convolve(_primes[i].TwiddlesFor(Size), _spectra[i]);
            batch.ReadBackwards(_ones, _primes[i].Modulus.Value, residues[(i * outputs)..]);
        }

        for (int at = 0; at < outputs; at++)
        {
            values[at] = _field.Multiply(Combine(residues[at..], outputs), After[at / batch.Lanes]);
        }

        ArrayPool<ulong>.Shared.Return(buffer);
    }

    private static double Centred(ulong value, TransformPrime prime) => prime.Modulus.Centre(prime.Modulus.Reduce(0, value));

    private void ReadCoefficients(PolynomialBatch batch, Span<ulong> coefficients)
    {
        ulong radix = _field.Reduce(1L << PolynomialBatch.LimbBits);
        coefficients.Clear();
        for (int limb = batch.Limbs.Count - 1; limb >= 0; limb--)
        {
            ReadOnlySpan<double> digits = batch.Limb(limb);
            for (int at = 0; at < coefficients.Length; at++)
            {
                ulong value = _field.Add(_field.Multiply(coefficients[at], radix), _field.Reduce((long)digits[at]));
                coefficients[at] = limb > 0 ? value : _field.Multiply(value, Before[at / batch.Lanes]);
            }
        }
    }

    /// <summary>Garner's algorithm: turns the residues into mixed-radix digits in place, and evaluates those modulo P.</summary>
    private ulong Combine(Span<ulong> residues, int stride)
    {
        for (int i = 1; i < _primes.Length; i++)
        {
            WordModulus prime = _primes[i].Modulus;
            for (int j = 0; j < i; j++)
            {
                ulong difference = prime.Subtract(residues[i * stride], prime.Reduce(0, residues[j * stride]));
                residues[i * stride] = prime.Multiply(difference, _inverses[i][j]);
            }
        }

        ulong value = 0;
        for (int i = _primes.Length - 1; i >= 0; i--)
        {
            ulong high = Math.BigMul(value, _primes[i].Modulus.Value, out ulong low);
            value = _field.Add(_field.Reduce(high, low), _field.Reduce(0, residues[i * stride]));
        }

        return value;
    }
}
