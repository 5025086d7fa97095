using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// <see cref="SmallRecompute"/> for a run of tiny products, one in each vector lane. It too only ever accepts. Lanes beyond the
/// run hold zeros, which are a right product.
/// </summary>
internal static unsafe class RunRecompute
{
    /// <summary>The vectors that one entry of all the products takes.</summary>
    private static int Groups => ProductRun.MostProducts / Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Accepts(in ProductRun run, Ring ring)
    {
        using var memory = new Scratch(run.Size);
        if (!run.TryLoad(SmallRecompute.OperandBits(run.First.Inner), memory.Start))
        {
            return false;
        }

        for (int group = 0; group < Sizes.DivideUp(run.Count, Vector<double>.Count); group++)
        {
            var lanes = new Lanes(run.First, (Vector<double>*)memory.Start + group);
            for (int i = 0; i < lanes.Rows; i++)
            {
                for (int j = 0; j < lanes.Columns; j++)
                {
                    Vector<double> difference = lanes.Entry(i, j).Sum - lanes.Claimed(i, j);
                    if (difference != Vector<double>.Zero && !IsZero(difference, ring))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <returns>What holds for each of the products.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Guarantee? TryAccept(in ProductRun run, CertifyOptions options)
    {
        var envelope = new Envelope(run.First, options);
        using var memory = new Scratch(run.Size);
        run.TryLoad(0, memory.Start);
        LineRange rows = new();
        LineRange columns = new();
        var comparison = new PlainComparison();
        for (int group = 0; group < Sizes.DivideUp(run.Count, Vector<double>.Count); group++)
        {
            var lanes = new Lanes(run.First, (Vector<double>*)memory.Start + group);
            for (int i = 0; i < lanes.Rows; i++)
            {
                rows.Include(lanes.LargestInRow(i));
                for (int j = 0; j < lanes.Columns; j++)
                {
                    var (sum, magnitude) = lanes.Entry(i, j);
                    if (!comparison.TryAdd(envelope, sum, lanes.Claimed(i, j), magnitude))
                    {
                        return null;
                    }
                }
            }

            for (int j = 0; j < lanes.Columns; j++)
            {
                columns.Include(lanes.LargestInColumn(j));
            }
        }

        return comparison.ToGuarantee(envelope, rows.ToNorms(), columns.ToNorms(), run.Count * run.First.Entries);
    }

    private static bool IsZero(Vector<double> differences, Ring ring)
    {
        bool isZero = true;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            isZero &= ring.IsZero((long)differences[lane]);
        }

        return isZero;
    }

    /// <summary>One vector's worth of the products that <see cref="ProductRun.TryLoad(int, double*)"/> wrote.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Lanes(in Product shape, Vector<double>* a)
    {
        private readonly int _inner = shape.Inner;
        private readonly Vector<double>* _b = a + (shape.Rows * shape.Inner * Groups);
        private readonly Vector<double>* _c = a + ((shape.Rows + shape.Columns) * shape.Inner * Groups);

        public int Rows { get; } = shape.Rows;

        public int Columns { get; } = shape.Columns;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Claimed(int i, int j) => _c[((i * Columns) + j) * Groups];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (Vector<double> Sum, Vector<double> Magnitude) Entry(int i, int j)
        {
            Vector<double> sum = default, magnitude = default;
            for (int l = 0; l < _inner; l++)
            {
                Vector<double> term = a[((i * _inner) + l) * Groups] * _b[((l * Columns) + j) * Groups];
                sum += term;
                magnitude += Vector.Abs(term);
            }

            return (sum, magnitude);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> LargestInRow(int i) => Largest(a + (i * _inner * Groups), Groups);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> LargestInColumn(int j) => Largest(_b + (j * Groups), Columns * Groups);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector<double> Largest(Vector<double>* line, int step)
        {
            Vector<double> largest = default;
            for (int l = 0; l < _inner; l++)
            {
                largest = Vector.MaxNative(largest, Vector.Abs(line[l * step]));
            }

            return largest;
        }
    }

    /// <summary>The range of the largest entries of lines, which stand in for their norms.</summary>
    private struct LineRange()
    {
        private Vector<double> _least = new(double.MaxValue);
        private Vector<double> _largest;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Include(Vector<double> norms)
        {
            Vector<long> isZero = Vector.Equals(norms, Vector<double>.Zero);
            _least = Vector.MinNative(_least, Vector.ConditionalSelect(isZero, _least, norms));
            _largest = Vector.MaxNative(_largest, norms);
        }

        public readonly NormRange ToNorms()
        {
            Span<double> lanes = stackalloc double[2 * Vector<double>.Count];
            Vector.MinNative(_least, _largest).CopyTo(lanes);
            _largest.CopyTo(lanes[Vector<double>.Count..]);
            return NormRange.Of(lanes);
        }
    }
}
