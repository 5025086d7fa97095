namespace Certify.Testing;

/// <summary>The cases of one test: those that are wanted, as far as the kernel supports them and the budget allows.</summary>
internal sealed class TestPlan
{
    /// <summary>What is left of the budget goes to random shapes, none of which takes more than this share of it all.</summary>
    private const double LargestShare = 1.0 / 40;

    /// <summary>Random shapes are drawn until so many in a row are too large, or have been drawn before.</summary>
    private const int Patience = 200;

    private static readonly KernelData[] ByPreference =
        [KernelData.SmallIntegers, KernelData.Counting, KernelData.Extremes, KernelData.Gaussian, KernelData.Ones];

    private readonly SupportedShapes _shapes;
    private readonly DataMaker _data;
    private readonly int _callsPerCase;
    private readonly HashSet<KernelCase> _seen = [];
    private readonly List<KernelCase> _cases = [];
    private readonly List<KernelCase> _leftOut = [];
    private double _unspent;

    public TestPlan(SupportedShapes shapes, DataMaker data, int callsPerCase, KernelTestOptions options)
    {
        (_shapes, _data, _callsPerCase) = (shapes, data, callsPerCase);
        _unspent = options.Budget * Work.DefaultBudget / data.Slowness;
        KernelData main = Array.Find(ByPreference, kind => options.Data.HasFlag(kind) && data.Suits(kind));
        if (options.Only is { } only)
        {
            _cases.Add(Validated(only));
        }
        else if (shapes.IsEmpty)
        {
            Obstacle = "no size meets Min, Max and MultipleOf at once";
        }
        else if (main == KernelData.None)
        {
            Obstacle = $"Data = {options.Data} has no kind that suits these types";
        }
        else
        {
            Fill(main, options);
        }

        Cases = [.. _cases.OrderBy(Work.Of)];
    }

    /// <summary>From the cheapest up, so that a failure is found early and small.</summary>
    public IReadOnlyList<KernelCase> Cases { get; }

    /// <summary>The wanted cases that the budget did not allow.</summary>
    public IReadOnlyList<KernelCase> LeftOut => _leftOut;

    /// <summary>Why nothing can be planned, to end a sentence with; null if something can.</summary>
    public string? Obstacle { get; }

    private KernelCase Validated(KernelCase only)
    {
        string? fault = only switch
        {
            { Rows: < 0 } or { Inner: < 0 } or { Columns: < 0 } => "has a negative size",
            _ when !Work.FitsInMemory(only) => "is too large",
            _ when !ByPreference.Contains(only.Data) => "must have exactly one kind of data",
            _ when !_data.Suits(only.Data) => $"has {only.Data} data, which does not suit these types",
            _ => null,
        };
#pragma warning disable CA2208 // It is the public method's parameter.
        return fault is null ? only : throw new ArgumentException($"The case in Only, {only.Shape}, {fault}.", "options");
#pragma warning restore CA2208
    }

    private void Fill(KernelData main, KernelTestOptions options)
    {
        var wanted = new WantedShapes(new Random(options.Seed));
        double largest = LargestShare * _unspent;

        // One case of middling size comes first, so that even a small budget tests something.
        Want([new KernelCase(9, 17, 10), .. wanted.Core()], main, options.Seed);
        for (int draw = 0; options.Data.HasFlag(KernelData.Extremes) && draw < ExtremeData.Draws; draw++)
        {
            Want(WantedShapes.OfValues(), KernelData.Extremes, unchecked(options.Seed + draw));
        }

        if (options.Data.HasFlag(KernelData.Gaussian))
        {
            Want([.. WantedShapes.OfValues(), new KernelCase(129, 129, 129)], KernelData.Gaussian, options.Seed);
        }

        Want(_shapes.IsSquare ? [] : WantedShapes.Thin(), main, options.Seed);
        Want(wanted.Large(), main, options.Seed);
        for (int misses = 0; misses < Patience; misses++)
        {
            KernelCase next = _shapes.Near(wanted.Next()) with { Data = main, Seed = options.Seed };
            if (CostOf(next) <= largest && IsNew(next) && TryAdd(next))
            {
                misses = 0;
            }
        }
    }

    private void Want(IEnumerable<KernelCase> shapes, KernelData kind, int seed)
    {
        foreach (KernelCase shape in _data.Suits(kind) ? shapes : [])
        {
            KernelCase next = _shapes.Near(shape) with { Data = kind, Seed = seed };

            // A long sum or a long side is cheap only while the other sizes can stay small.
            bool isAffordable = !_shapes.IsSquare || Work.Of(next) <= Math.Max(Work.Of(shape), _unspent * LargestShare);
            if ((isAffordable || _cases.Count == 0) && IsNew(next) && !TryAdd(next))
            {
                _leftOut.Add(next);
            }
        }
    }

    private bool IsNew(KernelCase next) => _data.CanDraw(next) && _seen.Add(next);

    private double CostOf(KernelCase next) => _callsPerCase * Work.Of(next);

    private bool TryAdd(KernelCase next)
    {
        if (CostOf(next) > _unspent || !Work.FitsInMemory(next))
        {
            return false;
        }

        _unspent -= CostOf(next);
        _cases.Add(next);
        return true;
    }
}
