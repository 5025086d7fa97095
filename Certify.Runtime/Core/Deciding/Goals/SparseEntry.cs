using System.Numerics;

namespace Certify;

/// <summary>A nonzero entry of a product.</summary>
/// <param name="Row">The zero-based row.</param>
/// <param name="Column">The zero-based column.</param>
/// <param name="Value">The entry; under a modulus, its least non-negative residue.</param>
public readonly record struct SparseEntry(int Row, int Column, BigInteger Value)
{
    /// <inheritdoc cref="Mismatch.Batch"/>
    public int Batch { get; init; }
}
