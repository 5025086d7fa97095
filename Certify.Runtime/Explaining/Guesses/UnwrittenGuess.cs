using Certify.Core;

namespace Certify.Explaining;

/// <summary>Some blocks of C hold one value throughout, as they did before the kernel ran.</summary>
internal static class UnwrittenGuess
{
    public const string Title = "Left unwritten";
    public const string Hint = "Check the loop bounds and the edge tiles.";

    /// <summary>The last rows and the last columns, and one to spare.</summary>
    private const int MaxRegions = 3;

    private const int LeastEntries = 4;

    /// <summary>For a filling other than zero.</summary>
    private const int FillingBits = 6;

    public static IEnumerable<Guess> Of(CauseSearch search)
    {
        Evidence evidence = search.Evidence;
        Matrix c = search.Product.C!.Value;
        EntryValue filling = evidence.Survey.Sample[0].Actual;
        if (evidence.Survey.Found < 2 || c.IsSparse || evidence.Known.Any(at => at.Actual != filling)
            || RegionsOf(evidence, c, search.Numbers.HasFewValues) is not { } regions)
        {
            yield break;
        }

        string places = string.Join(" and in ", regions.Select(region => Extent.Of(region, search.Product)));

        // If the true entries are all the same, so are those of nearly any faulty kernel. Then this is one guess among others.
        string title = search.Sample.IsRegular && filling != 0 ? "Nothing written" : Title;
        yield return new Guess(title, $"C holds nothing but {filling} in {places}", Predict)
        {
            Brief = $"{filling} in {places}",
            Bits = filling == 0 ? 0 : FillingBits,
            Fitted = filling == 0 ? 0 : 1,
            Hint = Hint,

            // Zeros are so common a filling that they count as evidence however small the true entries are.
            IsEvident = filling == 0 && !search.Numbers.HasFewValues,
        };

        Prediction? Predict(Spot spot) =>
            new(regions.Exists(region => region.Contains(spot.Row, spot.Column)) ? filling : spot.Expected);
    }

    /// <returns>Null if a few uniform blocks do not hold all the wrong entries that are known.</returns>
    private static List<Block>? RegionsOf(Evidence evidence, Matrix c, bool hasFewValues)
    {
        // An entry where two regions cross has runs as long as both, and is explained by the other entries' regions.
        List<Block> regions = [];
        int failures = 0;
        foreach (Mismatch at in evidence.Known.Where(at => !IsCovered(at)))
        {
            if (regions.Count == MaxRegions || failures == Statement.MostMismatches)
            {
                break;
            }

            var (left, width) = Run(c, at.Row, at.Column);
            var (top, height) = Run(c.Transpose(), at.Column, at.Row);
            var region = new Block(top, left, height, width);

            // With few values, right entries beside the block are often equal to its filling.
            region = hasFewValues ? region.Intersect(evidence.Survey.Box) : region;
            if (region.Entries >= Math.Min(LeastEntries, (long)c.Rows * c.Columns) && Uniformity.Holds(c.Slice(region)))
            {
                regions.Add(region);
            }
            else
            {
                failures++;
            }
        }

        return evidence.Known.All(IsCovered) ? regions : null;

        bool IsCovered(Mismatch at) => regions.Exists(region => region.Contains(at.Row, at.Column));
    }

    /// <summary>The longest stretch of a row, around an entry, that equals that entry.</summary>
    private static (int Start, int Length) Run(Matrix c, int row, int column)
    {
        int before = Reach(column, (from, to) => c.Slice(row, column - to, 1, to - from + 1));
        int after = Reach(c.Columns - 1 - column, (from, to) => c.Slice(row, column + from, 1, to - from + 1));
        return (column - before, before + 1 + after);

        int Reach(int most, Func<int, int, Matrix> stretch)
        {
            int reach = 0;
            for (int step = 1 << int.Log2(most); step > 0; step /= 2)
            {
                reach += step <= most - reach && Uniformity.Holds(stretch(reach, reach + step)) ? step : 0;
            }

            return reach;
        }
    }
}
