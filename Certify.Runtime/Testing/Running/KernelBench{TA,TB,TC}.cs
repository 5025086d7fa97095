namespace Certify.Testing;

/// <summary>Calls a kernel of some types, and looks at all that it did.</summary>
internal sealed class KernelBench<TA, TB, TC> : KernelBench
{
    private readonly Kernel<TA, TB, TC> _kernel;
    private readonly KernelTestOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly Referee<TA, TB, TC> _referee;

    public KernelBench(Kernel<TA, TB, TC> kernel, KernelTestOptions options, CancellationToken cancellation)
        : base(options, kernel.IsFlat)
    {
        (_kernel, _options, _cancellation) = (kernel, options, cancellation);
        _referee = new Referee<TA, TB, TC>(options, cancellation);
        Data = new DataMaker(_referee.Left.Element, _referee.Right.Element, _referee.Result.Element, options);
    }

    public override DataMaker Data { get; }

    public override string Types =>
        $"{_referee.Left.Element.Name} × {_referee.Right.Element.Name} → {_referee.Result.Element.Name}";

    protected override Trial NewTrial(KernelCase shape) => new TypedTrial(this, _referee.Pose(shape, Data.Draw(shape)));

    /// <summary>
    /// The paddings differ, so that one stride cannot do for another, and keep to the multiples that lines are of.
    /// </summary>
    private Buffer<T> NewBuffer<T>(Entries<T> entries, Setup setup, int padding, KernelSizes rows, KernelSizes columns, T filler)
    {
        int step = (entries.IsColumnMajor ? rows : columns).MultipleOf;

        // BLAS wants a stride of at least 1.
        int least = _options.Strided ? Math.Max(entries.LineLength, step) : entries.LineLength;
        return new Buffer<T>(entries, least + (setup.IsPadded ? padding * step : 0), setup.HasTails, _kernel.IsFlat, filler);
    }

    private sealed class TypedTrial(KernelBench<TA, TB, TC> bench, Problem<TA, TB, TC> problem) : Trial
    {
        private readonly Referee<TA, TB, TC> _referee = bench._referee;
        private readonly KernelTestOptions _options = bench._options;

        /// <summary>A result that has been found right, and need not be checked again.</summary>
        private Entries<TC>? _accepted;

        public override Finding? Run(Setup setup)
        {
            TA aroundA = setup.PoisonsPadding ? _referee.Left.Poison : default!;
            TB aroundB = setup.PoisonsPadding ? _referee.Right.Poison : default!;
            using Buffer<TA> a = bench.NewBuffer(problem.A, setup, padding: 3, _options.Rows, _options.Inner, aroundA);
            using Buffer<TB> b = bench.NewBuffer(problem.B, setup, padding: 1, _options.Inner, _options.Columns, aroundB);
            using Buffer<TC> c =
                bench.NewBuffer(StartOfC(setup), setup, padding: 2, _options.Rows, _options.Columns, _referee.Result.Sentinel);
            Finding? finding = Call(setup, a, b, c) ?? Judge(setup, c.Read());

            // Exact data has only one right result, so only rounding can vary unnoticed.
            bool mustRepeat = problem.Case.Data == KernelData.Gaussian && _options.Deterministic;
            return finding ?? (mustRepeat ? Repeat(setup, a, b, c) : null);
        }

        public override bool HaveSameResult(Finding first, Finding second) => (first.Result, second.Result) switch
        {
            (TC[] one, TC[] other) => EntryType<TC>.FirstDifference(one, other) == one.Length,
            _ => true,
        };

        private Entries<TC> StartOfC(Setup setup)
        {
            if (problem.OldC is { } old)
            {
                return old;
            }

            var values = new TC[problem.Case.Rows * problem.Case.Columns];
            values.AsSpan().Fill(setup.PoisonsResult ? _referee.Result.Poison : default!);
            return new Entries<TC>(values, problem.Case.Rows, problem.Case.Columns, _options.ColumnMajor);
        }

        /// <returns>What went wrong beside the product.</returns>
        private Finding? Call(Setup setup, Buffer<TA> a, Buffer<TB> b, Buffer<TC> c)
        {
            bench._cancellation.ThrowIfCancellationRequested();
            try
            {
                if (bench._kernel.Run(problem.Case, a, b, c) is { } returned)
                {
                    return Found(setup, KernelFault.WrongShape, $"It returned {returned}.");
                }
            }
            catch (Exception thrown)
                when (thrown is not OperationCanceledException || !bench._cancellation.IsCancellationRequested)
            {
                Exception cause = thrown is AggregateException { InnerException: { } inner } ? inner : thrown;
                return Found(setup, KernelFault.Throws, $"It threw {cause.GetType().Name}: {cause.Message}") with
                {
                    Exception = thrown,
                    MayBeOfLengths = setup.HasTails,
                };
            }

            if (c.FirstChangeOutside() is { } outside)
            {
                return Found(setup, KernelFault.WritesOutside, $"It wrote to {c.PlaceOf(outside, "C")}.") with
                {
                    MayBeOfLengths = setup.HasTails && c.HasChangedToItsEnd,
                };
            }

            string? changed = a.FirstChangedPlace("A") ?? b.FirstChangedPlace("B");
            return changed is null ? null : Found(setup, KernelFault.ChangesOperand, $"It changed {changed}.");
        }

        private Finding? Judge(Setup setup, Entries<TC> result)
        {
            bool isKnown = _accepted is not null && EntryType<TC>.AreSame(_accepted, result);
            if (isKnown || _referee.Rejection(problem, result) is not { } rejection)
            {
                _accepted = result;
                return null;
            }

            return Found(setup, KernelFault.WrongProduct, $"The product is wrong: {rejection.Mismatches[0]}.", result) with
            {
                Certificate = rejection,
                Result = result.Values,
            };
        }

        private Finding? Repeat(Setup setup, Buffer<TA> a, Buffer<TB> b, Buffer<TC> c)
        {
            Entries<TC> first = c.Read();
            c.Reset();
            Finding? finding = Call(setup, a, b, c) ?? Judge(setup, c.Read());
            return finding is not null || EntryType<TC>.AreSame(first, c.Read())
                ? finding
                : Found(
                    setup,
                    KernelFault.VariesBetweenRuns,
                    "The same call gave two results, both within rounding. If its order of summation is meant to vary, set " +
                    "Deterministic = false.");
        }

        private Finding Found(Setup setup, KernelFault fault, string sentence, Entries<TC>? result = null) =>
            new(problem.Case, setup, fault, sentence)
            {
                Matrices = MatrixText.AreSmall(problem.Case)
                    ?
                    [
                        .. MatrixText.Lines("A", problem.A, _referee.Left),
                        .. MatrixText.Lines("B", problem.B, _referee.Right),
                        .. MatrixText.Lines("old C", problem.OldC, _referee.Result),
                        .. MatrixText.Lines("C", result, _referee.Result),
                    ]
                    : [],
            };
    }
}
