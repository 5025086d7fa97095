using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// One read of a floating-point matrix, for sums along its rows. Each piece takes some rows from end to end, so the threads share
/// no sum, and the weights are read where they lie.
/// </summary>
internal unsafe struct RealSweep : IJob
{
    /// <summary>Three sums, two of them with complex weights.</summary>
    private const int MostProjections = 5;

    private const int RowsPerPiece = 64;

    /// <summary>Where the matrix is stored by columns, a piece is a part of each, and should not be a short one.</summary>
    private const int LeastRowsAcross = 256;

    private const int ColumnsAcross = 1024;

    /// <summary>The matrix as it is stored, which may be the transpose.</summary>
    private readonly Matrix _stored;

    private readonly bool _isPerRow;
    private readonly Execution _execution;
    private Projections _projections;
    private int _count;
    private int _vectors;
    private int _sumsPerPiece;
    private Coverage* _read;

    public RealSweep(in Matrix matrix, Execution execution)
    {
        _isPerRow = !matrix.IsReadFasterByColumns;
        _stored = _isPerRow ? matrix : matrix.Transpose();
        _execution = execution;
    }

    private readonly Limbs Parts => new(_stored.Element.Parts, Limbs.MaxBits);

    private readonly int Sums => _isPerRow ? _stored.Rows : _stored.Columns;

    /// <summary>Magnitudes and squares of both parts of an entry add up as real numbers.</summary>
    public void Include(RealVectors weights, int weightPart, RealVectors sums, Summand summand)
    {
        _projections[_count++] = new Projection(weights.PanelOf(weightPart), sums.PanelOf(0), weights.Count, _isPerRow, summand)
        {
            LimbStride = summand == Summand.Weighted ? sums.PartStride : 0,
        };
        _vectors += weights.Count;
    }

    public void Run()
    {
        if (_stored.IsSparse)
        {
            SparseSweep.Run(_stored, Parts, ((ReadOnlySpan<Projection>)_projections)[.._count].ToArray(), _execution);
            return;
        }

        double work = BlockGrid.WorkFor(_stored.StoredEntries, _vectors);
        int share = Sizes.Padded(Sizes.DivideUp(Sums, _execution.ThreadsFor(work)));
        _sumsPerPiece = _isPerRow && !_stored.Layout.IsColumnMajor
            ? Math.Clamp(share, Sizes.Lanes, Math.Max(RowsPerPiece, Sizes.Padded((1 << 15) / Math.Max(_stored.Columns, 1))))
            : Math.Clamp(share, LeastRowsAcross, BlockGrid.ColumnsFor(_vectors));
        var read = new Coverage(_stored.Rows, _stored.Columns);
        _read = &read;
        _execution.For(Sizes.DivideUp(Sums, _sumsPerPiece), work, this);
        read.RequireComplete();
    }

    [SkipLocalsInit]
    public readonly void Run(int piece)
    {
        int firstSum = piece * _sumsPerPiece;
        int sums = Math.Min(_sumsPerPiece, Sums - firstSum);
        int terms = _isPerRow ? _stored.Columns : _stored.Rows;
        int termsAtOnce = _isPerRow ? BlockGrid.ColumnsFor(_vectors) : ColumnsAcross;
        Span<Projection> projections = stackalloc Projection[_count];
        foreach (var (firstTerm, count) in new Stretches(terms, termsAtOnce))
        {
            _execution.ThrowIfCancelled();
            Block block = _isPerRow ? new(firstSum, firstTerm, sums, count) : new(firstTerm, firstSum, count, sums);
            for (int index = 0; index < projections.Length; index++)
            {
                projections[index] = _projections[index].From(block.Row, block.Column);
            }

            Processor.Active.Sweep(_stored.Slice(block), Parts, projections);
            _read->AddFromAnyThread(block);
        }
    }

    [InlineArray(MostProjections)]
    private struct Projections
    {
        private Projection _first;
    }
}
