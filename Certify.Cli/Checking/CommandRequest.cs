namespace Certify.Cli;

/// <summary>A step as it was given: with a number, a file, or for an addend both.</summary>
internal sealed record StepRequest(StepKind Kind, Number? Number, FileName? File);

/// <summary>What every command is told: the files of a claim, and how to check it.</summary>
internal sealed record CommandRequest(FileName A, FileName B, FileName C, CertifyOptions Options)
{
    public StepRequest[] Steps { get; init; } = [];

    public bool TransposesA { get; init; }

    public bool TransposesB { get; init; }

    public bool TakesDigitsAsExact { get; init; }

    public TableOptions Table { get; init; } = new();

    public long MostUnpacked { get; init; }

    public IEnumerable<FileName> Files => [A, B, C, .. Steps.Select(step => step.File).OfType<FileName>()];

    /// <returns>The claim, and C in the shape that its file has.</returns>
    public (TensorClaim Claim, Tensor Result) Read(Workspace workspace, List<string> notes)
    {
        var files = new MatrixFile(workspace, Table, notes);
        Tensor a = Oriented(files.Read(A), TransposesA);
        Tensor b = Oriented(files.Read(B), TransposesB);
        Tensor c = files.Read(C);
        if (Options.Wrapping && c.IsText)
        {
            throw new BadInputException(
                $"{c.Name}: --wrapping takes its width from C's type, and text has none. Pass --modulus, such as 4294967296.");
        }

        TensorStep[] steps = Array.ConvertAll(
            Steps, step => new TensorStep(step.Kind, step.Number, step.File is null ? null : files.Read(step.File)));
        return (MatMulShapes.Fit(a, b, c, steps), c);
    }

    /// <summary>A flag for floating point says that whole numbers in text are that.</summary>
    public TensorClaim InCommonKind(TensorClaim claim, Workspace workspace)
    {
        bool isPlain = Options is { SumFormat: FloatFormat.Default, OperandFormat: FloatFormat.Default, Tolerance: 1 }
            && Options.Rounding == RoundingModel.WorstCase;
        return claim.InCommonKind(isPlain ? NumberKind.Integer : NumberKind.Real, workspace);
    }

    private static Tensor Oriented(Tensor tensor, bool isTransposed) =>
        isTransposed && tensor.Rank >= 2 ? tensor.Transposed() : tensor;
}
