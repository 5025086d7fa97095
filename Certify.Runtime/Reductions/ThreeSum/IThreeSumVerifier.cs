namespace Certify.Reductions;

/// <summary>A way to prove that a 3SUM instance has no solution, and to check such a proof.</summary>
/// <typeparam name="TProof">What the prover hands to the verifier.</typeparam>
public interface IThreeSumVerifier<TProof>
    where TProof : class
{
    /// <summary>A proof that <see cref="Verify"/> accepts, or null if the instance has a solution. It may be slow.</summary>
    TProof? Prove(ThreeSumInstance instance, CancellationToken cancellation = default);

    /// <summary>
    /// Whether the proof shows that there is no solution. The proof is not trusted: for an instance that has a solution the
    /// answer must be false, whatever the proof holds.
    /// </summary>
    bool Verify(ThreeSumInstance instance, TProof? proof, CancellationToken cancellation = default);
}
