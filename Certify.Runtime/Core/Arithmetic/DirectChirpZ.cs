namespace Certify.Core;

/// <summary>The chirp-z transform modulo a transform prime, in which every step runs on vectors.</summary>
internal sealed class DirectChirpZ : ChirpZ
{
    private readonly Twiddles _twiddles;
    private readonly double[] _before;
    private readonly double[] _spectrum;
    private readonly double[] _after;

    public DirectChirpZ(TransformPrime prime, int length, GeometricPoints points)
        : base(prime.Modulus, length, points)
    {
        _twiddles = prime.TwiddlesFor(Size);
        _before = Centred(Before);
        _spectrum = prime.Spectrum(Centred(Kernel));
        _after = Centred(After);

        double[] Centred(ulong[] residues) => Array.ConvertAll(residues, residue => (double)prime.Modulus.Centre(residue));
    }

    public override void Evaluate(PolynomialBatch batch, Span<ulong> values)
    {
        batch.Scale(_before, _twiddles.Prime);
        batch.Convolve(_twiddles, _spectrum);
        batch.ReadBackwards(_after, _twiddles.Prime, values);
    }
}
