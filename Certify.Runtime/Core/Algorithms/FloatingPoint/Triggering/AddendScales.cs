namespace Certify.Core;

/// <summary>
/// Scales for a probe where the addends are far louder in some columns than in others, and too many to be odd. Under ‖b_j‖ alone,
/// their rounding would hide small errors in the quiet columns.
/// </summary>
internal static class AddendScales
{
    /// <summary>Addends that lengthen all columns alike, within this factor, call for no scales of their own.</summary>
    private const int EvenSpread = 4;

    /// <param name="columns">‖b_j‖.</param>
    /// <param name="addends">About how large they are in each column.</param>
    /// <param name="odd">The columns that are left out.</param>
    /// <param name="rowNorm">The largest ‖a_i‖.</param>
    /// <param name="margin">The scales still <see cref="Fit"/> if A grows by this factor.</param>
    /// <returns>Null if the addends are even.</returns>
    public static double[]? Of(double[] columns, double[] addends, OddColumns odd, double rowNorm, int margin)
    {
        double least = double.PositiveInfinity;
        double largest = 0;
        for (int j = 0; j < columns.Length; j++)
        {
            if (columns[j] > 0 && !odd.IsJudged(j))
            {
                double growth = 1 + (addends[j] / rowNorm / columns[j]);
                least = Math.Min(least, growth);
                largest = Math.Max(largest, growth);
            }
        }

        return largest > EvenSpread * least ? [.. columns.Select(Scale)] : null;

        double Scale(double norm, int j) =>
            odd.IsJudged(j) ? norm : double.Hypot(norm, addends[j] / rowNorm / margin) / Envelope.Slack;
    }

    /// <summary>A resolution is relative to the lengthened norms, so no scale that it rests on may exceed those.</summary>
    public static bool Fit(double[]? scales, LineNorms lengthened) =>
        scales is null || scales.Zip(lengthened.Values).All(column => column.First <= column.Second);
}
