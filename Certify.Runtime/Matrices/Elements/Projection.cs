using Certify.Kernels.Exact;
using Certify.Kernels.Resources;

namespace Certify.Matrices.Elements;

/// <summary>What a <see cref="Projection"/> adds up.</summary>
internal enum Summand
{
    /// <summary>Entry times weight.</summary>
    Weighted,

    /// <summary>|Entry| times weight. It drops the signs for good, so it comes last in a sweep.</summary>
    WeightedMagnitude,

    /// <summary>The square of entry times weight.</summary>
    Square,
}

/// <summary>
/// One thin product that a sweep over a block gathers, with its buffers: for each limb of the block and each vector of weights,
/// a sum for every row, or for every column.
/// </summary>
internal sealed unsafe class Projection : IDisposable
{
    private readonly Scratch _memory;
    private readonly int _terms;
    private readonly int _sums;

    public Projection(Block block, bool perRow, int vectors, int limbs, Summand summand = Summand.Weighted)
    {
        (IsPerRow, Summand, Vectors) = (perRow, summand, Sizes.Even(vectors));
        _terms = Sizes.Padded(perRow ? block.Columns : block.Rows);
        _sums = Sizes.Padded(perRow ? block.Rows : block.Columns);
        _memory = new Scratch(checked(Vectors * (_terms + (limbs * _sums))));
    }

    public bool IsPerRow { get; }

    public Summand Summand { get; }

    /// <summary>The number of weight vectors, made even with one of zeros.</summary>
    public int Vectors { get; }

    public Panel WeightPanel => new(_memory.Start, _terms);

    public Panel SumPanel(int limb) => new(_memory.Start + SumOffset(limb, 0), _sums);

    public Span<double> Weights(int vector) => _memory.Span.Slice(vector * _terms, _terms);

    public ReadOnlySpan<double> Sums(int limb, int vector) => _memory.Span.Slice(SumOffset(limb, vector), _sums);

    public void Dispose() => _memory.Dispose();

    private int SumOffset(int limb, int vector) => (Vectors * _terms) + (((limb * Vectors) + vector) * _sums);
}
