namespace Certify.Core;

/// <summary>All that a call claims, validated and pinned: a batch of products, each with the same steps.</summary>
/// <param name="A">The left operands.</param>
/// <param name="B">The right operands.</param>
/// <param name="C">The results, if the call has any.</param>
/// <param name="Steps">What is done to each product.</param>
/// <param name="Planner">The arithmetic.</param>
internal readonly record struct Claim(MatrixBatch A, MatrixBatch B, MatrixBatch? C, Step[] Steps, Planner Planner)
{
    public int Rows => A.First.Rows;

    public int Inner => A.First.Columns;

    public int Columns => B.First.Columns;

    /// <summary>Those of one result.</summary>
    public long Entries => (long)Rows * Columns;

    /// <summary>The dimensions of the batch, to which every view is repeated.</summary>
    public BatchLayout Batch { get; init; } = BatchLayout.Single;

    /// <summary>Whether its matrices can be used just as they are stored.</summary>
    private bool IsPlain => Steps.Length == 0
        && (Planner.Kind != ArithmeticKind.FloatingPoint || !(A.First.Element.IsInteger || B.First.Element.IsInteger));

    /// <summary>The same claim with every view as a batch of the same shape, so that one index serves all.</summary>
    public Claim Broadcast()
    {
        int[] shape = Batch.Shape;
        return new Claim(
            A.RepeatedTo(shape),
            B.RepeatedTo(shape),
            C?.RepeatedTo(shape),
            Array.ConvertAll(Steps, step => step.HasView ? step with { View = step.View.RepeatedTo(shape) } : step),
            Planner)
        {
            Batch = Batch,
        };
    }

    /// <param name="index">Which product of the batch.</param>
    /// <param name="unfolded">What its steps do to each matrix; null if nothing.</param>
    public Product ProductAt(int index, Execution execution, out UnfoldedProduct? unfolded) =>
        Apply(StoredAt(index, execution), index, execution, out unfolded);

    /// <summary>One product of the batch without the steps.</summary>
    public Product StoredAt(int index, Execution execution) =>
        new(A.Readable(index, execution), B.Readable(index, execution), C?.Readable(index, execution)) { Index = index };

    /// <summary>Folds the steps of one product of the batch into some matrices.</summary>
    public Product Apply(in Product stored, int index, Execution execution, out UnfoldedProduct? unfolded)
    {
        unfolded = null;
        return IsPlain ? stored : StepFolder.Apply(stored, Steps, index, Planner.Kind, execution, out unfolded);
    }

    /// <summary>How many of its products can be checked in one run.</summary>
    public int LongestRun(Execution execution)
    {
        bool areStrided = IsStrided(A) && IsStrided(B) && (C is not { } c || IsStrided(c));
        return IsPlain && areStrided ? ProductRun.MostLike(StoredAt(0, execution)) : 1;
    }

    /// <summary>The longest run of up to so many products that starts at one.</summary>
    public ProductRun RunFrom(int index, int most)
    {
        var (a, b, c) = (A.Layout.RunFrom(index), B.Layout.RunFrom(index), (C ?? A).Layout.RunFrom(index));
        int count = Math.Min(most, Math.Min(a.Length, Math.Min(b.Length, c.Length)));
        var first = new Product(A.InPlace(index), B.InPlace(index), C?.InPlace(index));
        return new ProductRun(first, count, ((int)a.Stride, (int)b.Stride, (int)c.Stride));
    }

    private static bool IsStrided(in MatrixBatch view) =>
        view.First is { IsSparse: false, Layout.Step: 1 } && view.First.Storage.Jagged is null
        && !view.Layout.Strides.AsSpan().ContainsAnyExceptInRange(-int.MaxValue, int.MaxValue);
}
