using System.Collections.Immutable;

namespace Certify.Reductions;

/// <summary>What <see cref="ModularThreeSumVerifier"/> takes as proof that a 3SUM instance has no solution.</summary>
/// <param name="Prime">The modulus p.</param>
/// <param name="Triples">Every solution modulo p, once and in any order, as indices into the instance's three sets.</param>
public sealed record ModularThreeSumProof(long Prime, ImmutableArray<(int First, int Second, int Third)> Triples);
