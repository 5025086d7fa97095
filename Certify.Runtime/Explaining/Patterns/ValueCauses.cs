namespace Certify.Explaining;

/// <summary>Faults that show in values which are not finite.</summary>
internal static class ValueCauses
{
    public static string? NotFinite(Evidence evidence)
    {
        if (evidence.Survey.Sample.All(at => !at.Expected.IsFinite))
        {
            return "Mask not applied: an addend is infinite at each wrong entry tested, so C must hold that infinity.";
        }

        return evidence.Known.Any(at => !at.Actual.IsFinite)
            ? "NaN or infinity in C, though the operands are finite. " +
                "The output may not have been cleared (0·NaN is NaN), or a partial sum overflowed."
            : null;
    }
}
