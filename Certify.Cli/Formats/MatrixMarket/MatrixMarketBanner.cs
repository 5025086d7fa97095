namespace Certify.Cli;

/// <summary>What the entries below the diagonal say of those above it.</summary>
internal enum Symmetry
{
    General,
    Symmetric,
    SkewSymmetric,
    Hermitian,
}

/// <summary>The first line of a Matrix Market file.</summary>
/// <param name="IsVector">Whether it has one dimension.</param>
/// <param name="IsSparse">Whether each entry comes with its place.</param>
/// <param name="Kind">That of its entries; <see cref="NumberKind.Boolean"/> for a pattern, which has only places.</param>
/// <param name="Symmetry">Whether half of the matrix is left out.</param>
internal sealed record MatrixMarketBanner(bool IsVector, bool IsSparse, NumberKind Kind, Symmetry Symmetry)
{
    private const string Mark = "MatrixMarket";

    public int Rank => IsVector ? 1 : 2;

    /// <summary>How many numbers an entry is written as.</summary>
    public int Parts => Kind switch
    {
        NumberKind.Boolean => 0,
        NumberKind.Complex => 2,
        _ => 1,
    };

    /// <summary>
    /// Whether a file has one among its first comments. Without it, its sizes would be read as a row of a table.
    /// </summary>
    public static bool IsIn(Source source) =>
        TextLines.Of(source).Take(100).Any(line => line.Text.TrimStart() is ['%', ..] && IsBanner(line));

    public static MatrixMarketBanner Parse(Line line, Source source)
    {
        string[] words = line.Text.ToLowerInvariant().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        words = words is ["%%" or "%", .. var rest] ? rest : words;
        if (!IsBanner(line) || words.Length is not (4 or 5))
        {
            throw source.Error($"line {line.Number}", $"it is not a banner such as %%{Mark} matrix coordinate real general");
        }

        var banner = new MatrixMarketBanner(
            Word(words[1], ("matrix", false), ("vector", true)),
            Word(words[2], ("array", false), ("coordinate", true)),
            Word(
                words[3],
                ("real", NumberKind.Real),
                ("double", NumberKind.Real),
                ("complex", NumberKind.Complex),
                ("integer", NumberKind.Integer),
                ("unsigned-integer", NumberKind.Integer),
                ("pattern", NumberKind.Boolean)),
            Word(
                words.ElementAtOrDefault(4) ?? "general",
                ("general", Symmetry.General),
                ("symmetric", Symmetry.Symmetric),
                ("skew-symmetric", Symmetry.SkewSymmetric),
                ("hermitian", Symmetry.Hermitian)));
        return banner is { IsSparse: false, Kind: NumberKind.Boolean }
            ? throw source.Error($"line {line.Number}", "an array cannot be a pattern")
            : banner;

        T Word<T>(string word, params (string Word, T Meaning)[] known) =>
            Array.FindIndex(known, pair => pair.Word == word) is >= 0 and var index
                ? known[index].Meaning
                : throw source.Error(
                    $"line {line.Number}",
                    $"{BadInputException.Quote(word)} is not one of {string.Join(", ", known.Select(pair => pair.Word))}");
    }

    private static bool IsBanner(Line line) =>
        line.Text.AsSpan().TrimStart().TrimStart('%').TrimStart().StartsWith(Mark, StringComparison.OrdinalIgnoreCase);
}
