using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>Rows or columns are right, but stand in the wrong places.</summary>
internal sealed class MovedLineGuesses(CauseSearch search, Axis axis)
{
    private const string Hint = "Check the offsets at which the kernel reads or writes.";

    /// <summary>How many wrong entries are looked for elsewhere in C. One may have been pushed over the edge.</summary>
    private const int Searches = 2;

    /// <summary>How many of the places where they are found are tried, the nearest first.</summary>
    private const int MostCandidates = 64;

    /// <summary>A shuffle moves lanes within a vector of at most this many.</summary>
    private const int MostLanes = 64;

    private readonly Product _turned = axis.Turn(search.Product);

    private string Noun => axis.Noun;

    public static IEnumerable<Guess> Of(CauseSearch search) =>
        Axis.Both.SelectMany(axis => new MovedLineGuesses(search, axis).All());

    private IEnumerable<Guess> All()
    {
        int count = _turned.Rows;
        if (search.Evidence.Survey.RowsOf(_turned) is { Count: 2, Min: var first, Max: var second })
        {
            string finding = $"{Noun}s {first} and {second} have changed places";
            Func<int, int> partnerOf = line => line == first || line == second ? first + (second - line) : line;
            yield return Moved($"Swapped {Noun}s", finding, partnerOf) with
            {
                Brief = $"{first} and {second}",
                Holds = _ => Holds(first, second, 1) && Holds(second, first, 1),
            };
            yield break;
        }

        List<(int Line, int FoundAt)> moves =
            [.. search.Sample.Wrong.Take(Searches).SelectMany(MovesOf).OrderBy(move => Math.Abs(move.Line - move.FoundAt))];
        IEnumerable<int> shifts = moves.Select(move => move.Line - move.FoundAt)
            .SelectMany(shift => 2L * Math.Abs(shift) > count ? [shift - (Math.Sign(shift) * count), shift] : (int[])[shift]);
        foreach (int shift in shifts.Distinct().Take(MostCandidates).Where(shift => IsFoundAt(line => line - shift)))
        {
            string finding = $"{Noun} i of C is {Noun} i {(shift > 0 ? '+' : '−')} {Math.Abs(shift)} of the true result";
            yield return Moved($"Shifted {Noun}s", finding, line => line + shift) with
            {
                Brief = $"by {shift}",
                Bits = 1 + Math.Log2(Math.Abs(shift)),
                Holds = block => block == search.Whole && HoldsShifted(shift),
            };
        }

        // No check confirms these, and Boolean entries agree too often without one.
        if (search.Numbers.IsBoolean)
        {
            yield break;
        }

        IEnumerable<int> masks = moves.Select(move => move.Line ^ move.FoundAt).Distinct();
        foreach (int mask in masks.Where(mask => mask < MostLanes && IsFoundAt(line => line ^ mask)))
        {
            string finding = $"at each entry tested, {Noun} i has changed places with {Noun} i xor {mask}";
            yield return Moved($"Swapped {Noun}s", finding, line => line ^ mask) with
            {
                Brief = $"i and i xor {mask}",
                Bits = 1 + Math.Log2(mask),
            };
        }

        if (IsFoundAt(line => count - 1 - line))
        {
            yield return Moved(
                $"Swapped {Noun}s", $"at each entry tested, the {Noun}s are in reverse order", line => count - 1 - line);
        }
    }

    private Guess Moved(string title, string finding, Func<int, int> sourceOf)
    {
        return new Guess(title, finding, Predict) { Hint = Hint, IsLoose = true };

        Prediction? Predict(Spot spot)
        {
            int source = sourceOf(axis.LineOf(spot));
            Spot? origin = IsInside(source) ? axis.At(search.Failed.Spots, source, axis.PositionOf(spot)) : null;
            return Prediction.From(origin);
        }
    }

    private bool IsInside(int line) => line >= 0 && line < _turned.Rows;

    /// <summary>The lines of C that hold the true value of a wrong entry.</summary>
    private IEnumerable<(int Line, int FoundAt)> MovesOf(Spot spot)
    {
        Coefficients? entries = TermReader.RowOf(_turned.C!.Value.Transpose(), axis.PositionOf(spot));
        double expected = ((Complex)spot.Expected).Real;
        double tolerance = search.Tester.ToleranceAt(spot);
        double[] values = entries?.Real ?? [];
        List<(int Line, int FoundAt)> moves = [];
        for (int line = 0; line < values.Length; line++)
        {
            if (Math.Abs(values[line] - expected) <= tolerance && line != axis.LineOf(spot))
            {
                moves.Add((axis.LineOf(spot), line));
            }
        }

        return moves;
    }

    /// <summary>Whether the true value of each wrong entry stands where a move would put it. That takes no dot product.</summary>
    private bool IsFoundAt(Func<int, int> targetOf) => search.Sample.Wrong.TrueForAll(spot =>
    {
        int target = targetOf(axis.LineOf(spot));
        if (!IsInside(target))
        {
            return true;
        }

        EntryValue difference = search.Numbers.Difference(_turned.Claimed(target, axis.PositionOf(spot)), spot.Expected);
        return difference.Size <= search.Tester.ToleranceAt(spot);
    });

    private bool HoldsShifted(int shift) => Holds(Math.Max(shift, 0), Math.Max(-shift, 0), _turned.Rows - Math.Abs(shift));

    /// <summary>Whether some lines of the true result stand in C from another line on.</summary>
    private bool Holds(int source, int target, int count)
    {
        Product lines = _turned.Slice(new Block(source, 0, count, _turned.Columns));
        Matrix moved = _turned.C!.Value.Slice(target, 0, count, _turned.Columns);
        return search.Failed.Holds(lines with { C = moved });
    }
}
