namespace Certify.Cli;

/// <summary>An array that was read from a file: a number, a vector, a matrix or a batch of matrices.</summary>
/// <param name="Name">The file, as the user named it.</param>
/// <param name="Shape">Its dimensions, of which there may be none.</param>
/// <param name="Values">What it stores.</param>
internal abstract record Tensor(string Name, long[] Shape, Values Values)
{
    /// <summary>How its numbers were rounded when they were saved or read; null if they are as they were computed.</summary>
    public Digits? Digits { get; init; }

    /// <summary>Its name in the archive that it came from, if it did.</summary>
    public string? Member { get; init; }

    /// <summary>Whether it comes from text, which has no type, and writes a vector as a row or as a column.</summary>
    public bool IsText => Values is ParsedValues;

    public int Rank => Shape.Length;

    public double Entries => Shape.Aggregate(1.0, (entries, size) => entries * size);

    public string ShapeText => Rank switch
    {
        0 => "one number",
        1 => $"a vector of {Shape[0]}",
        _ => string.Join('×', Shape),
    };

    /// <summary>It needs two dimensions or more.</summary>
    public abstract MatrixView View { get; }

    /// <summary>With its last two dimensions swapped.</summary>
    public abstract Tensor Transposed();

    /// <summary>With another shape that differs only in its dimensions of 1.</summary>
    public abstract Tensor Reshaped(long[] shape);

    public abstract DenseTensor ToDense();

    /// <summary>Whether <see cref="Reshaped"/> can give it a shape.</summary>
    public bool CanBe(long[] shape) => Shape.Where(size => size != 1).SequenceEqual(shape.Where(size => size != 1));

    public Tensor As(NumberKind kind, Workspace workspace) => this with { Values = Values.As(kind, workspace) };

    protected static long[] SwapLast(long[] numbers) => [.. numbers[..^2], numbers[^1], numbers[^2]];
}
