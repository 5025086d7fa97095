using System.Collections.Immutable;

namespace Certify.Reductions;

/// <summary>
/// Verifies a Boolean (or-and) product with a 3SUM verifier, as in Künnemann's Theorem 4.1: each true entry of C has a witness,
/// and the false ones become one 3SUM instance. It is for study, and slower than multiplying.
/// </summary>
/// <remarks>
/// A is m×k, B is k×n and C is m×n, each a <c>bool[,]</c>, a <c>bool[][]</c> or a view. A matrix that is null, ragged, of another
/// element type or of a shape that does not fit is an <see cref="ArgumentException"/>.
/// </remarks>
public static class ThreeSumReduction
{
    /// <summary>An instance of at most mk + kn + mn numbers that has a solution exactly if AB is true where C is false.</summary>
    public static ThreeSumInstance Reduce(MatrixView a, MatrixView b, MatrixView c) =>
        InstanceOf(CopiedClaim.OfBooleans(a, b, c));

    /// <summary>A proof that C = AB, or null if it is not. Finding the witnesses takes up to mkn steps.</summary>
    public static BooleanProductProof<TProof>? Prove<TProof>(
        MatrixView a, MatrixView b, MatrixView c, IThreeSumVerifier<TProof> verifier, CancellationToken cancellation = default)
        where TProof : class
    {
        ArgumentNullException.ThrowIfNull(verifier);
        CopiedClaim<bool> claim = CopiedClaim.OfBooleans(a, b, c);
        var witnesses = ImmutableArray.CreateBuilder<int>();
        foreach (var (i, j) in Positions(claim.C, true))
        {
            cancellation.ThrowIfCancellationRequested();
            int witness = Enumerable.Range(0, claim.Inner).FirstOrDefault(l => IsWitness(claim, i, l, j), -1);
            if (witness < 0)
            {
                return null;
            }

            witnesses.Add(witness);
        }

        return verifier.Prove(InstanceOf(claim), cancellation) is { } zeroes ? new(witnesses.DrainToImmutable(), zeroes) : null;
    }

    /// <summary>
    /// Whether the proof shows that C = AB. No proof of a wrong product passes. False means only that this proof fails: a null,
    /// forged or malformed one is not an exception.
    /// </summary>
    public static bool Verify<TProof>(
        MatrixView a,
        MatrixView b,
        MatrixView c,
        BooleanProductProof<TProof>? proof,
        IThreeSumVerifier<TProof> verifier,
        CancellationToken cancellation = default)
        where TProof : class
    {
        ArgumentNullException.ThrowIfNull(verifier);
        CopiedClaim<bool> claim = CopiedClaim.OfBooleans(a, b, c);
        cancellation.ThrowIfCancellationRequested();

        if (proof is not { Witnesses.IsDefault: false, Zeroes: not null })
        {
            return false;
        }

        // The witnesses show that AB is true wherever C is true.
        IEnumerable<(int Row, int Column)> ones = Positions(claim.C, true);
        bool areWitnessed = proof.Witnesses.Length == ones.LongCount()
            && ones.Zip(proof.Witnesses).All(pair => IsWitness(claim, pair.First.Row, pair.Second, pair.First.Column));

        // The 3SUM proof shows that it is false wherever C is false.
        return areWitnessed && verifier.Verify(InstanceOf(claim), proof.Zeroes, cancellation);
    }

    private static bool IsWitness(CopiedClaim<bool> claim, int i, int l, int j) =>
        (uint)l < claim.Inner && claim.A[i, l] && claim.B[l, j];

    private static ThreeSumInstance InstanceOf(CopiedClaim<bool> claim)
    {
        // If (i·nk + l) + (j·k − l′) = (i′·n + j′)·k, then l = l′ since both are below k. Then j = j′ since both are below n,
        // and i = i′. So a solution is a witness for a false entry.
        // No number reaches mkn in magnitude, which is below 2^48 since an array holds fewer than 2^32 entries.
        long k = claim.Inner;
        long n = claim.Columns;
        return new ThreeSumInstance(
            Positions(claim.A, true).Select(at => (at.Row * n * k) + at.Column),
            Positions(claim.B, true).Select(at => (at.Column * k) - at.Row),
            Positions(claim.C, false).Select(at => ((at.Row * n) + at.Column) * k));
    }

    private static IEnumerable<(int Row, int Column)> Positions(bool[,] matrix, bool value) =>
        from i in Enumerable.Range(0, matrix.GetLength(0))
        from j in Enumerable.Range(0, matrix.GetLength(1))
        where matrix[i, j] == value
        select (i, j);
}
