using System.Collections.Immutable;

namespace Certify.Reductions;

/// <summary>What <see cref="ThreeSumReduction"/> takes as proof that C is the or-and product of A and B.</summary>
/// <typeparam name="TProof">The proof of the 3SUM verifier.</typeparam>
/// <param name="Witnesses">For each true C[i, j], row by row, an l for which A[i, l] and B[l, j] are true.</param>
/// <param name="Zeroes">The proof that the instance from <see cref="ThreeSumReduction.Reduce"/> has no solution.</param>
public sealed record BooleanProductProof<TProof>(ImmutableArray<int> Witnesses, TProof Zeroes)
    where TProof : class;
