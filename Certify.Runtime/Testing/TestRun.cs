namespace Certify.Testing;

/// <summary>Runs the planned cases from the cheapest up, and turns the first that fails into a report.</summary>
internal sealed class TestRun(KernelBench bench, KernelTestOptions options, RerunLine rerun)
{
    private const double SmallestStep = 0.01;

    private readonly SupportedShapes _shapes = new(options);
    private readonly List<KernelCase> _passed = [];

    public KernelReport Run()
    {
        var plan = new TestPlan(_shapes, bench.Data, bench.CallsPerCase, options);
        Finding? first = FirstFinding(plan);
        KernelFailure? failure = first is null ? null : Investigate(first);
        options.Progress?.Report(1);
        string text = failure?.ToString() ?? CoverageText.Of(_passed, plan, bench, options);
        return new KernelReport(_passed.AsReadOnly(), failure, text);
    }

    private Finding? FirstFinding(TestPlan plan)
    {
        double total = plan.Cases.Sum(Work.Of);
        double done = 0;
        double reported = 0;
        foreach (KernelCase next in plan.Cases)
        {
            if (bench.Try(next) is { } finding)
            {
                return finding;
            }

            _passed.Add(next);
            done += Work.Of(next);
            if (done / total >= reported + SmallestStep && _passed.Count < plan.Cases.Count)
            {
                reported = done / total;
                options.Progress?.Report(reported);
            }
        }

        return null;
    }

    private KernelFailure Investigate(Finding first)
    {
        if (options.Only is not null)
        {
            return new KernelFailure(bench.Explain(first), null, null, rerun.For(first.Case));
        }

        bool isErratic = bench.Explain(first).Fault == KernelFault.VariesBetweenRuns;
        var shrinker = new Shrinker(bench, _shapes, options, isErratic);
        Finding least = shrinker.Shrink(first);
        KernelCase? nearestPass = shrinker.NearestPass(least.Case);
        Finding? larger = least.Certificate is null || isErratic ? null : shrinker.Widen(least);
        Finding simplest = bench.Explain(shrinker.Simplify(least));
        larger = larger is null || simplest.Fault != KernelFault.WrongProduct ? null : bench.Explain(larger);
        larger = larger?.Fault == simplest.Fault ? larger : null;
        return new KernelFailure(simplest, larger, nearestPass, rerun.For(simplest.Case));
    }
}
