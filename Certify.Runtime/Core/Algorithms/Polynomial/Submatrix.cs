namespace Certify.Core;

/// <summary>A canonical submatrix I×J of D, with what the search knows about it over one prime field.</summary>
internal sealed class Submatrix(Block block, List<Error> removed)
{
    public Block Block { get; } = block;

    /// <summary>The errors inside it that have been found. Its test values are those of D without them.</summary>
    public List<Error> Removed { get; } = removed;

    /// <summary>γ^(I,J): as many as the parent's granularity, or t for the whole matrix.</summary>
    public ulong[] TestValues { get; private set; } = [];

    /// <summary>τ^(I,J): how many test values each child has; 0 until it is split.</summary>
    public int Granularity { get; set; }

    public Submatrix[] Children { get; private set; } = [];

    /// <summary>Property (I), soundness: a test value that is not zero proves that there is an error.</summary>
    public bool ShowsError => TestValues.AsSpan().ContainsAnyExcept(0UL);

    /// <summary>Halves both intervals. They need not be even or equally long, and one of length 1 stays whole.</summary>
    public void Split()
    {
        var (row, column, rows, columns) = Block;
        int top = rows - (rows / 2);
        int left = columns - (columns / 2);
        Block[] quarters =
        [
            new(row, column, top, left),
            new(row, column + left, top, columns - left),
            new(row + top, column, rows - top, left),
            new(row + top, column + left, rows - top, columns - left),
        ];
        Children = [.. quarters
            .Where(quarter => quarter.Entries > 0)
            .Select(quarter => new Submatrix(quarter, Removed.FindAll(error => quarter.Contains(error.Row, error.Column))))];
    }

    /// <summary>Computes the test values up to a granularity, if they are not stored already.</summary>
    public void Store(ErrorPolynomial polynomial, int granularity)
    {
        int stored = TestValues.Length;
        if (stored >= granularity)
        {
            return;
        }

        ulong[] values = TestValues;
        Array.Resize(ref values, granularity);
        polynomial.AddTestValues(Block, stored, values.AsMemory(stored));
        foreach (Error error in Removed)
        {
            polynomial.Remove(error, Block, stored, values.AsSpan(stored));
        }

        TestValues = values;
    }
}
