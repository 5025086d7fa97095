namespace Certify.Core;

/// <summary>The memory of a <see cref="Projection"/> whose weights are made for one block.</summary>
internal sealed unsafe class ProjectionBuffer : IDisposable
{
    private readonly Scratch _memory;
    private readonly Projection _projection;
    private readonly int _terms;
    private readonly int _sums;

    public ProjectionBuffer(Block block, bool perRow, int vectors, int limbs, Summand summand = Summand.Weighted)
    {
        int room = Sizes.Even(vectors);
        _terms = Sizes.Padded(perRow ? block.Columns : block.Rows);
        _sums = Sizes.Padded(perRow ? block.Rows : block.Columns);
        var (weightStride, sumStride) = (Sizes.Staggered(_terms), Sizes.Staggered(_sums));
        _memory = new Scratch(checked(room * (weightStride + (limbs * sumStride))));
        var weights = new Panel(_memory.Start, weightStride);
        _projection = new Projection(weights, new Panel(weights[room], sumStride), vectors, perRow, summand)
        {
            LimbStride = room * sumStride,
        };
    }

    public static implicit operator Projection(ProjectionBuffer buffer) => buffer._projection;

    /// <summary>The projections of those that are not null, of which there is at least one.</summary>
    public static Projection[] Present(ProjectionBuffer? first, ProjectionBuffer? second) =>
        first is not null && second is not null ? [first, second] : [(first ?? second)!];

    public Span<double> Weights(int vector) => new(_projection.Weights[vector], _terms);

    public Span<double> Sums(int limb, int vector) => new(_projection.SumsOf(limb)[vector], _sums);

    public void Dispose() => _memory.Dispose();
}
