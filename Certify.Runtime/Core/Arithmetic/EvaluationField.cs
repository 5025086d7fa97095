namespace Certify.Core;

/// <summary>A prime field with a generator ω, and its fast multipoint evaluation.</summary>
internal sealed class EvaluationField
{
    private readonly TransformPrime? _transformPrime;

    public EvaluationField(TransformPrime prime) => (Modulus, Omega, _transformPrime) = (prime.Modulus, prime.Generator, prime);

    public EvaluationField(WordModulus prime) => (Modulus, Omega) = (prime, Primes.Generator(prime));

    public WordModulus Modulus { get; }

    public ulong Omega { get; }

    /// <summary>Prepares to evaluate polynomials with <paramref name="length"/> coefficients.</summary>
    public ChirpZ Plan(int length, GeometricPoints points) =>
        _transformPrime is null ? new LiftedChirpZ(Modulus, length, points) : new DirectChirpZ(_transformPrime, length, points);
}
