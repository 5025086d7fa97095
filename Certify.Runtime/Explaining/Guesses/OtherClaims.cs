using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>Guesses that C is the right result of another claim.</summary>
internal static class OtherClaims
{
    /// <summary>A longer vector is not made for the sake of a guess.</summary>
    private const int LongestVector = 1 << 21;

    /// <param name="search">The wrong product.</param>
    /// <param name="title">The cause's name.</param>
    /// <param name="finding">What is true of C then.</param>
    /// <param name="claim">What the kernel computed. It may cover only the first rows or columns.</param>
    /// <param name="originOf">Which of its entries ended up in a place of C, if not the same.</param>
    public static Guess Claiming(
        this CauseSearch search, string title, string finding, Product claim, Func<Spot, (int Row, int Column)?>? originOf = null)
    {
        var spots = new Spots(claim with { C = null }, search.Numbers, search.Failed.Execution);
        bool isWhole = originOf is null && (claim.Rows, claim.Columns) == (search.Product.Rows, search.Product.Columns);
        Func<Block, bool> holdsOfAll = block => block == search.Whole && search.Failed.Holds(claim);
        return new Guess(title, finding, Predict) { Holds = isWhole ? search.CheckOf(() => claim) : holdsOfAll };

        Prediction? Predict(Spot spot)
        {
            (int, int)? origin = originOf is null ? (spot.Row, spot.Column) : originOf(spot);
            if (origin is not var (row, column) || row >= claim.Rows || column >= claim.Columns)
            {
                return null;
            }

            return Prediction.From(spots.At(row, column));
        }
    }

    /// <summary>The check of the claim with one more addend, whose lines are all the same; null if those are too long.</summary>
    public static Func<Block, bool>? CheckWithAddend(this CauseSearch search, Axis repeated, Func<EntryValue[]> line)
    {
        Product turned = repeated.Turn(search.Product);
        if ((long)turned.Rows + turned.Columns > LongestVector)
        {
            return null;
        }

        return search.CheckOf(() =>
        {
            Array values = Narrowest(line());
            Matrix addend =
                Matrix.OfRepeatedRow(values, turned.Rows, Processor.Active.ElementOf(values.GetType().GetElementType()!)!);
            return search.Product with { Addends = [.. search.Product.Addends, repeated.IsRows ? addend : addend.Transpose()] };
        });
    }

    private static Array Narrowest(EntryValue[] values)
    {
        if (values[0].IsFloatingPoint)
        {
            bool isReal = Array.TrueForAll(values, value => ((Complex)value).Imaginary == 0);
            return isReal ? Array.ConvertAll(values, value => (double)value) : Array.ConvertAll(values, value => (Complex)value);
        }

        bool fitsWords = Array.TrueForAll(values, value => ((BigInteger)value).GetBitLength() < 64);
        return fitsWords ? Array.ConvertAll(values, value => (long)value) : Array.ConvertAll(values, value => (BigInteger)value);
    }
}
