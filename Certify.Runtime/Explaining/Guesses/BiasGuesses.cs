using System.Globalization;
using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// Each column, or each row, has its own number added to it or is multiplied by one. One line across shows them all.
/// </summary>
internal static class BiasGuesses
{
    /// <summary>More than any one number takes.</summary>
    private const int VectorBits = 80;

    public static IEnumerable<Guess> Of(CauseSearch search) =>
        search.Numbers.IsBoolean ? [] : Axis.Both.SelectMany(axis => Of(search, axis));

    /// <param name="search">The wrong product.</param>
    /// <param name="alike">The lines that all have the same errors.</param>
    private static IEnumerable<Guess> Of(CauseSearch search, Axis alike)
    {
        List<Spot> wrong = search.Sample.Wrong;
        int reference = alike.LineOf(wrong.MinBy(spot => spot.Noise)!);
        var (noun, vector) = alike.IsRows ? ("column", "Row") : ("row", "Column");
        string errors = Examples(spot => spot.Error);
        yield return new Guess(
            $"Bias by {noun}", $"in each {noun} tested, one number is added to the entries ({errors})", PredictSum)
        {
            Bits = VectorBits,
            Fitted = 1,
            IsLoose = true,
            IsPerLine = true,
            Advice = search.Advice.Step($".Plus(MatrixView.{vector}(bias))", "name that vector in Bias"),
            Holds = search.Numbers.IsFloatingPoint ? null : search.CheckWithAddend(alike, ErrorsOfReference),
        };

        if (search.Numbers.IsFloatingPoint)
        {
            string factors = Examples(spot => RatioAt(spot));
            string finding = $"in each {noun} tested, the entries are multiplied by one number ({factors})";
            string property = alike.IsRows ? "RightScale" : "LeftScale";
            yield return new Guess($"Scale by {noun}", finding, PredictProduct)
            {
                Bits = VectorBits,
                Fitted = 1,
                IsLoose = true,
                IsPerLine = true,
                Advice = search.Advice.Step($".Times(MatrixView.{vector}(scales))", $"name that vector in {property}"),
            };
        }

        Spot? ReferenceOf(Spot spot) =>
            alike.LineOf(spot) == reference ? null : alike.At(search.Failed.Spots, reference, alike.PositionOf(spot));

        double NoiseAt(Spot spot) => Math.Max(spot.Noise, search.Numbers.NoiseOf(spot.Actual, 0));

        Prediction? PredictSum(Spot spot) =>
            ReferenceOf(spot) is { } other ? new(spot.Expected + other.Error, NoiseAt(other)) : null;

        Prediction? PredictProduct(Spot spot)
        {
            // A reference that is mostly rounding gives no ratio.
            if (ReferenceOf(spot) is not { } other || other.Expected.Size <= 8 * other.Noise)
            {
                return null;
            }

            Complex ratio = RatioAt(other);
            double noise = spot.Noise + (other.Noise * spot.Expected.Size / other.Expected.Size);
            return new(spot.Expected * ratio, noise * Math.Max(1, Complex.Abs(ratio)));
        }

        string Examples(Func<Spot, EntryValue> valueOf) => string.Join(
            ", ",
            wrong.DistinctBy(alike.PositionOf).Take(2).OrderBy(alike.PositionOf)
                .Select(spot => $"{Short(valueOf(spot))} in {noun} {alike.PositionOf(spot)}"));

        EntryValue[] ErrorsOfReference()
        {
            var problem = new ExactProblem(alike.Turn(search.Product), search.Numbers.Ring!, search.Failed.Execution);
            var line = new EntryValue[problem.Product.Columns];
            foreach (Error error in problem.ErrorsIn([reference]))
            {
                line[error.Column] = search.Numbers.Difference(0, error.Difference);
            }

            return line;
        }
    }

    private static Complex RatioAt(Spot spot) => (Complex)spot.Actual / (Complex)spot.Expected;

    private static string Short(EntryValue value) => !value.IsFloatingPoint || ((Complex)value).Imaginary != 0
        ? value.ToString()
        : ((Complex)value).Real.ToString("G4", CultureInfo.InvariantCulture);
}
