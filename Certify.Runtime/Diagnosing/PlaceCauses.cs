using Certify.Algorithms;
using Certify.Matrices;

namespace Certify.Diagnosing;

/// <summary>Faults that show in where the wrong entries lie.</summary>
internal static class PlaceCauses
{
    /// <summary>The last rows and the last columns, and one to spare.</summary>
    private const int MaxRegions = 3;

    private const int MinLanes = 4;
    private const int MaxLanes = 64;

    /// <summary>Scattered errors fall into one lane by chance with probability at most 2^−this.</summary>
    private const int LaneEvidenceBits = 12;

    public static string? Unwritten(Evidence evidence, Investigation investigation)
    {
        Matrix c = investigation.Product.C!.Value;
        EntryValue filling = evidence.Sample[0].Actual;
        if (evidence.Survey.Count < 2 || investigation.Arithmetic == ArithmeticKind.Boolean || c.IsSparse
            || evidence.Sample.Any(at => at.Actual != filling))
        {
            return null;
        }

        // An entry where two regions cross has runs as long as both, and is explained by the other entries' regions.
        List<Block> regions = [];
        Mismatch[] known = [.. evidence.Listed, .. evidence.Sample];
        foreach (Mismatch at in known.Where(at => !IsCovered(at)).TakeWhile(_ => regions.Count < MaxRegions))
        {
            var (left, width) = Run(c, at.Row, at.Column);
            var (top, height) = Run(c.Transpose(), at.Column, at.Row);
            var region = new Block(top, left, height, width);
            if (region.Entries >= Math.Min(4, investigation.Product.Entries) && c.Element.IsUniform(c.Slice(region)))
            {
                regions.Add(region);
            }
        }

        return known.All(IsCovered)
            ? $"Left unwritten: C holds nothing but {filling} in {string.Join(" and in ", regions.Select(Describe))}. " +
                "Check the loop bounds and the edge tiles."
            : null;

        bool IsCovered(Mismatch at) => regions.Exists(region => region.Contains(at.Row, at.Column));

        string Describe(Block region)
        {
            string rows = Diagnosis.Range("row", region.Row, region.Row + region.Rows - 1);
            string columns = Diagnosis.Range("column", region.Column, region.Column + region.Columns - 1);
            return (region.Rows == c.Rows, region.Columns == c.Columns) switch
            {
                (true, true) => "all of its entries",
                (true, false) => columns,
                (false, true) => rows,
                _ => $"the block of {rows} and {columns}",
            };
        }
    }

    public static string? VectorLane(Evidence evidence, Investigation investigation) =>
        Lane("column", evidence.Survey.Columns) ?? Lane("row", evidence.Survey.Rows);

    private static string? Lane(string noun, ErrorSurvey.Spread spread)
    {
        int lanes = Math.Min(spread.Period, MaxLanes);
        return lanes >= MinLanes && (spread.Count - 1L) * int.Log2(lanes) >= LaneEvidenceBits
            ? $"One vector lane: every wrong entry found is in a {noun} that is {spread.Min % lanes} modulo {lanes}. " +
                "Suspect a mask or a shuffle; if it happens on one machine only, suspect its processor."
            : null;
    }

    /// <summary>The longest stretch of a row, around an entry, that equals that entry.</summary>
    private static (int Start, int Length) Run(Matrix c, int row, int column)
    {
        int before = Reach(column, count => c.Slice(row, column - count, 1, count + 1));
        int after = Reach(c.Columns - 1 - column, count => c.Slice(row, column, 1, count + 1));
        return (column - before, before + 1 + after);

        int Reach(int most, Func<int, Matrix> stretch)
        {
            int reach = 0;
            for (int step = 1 << int.Log2(most); step > 0; step /= 2)
            {
                reach += reach + step <= most && c.Element.IsUniform(stretch(reach + step)) ? step : 0;
            }

            return reach;
        }
    }
}
