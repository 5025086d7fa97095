namespace Certify.Core;

/// <summary>What a <see cref="Projection"/> adds up.</summary>
internal enum Summand
{
    /// <summary>Entry times weight.</summary>
    Weighted,

    /// <summary>|Entry| times weight. It drops the signs for good, so it comes last in a sweep.</summary>
    WeightedMagnitude,

    /// <summary>The square of entry times weight.</summary>
    Square,

    /// <summary>Entry times weight, modulo 2^32. Only a sweep of words takes it.</summary>
    Word,

    /// <summary>The same for weights of 0 and 1, which are written as words of no bits or all.</summary>
    MaskedWord,
}

/// <summary>
/// One thin product that a sweep over a block gathers: for each limb of the block and each vector of weights, a sum for every
/// row, or for every column. Someone else owns the memory. That has room for an even number of vectors, each padded with zeros to
/// a multiple of <see cref="Sizes.Lanes"/>.
/// </summary>
internal readonly record struct Projection(
    Panel Weights, Panel Sums, int Vectors, bool IsPerRow, Summand Summand = Summand.Weighted)
{
    /// <summary>From the sums of one limb to those of the next.</summary>
    public nint LimbStride { get; init; }

    /// <summary>The same for the part of the block from a row and a column on.</summary>
    public Projection From(int row, int column) => this with
    {
        Weights = Weights.From(0, IsPerRow ? column : row),
        Sums = Sums.From(0, IsPerRow ? row : column),
    };

    /// <summary>Some of its vectors.</summary>
    public Projection Take(int first, int count) =>
        this with { Weights = Weights.From(first, 0), Sums = Sums.From(first, 0), Vectors = count };

    public unsafe Panel SumsOf(int limb) => new(Sums.Start + (limb * LimbStride), Sums.Stride);
}
