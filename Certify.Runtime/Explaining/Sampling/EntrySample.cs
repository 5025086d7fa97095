using Certify.Core;

namespace Certify.Explaining;

/// <summary>The entries that every guess is tried on.</summary>
/// <param name="Wrong">Some of the wrong ones.</param>
/// <param name="Inside">Others, right or wrong, from the block that holds all wrong ones.</param>
/// <param name="Outside">Some from outside that block.</param>
internal sealed record EntrySample(List<Spot> Wrong, List<Spot> Inside, List<Spot> Outside)
{
    private const int LeastWrong = 8;
    private const int MostWrongInFloatingPoint = 20;

    /// <summary>Wrong entries are taken until they hold this much evidence.</summary>
    private const int EnoughBits = 80;

    private const int Controls = 4;
    private const int ControlsOfFewValues = 16;

    /// <summary>Whether the entries of AB are all the same, so that many causes give the same C.</summary>
    public bool IsRegular { get; } =
        Wrong.Count + Inside.Count > 1 && Wrong.Concat(Inside).Concat(Outside).All(spot => IsSame(spot, Wrong[0]));

    /// <summary>
    /// What it proves of each wrong entry if a guess spoils just the entries that are wrong, where all are known.
    /// </summary>
    public double PlaceBits { get; init; }

    public static EntrySample Of(ErrorSurvey survey, FailedClaim failed)
    {
        List<Spot> wrong = WrongSpots(survey, failed);
        if (wrong.Count == 0)
        {
            return new EntrySample([], [], []);
        }

        int count = failed.Numbers.HasFewValues ? ControlsOfFewValues : Controls;
        return new EntrySample(
            wrong,
            Compute(PlacesInside(survey.Box, wrong, count)),
            Compute(PlacesOutside(survey.Box, failed.Product, wrong)))
        {
            PlaceBits = failed.Numbers.IsBoolean ? Math.Log2((double)failed.Product.Entries / survey.Found) : 0,
        };

        List<Spot> Compute(IEnumerable<(int Row, int Column)> places) =>
            [.. places.Distinct().Select(at => failed.Spots.At(at.Row, at.Column)).OfType<Spot>().Except(wrong)];
    }

    private static bool IsSame(Spot spot, Spot other)
    {
        EntryValue difference = ProductAt(spot) - ProductAt(other);
        return difference == 0 || difference.Size <= Math.Max(spot.Noise, other.Noise) / 4;

        static EntryValue ProductAt(Spot spot) => spot.Terms?.Total ?? (spot.Expected - spot.Addend);
    }

    private static List<Spot> WrongSpots(ErrorSurvey survey, FailedClaim failed)
    {
        List<Spot> wrong = [];
        int most = failed.Numbers.IsFloatingPoint ? MostWrongInFloatingPoint : int.MaxValue;
        double bits = 0;
        foreach (Mismatch mismatch in survey.Sample.Take(most))
        {
            if (failed.Spots.At(mismatch) is { } spot)
            {
                wrong.Add(spot);
                bits += GuessTester.EvidenceOf(spot, residual: spot.Noise / 8);
            }

            if (wrong.Count >= LeastWrong && bits >= EnoughBits)
            {
                break;
            }
        }

        return wrong;
    }

    /// <summary>Each shares a line with a wrong entry, so that only its other line has to be read.</summary>
    private static IEnumerable<(int Row, int Column)> PlacesInside(Block box, List<Spot> wrong, int count)
    {
        for (int draw = 0; draw < count; draw++)
        {
            Spot spot = wrong[draw % wrong.Count];
            yield return draw % 2 == 0
                ? (spot.Row, box.Column + Scatter.Below(box.Columns, draw))
                : (box.Row + Scatter.Below(box.Rows, draw), spot.Column);
        }
    }

    /// <summary>Up to two on each side of the block.</summary>
    private static IEnumerable<(int Row, int Column)> PlacesOutside(Block box, Product product, List<Spot> wrong)
    {
        Spot[] anchors = [wrong[0], wrong[^1]];
        IEnumerable<(int, int)> aboveAndBelow = Beside(box.Row, box.Rows, product.Rows)
            .Select((row, index) => (row, anchors[index % 2].Column));
        IEnumerable<(int, int)> leftAndRight = Beside(box.Column, box.Columns, product.Columns)
            .Select((column, index) => (anchors[index % 2].Row, column));
        return aboveAndBelow.Concat(leftAndRight);

        static IEnumerable<int> Beside(int first, int count, int length) =>
            new[] { first / 2, first - 1, first + count, (int)(((long)first + count + length) / 2) }
                .Where(line => line >= 0 && line < length && (line < first || line >= first + count));
    }
}
