namespace Certify.Testing;

/// <summary>Looks around a failing case: for a smaller one, for simpler data, and for a shape that passes.</summary>
/// <param name="bench">Runs a case.</param>
/// <param name="shapes">Those that it may try.</param>
/// <param name="options">The budget and the kinds of data.</param>
/// <param name="isErratic">Whether the failure comes and goes, so that one pass says little.</param>
internal sealed class Shrinker(KernelBench bench, SupportedShapes shapes, KernelTestOptions options, bool isErratic)
{
    /// <summary>So many of the least sizes are all tried, since a fault need not last as a size grows.</summary>
    private const int ScannedSizes = 130;

    /// <summary>Random data can hide a fault in a few entries, so a shape gets as many draws as this much work allows.</summary>
    private const double WorkPerShape = 4e5;
    private const int LeastDraws = 3;
    private const int DrawsOfErratic = 8;

    /// <summary>A side with this many more entries gives a diagnosis enough to go by.</summary>
    private const int Widening = 16;

    /// <summary>What a search may spend, as a multiple of the test's budget: that for the least case, and each other.</summary>
    private const double ShareOfShrinking = 2;
    private const double ShareOfLooking = 0.05;

    /// <summary>Neighbours that are tried for a pass, before only powers of two are.</summary>
    private const int Neighbours = 40;

    private static readonly KernelData[] SimpleKinds = [KernelData.Ones, KernelData.Counting, KernelData.SmallIntegers];

    /// <summary>Single dimensions, and then those that may have to stay equal for the fault to show.</summary>
    private static readonly int[][] Moves = [[0], [1], [2], [0, 1, 2], [0, 2], [0, 1], [1, 2]];

    private double _unspent;

    /// <summary>A failing case that no move makes smaller, as far as the budget goes.</summary>
    /// <remarks>It is empty only if the fault needs that. Anything else would send the reader the wrong way.</remarks>
    public Finding Shrink(Finding first)
    {
        BeginSearch(ShareOfShrinking);
        KernelCase start = first.Case;
        Finding least = Instead(first, Filled(start, 1));

        // Sides of 1 hide a fault that mixes two sizes up.
        least = least.Case.IsEmpty ? Instead(least, Filled(start, 2)) : least;

        // Exact data shows the smallest errors.
        least = start.Data > KernelData.SmallIntegers ? Instead(least, least.Case, KernelData.SmallIntegers) : least;
        for (KernelCase before = default; before != least.Case;)
        {
            before = least.Case;

            // Cheap dimensions go first, since they make every later step cheaper.
            foreach (int[] move in Moves.OrderBy(move => (move.Length, before.SizeOf(move[0]))))
            {
                least = Shrink(least, move);
            }
        }

        return least;
    }

    public Finding Simplify(Finding finding)
    {
        foreach (KernelData kind in SimpleKinds.Where(kind => kind < finding.Case.Data && options.Data.HasFlag(kind)))
        {
            if (bench.Try(finding.Case with { Data = kind, Seed = 0 }) is { } simpler && simpler.Fault == finding.Fault)
            {
                return simpler;
            }
        }

        return finding;
    }

    /// <summary>A case that fails in the same way, with no side so short that it leaves a diagnosis nothing to go by.</summary>
    public Finding Widen(Finding finding)
    {
        BeginSearch(ShareOfLooking);
        for (int dimension = 0; dimension < 3; dimension++)
        {
            int size = finding.Case.SizeOf(dimension);
            KernelCase wider = shapes.With(finding.Case, dimension, shapes[dimension].Near(size + Widening));
            finding = size < Widening ? Instead(finding, wider) : finding;
        }

        // Constant entries cannot tell causes apart.
        KernelCase mixed = finding.Case with { Seed = ExtremeData.MixedDraw(finding.Case.Seed) };
        Finding? ofMixed = mixed.Data == KernelData.Extremes ? bench.Try(mixed) : null;
        return ofMixed?.Fault == finding.Fault ? ofMixed : finding;
    }

    public KernelCase? NearestPass(KernelCase failing)
    {
        BeginSearch(ShareOfLooking);
        KernelCase[] near = Around(dimension => Enumerable.Range(-Neighbours, (2 * Neighbours) + 1)
            .Select(steps => failing.SizeOf(dimension) + (steps * shapes[dimension].Step)));
        KernelCase[] round = Around(_ => Enumerable.Range(0, 11).Select(bits => 1L << bits));

        // The shapes next to a large one are as large.
        _unspent += Neighbours / 2 * Work.Of(failing);
        foreach (KernelCase neighbour in near.Take(Neighbours).Union(round).OrderBy(Distance))
        {
            if (CanAfford(neighbour) && Fails(neighbour) is null)
            {
                return neighbour;
            }
        }

        return null;

        KernelCase[] Around(Func<int, IEnumerable<long>> sizesOf) =>
        [
            .. Moves.SelectMany(move => sizesOf(move[0]).Select(size => Moved(failing, move, size)))
                .Where(other => other != failing && !other.IsEmpty)
                .Distinct()
                .OrderBy(Distance)
                .ThenBy(Work.Of),
        ];

        long Distance(KernelCase other) =>
            Enumerable.Range(0, 3).Sum(dimension => Math.Abs((long)other.SizeOf(dimension) - failing.SizeOf(dimension)));
    }

    /// <summary>The nearest supported shape in which each side of 0 has this size instead.</summary>
    private KernelCase Filled(KernelCase shape, int size)
    {
        return shapes.Near(new(Side(shape.Rows), Side(shape.Inner), Side(shape.Columns)));

        int Side(int own) => own == 0 ? size : own;
    }

    /// <summary>The finding of another shape or kind of data, if that fails in the same way.</summary>
    private Finding Instead(Finding finding, KernelCase shape, KernelData? kind = null)
    {
        KernelCase other = shape with { Data = kind ?? finding.Case.Data, Seed = finding.Case.Seed };
        bool isWorthTrying = other != finding.Case && options.Data.HasFlag(other.Data) && CanAfford(other);
        return isWorthTrying && Fails(other) is { } found && found.Fault == finding.Fault ? found : finding;
    }

    private Finding Shrink(Finding least, int[] move)
    {
        KernelCase start = least.Case;
        SupportedSizes sizes = shapes[move[0]];
        int failing = start.SizeOf(move[0]);
        if (!Array.TrueForAll(move, dimension => start.SizeOf(dimension) == failing))
        {
            return least;
        }

        int? passing = null;
        foreach (int size in sizes.Landmarks(ScannedSizes).Where(size => size > 0).TakeWhile(size => size < failing))
        {
            Probe(size);
        }

        while (passing is { } low && sizes.Between(low, failing) is { } middle)
        {
            Probe(middle);
        }

        return least;

        void Probe(int size)
        {
            KernelCase smaller = Moved(start, move, size);
            if (Work.Of(smaller) < Work.Of(least.Case) && CanAfford(smaller) && Fails(smaller) is { } found)
            {
                (least, failing) = (found, size);
            }
            else
            {
                passing = size;
            }
        }
    }

    private KernelCase Moved(KernelCase shape, int[] move, long size) =>
        move.Aggregate(shape, (moved, dimension) => shapes.With(moved, dimension, shapes[dimension].Near(size)));

    private void BeginSearch(double share) =>
        _unspent = share * Math.Max(options.Budget, 1) * Work.DefaultBudget / bench.Data.Slowness;

    private bool CanAfford(KernelCase shape) =>
        Work.Of(shape) <= _unspent && Work.FitsInMemory(shape) && bench.Data.CanDraw(shape);

    private Finding? Fails(KernelCase shape)
    {
        int draws = (int)Math.Clamp(WorkPerShape / Work.Of(shape), isErratic ? DrawsOfErratic : LeastDraws, ExtremeData.Draws);
        for (int draw = 0; draw < draws; draw++)
        {
            _unspent -= Work.Of(shape);
            if (bench.Try(shape with { Seed = unchecked(shape.Seed + draw) }) is { } finding)
            {
                return finding;
            }
        }

        return null;
    }
}
