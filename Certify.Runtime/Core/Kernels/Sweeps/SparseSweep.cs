using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Certify.Core;

/// <summary>
/// Reads a matrix that is compressed by rows, and feeds it to projections. Each stored entry meets the vectors at a random place,
/// so those are first interleaved into a table: an entry then costs one visit to memory, and not one for each vector.
/// </summary>
internal sealed unsafe class SparseSweep : IDisposable
{
    /// <summary>Entries whose rows of the table are fetched together, and then stay in the cache.</summary>
    private const int ChunkEntries = 128;

    /// <summary>Rows of the table that are interleaved at a time.</summary>
    private const int TileRows = 512;

    private readonly Matrix _matrix;
    private readonly Limbs _limbs;
    private readonly bool _isPerRow;
    private readonly Execution _execution;

    /// <summary>The vectors in groups of one register's width.</summary>
    private readonly (Projection Projection, int First, int Count)[] _groups;

    /// <summary>For each column, its weights if the sums are for rows; or else its sums, for each limb.</summary>
    private readonly Scratch _table;
    private readonly int _stride;
    private bool _allFit = true;

    /// <summary>Of the stored entries in its lines.</summary>
    private Coverage _read;

    private SparseSweep(in Matrix matrix, Limbs limbs, Projection[] projections, Execution execution)
    {
        _matrix = matrix;
        _limbs = limbs;
        _isPerRow = projections[0].IsPerRow;
        _read = new Coverage(matrix.Stored.Columns);
        _execution = execution;
        _groups =
        [
            .. from projection in projections
               from first in Enumerable.Sequence(0, projection.Vectors - 1, Width)
               select (projection, first, Math.Min(Width, projection.Vectors - first)),
        ];
        _stride = _groups.Length * Width * (_isPerRow ? 1 : limbs.Count);
        _table = new Scratch(checked(_stride * matrix.Columns));
    }

    private static int Width => Vector<double>.Count;

    /// <summary>
    /// Adds the matrix's sums to projections that cover all of it. Their summands are products or their squares.
    /// </summary>
    /// <returns>False if an entry does not fit <paramref name="limbs"/>; the sums are then meaningless.</returns>
    public static bool Run(in Matrix matrix, Limbs limbs, Projection[] projections, Execution execution)
    {
        if (matrix.Rows == 0 || matrix.Columns == 0)
        {
            return true;
        }

        foreach (IGrouping<bool, Projection> side in projections.GroupBy(projection => projection.IsPerRow))
        {
            using var sweep = new SparseSweep(matrix, limbs, [.. side], execution);
            if (!sweep.Run())
            {
                return false;
            }
        }

        return true;
    }

    public void Dispose() => _table.Dispose();

    private bool Run()
    {
        Range[] pieces = _matrix.Index!.Pieces(_matrix.Layout.FirstLine, _matrix.Rows);
        double work = BlockGrid.WorkFor(_matrix.StoredEntries, _stride);
        int tiles = Sizes.DivideUp(_matrix.Columns, TileRows);
        if (_isPerRow)
        {
            _execution.Silently.For(tiles, (double)_stride * _matrix.Columns, LoadWeights);
            _execution.For(pieces.Length, work, piece => AddLines(pieces[piece]));
        }
        else
        {
            // Any line can add to any column, so they take turns.
            _execution.OnOneThread.For(pieces.Length, work, piece => AddLines(pieces[piece]));
            _execution.Silently.For(tiles, (double)_stride * _matrix.Columns, StoreSums);
        }

        if (_allFit)
        {
            _read.RequireComplete();
        }

        return _allFit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadWeights(int tile)
    {
        int first = tile * TileRows;
        int count = Math.Min(TileRows, _matrix.Columns - first);
        for (int group = 0; group < _groups.Length; group++)
        {
            for (int lane = 0; lane < _groups[group].Count; lane++)
            {
                double* target = _table.Start + ((nint)first * _stride) + (group * Width) + lane;
                double* weights = _groups[group].Projection.Weights[_groups[group].First + lane] + first;
                foreach (double weight in new ReadOnlySpan<double>(weights, count))
                {
                    *target = weight;
                    target += _stride;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreSums(int tile)
    {
        int first = tile * TileRows;
        int count = Math.Min(TileRows, _matrix.Columns - first);
        for (int slot = 0; slot < _groups.Length * _limbs.Count; slot++)
        {
            var (limb, group) = Math.DivRem(slot, _groups.Length);
            for (int lane = 0; lane < _groups[group].Count; lane++)
            {
                double* source = _table.Start + ((nint)first * _stride) + (slot * Width) + lane;
                double* sums = _groups[group].Projection.SumsOf(limb)[_groups[group].First + lane] + first;
                for (int j = 0; j < count; j++, source += _stride)
                {
                    sums[j] += *source;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLines(Range lines)
    {
        using var values = new Scratch(_limbs.Count * ChunkEntries);
        double** rows = stackalloc double*[ChunkEntries];
        ReadOnlySpan<int> starts = _matrix.Index!.Starts;
        int line = lines.Start.Value;
        int start = starts[line];
        var read = new Coverage(starts[lines.End.Value] - start);
        foreach (var (offset, count) in new Stretches(read.Rows, ChunkEntries))
        {
            _execution.ThrowIfCancelled();
            int first = start + offset;
            if (!TryLoadChunk(first, count, values.Start, rows))
            {
                _allFit = false;
                return;
            }

            for (int done = 0; done < count && line < lines.End.Value;)
            {
                int stop = (int)Math.Clamp((long)starts[line + 1] - first, done, count);
                AddRun(line - _matrix.Layout.FirstLine, values.Start + done, rows + done, stop - done);
                read.AddRows(offset + done, stop - done);
                line += starts[line + 1] <= first + count ? 1 : 0;
                done = stop;
            }
        }

        read.RequireComplete();
        _read.AddRowsFromAnyThread(start - starts[_matrix.Layout.FirstLine], read.Rows);
    }

    /// <summary>Converts some entries, and asks for their rows of the table. An entry outside the slice becomes a zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLoadChunk(int first, int count, double* values, double** rows)
    {
        if (!_matrix.Element.Pack(_matrix.Whole.Stored.Slice(0, first, 1, count), _limbs, new Panel(values, 1), ChunkEntries))
        {
            return false;
        }

        ReadOnlySpan<int> indices = _matrix.Index!.Indices.Slice(first, count);
        double* table = _table.Start;
        var (firstColumn, columns, stride) = (_matrix.Layout.FirstPosition, _matrix.Columns, _stride);
        for (int p = 0; p < indices.Length; p++)
        {
            int column = indices[p] - firstColumn;
            if ((uint)column >= (uint)columns)
            {
                column = 0;
                for (int limb = 0; limb < _limbs.Count; limb++)
                {
                    values[(limb * ChunkEntries) + p] = 0;
                }
            }

            rows[p] = table + ((nint)column * stride);
            for (int at = 0; Sse.IsSupported && at < stride; at += Scratch.CacheLine / sizeof(double))
            {
                Sse.Prefetch1(rows[p] + at);
            }
        }

        return true;
    }

    /// <summary>Some entries of one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRun(int row, double* values, double** rows, int count)
    {
        for (int limb = 0; limb < _limbs.Count && count > 0; limb++, values += ChunkEntries)
        {
            for (int group = 0; group < _groups.Length; group++)
            {
                var (projection, first, lanes) = _groups[group];
                bool isSquare = projection.Summand == Summand.Square;
                if (_isPerRow)
                {
                    Vector<double> sum = Gather(values, rows, count, group * Width, isSquare);
                    Panel sums = projection.SumsOf(limb).From(first, row);
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        *sums[lane] += sum[lane];
                    }
                }
                else
                {
                    Vector<double> weights = default;
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        weights = weights.WithElement(lane, projection.Weights[first + lane][row]);
                    }

                    Scatter(values, rows, count, ((limb * _groups.Length) + group) * Width, isSquare, weights);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Gather(double* values, double** rows, int count, int offset, bool isSquare)
    {
        Vector<double> sum = default;
        for (int p = 0; p < count; p++)
        {
            Vector<double> term = Vector.Load(rows[p] + offset) * values[p];
            sum += isSquare ? term * term : term;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(double* values, double** rows, int count, int offset, bool isSquare, Vector<double> weights)
    {
        for (int p = 0; p < count; p++)
        {
            Vector<double> term = weights * values[p];
            (Vector.Load(rows[p] + offset) + (isSquare ? term * term : term)).Store(rows[p] + offset);
        }
    }
}
