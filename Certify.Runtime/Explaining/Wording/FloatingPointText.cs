using Certify.Core;

namespace Certify.Explaining;

/// <summary>The words for what only a floating-point certificate has.</summary>
internal static class FloatingPointText
{
    /// <summary>
    /// Hidden TF32 gives hundreds of times the typical error. Constant data, the worst honest kind, seldom gives 50.
    /// </summary>
    private const int FarAboveTypical = 64;

    public static string Arithmetic(CertifyOptions options)
    {
        string[] settings =
            Array.ConvertAll(options.FloatingPointSettings(), setting => Text($"{setting.Name} = {setting.Value}"));
        return settings.Length == 0 ? "in floating point" : $"in floating point with {string.Join(", ", settings)}";
    }

    /// <param name="certificate">One that is not a rejection.</param>
    /// <param name="odds">Its miss probability, in words.</param>
    public static string Guarantee(Statement certificate, string odds)
    {
        if (certificate.MissProbability == 1)
        {
            return "No error was seen. No randomness was used, so no bound is claimed.";
        }

        // The figures are rounded against the claim. Release 0.1.0, which measured no error, also left underflow out.
        string error = Text($"{certificate.Resolution * 1.005:0.00e+0}·‖a_i‖‖b_j‖")
            + (double.IsNaN(certificate.Accuracy.MeasuredError) ? ", underflow aside" : "");
        string claim = certificate.MissProbability == 0
            ? $"No entry is off by more than {error}."
            : $"An entry off by more than {error}{(double.IsNaN(certificate.Accuracy.MeasuredError) ? "," : "")} passes {odds}.";
        if (double.IsInfinity(certificate.Resolution) && certificate.Options.StatesUncertainty)
        {
            claim = "No entry is further off than rounding and the uncertainty allow.";
        }

        double share = certificate.Accuracy.ResolutionShare;
        return share == 0 ? claim : $"{claim} For a typical entry, the limit is about {Share(1.05 * share)}.";
    }

    /// <summary>The lines about the measured error.</summary>
    public static IEnumerable<string> Measurement(Statement certificate)
    {
        var (measured, typical, _, _) = certificate.Accuracy;
        if (!double.IsFinite(measured))
        {
            yield break;
        }

        yield return measured == 0 ? "The measured error is 0." : Text(
            $"The measured error is {measured:0.0e+0} of the product.");
        if (typical > 0 && measured > FarAboveTypical * typical && !certificate.Options.StatesUncertainty)
        {
            yield return Text($"That is far above typical rounding, which gives {typical:0.0e+0}. ")
                + "The kernel may work in lower precision than was stated, such as TF32; or it has a small fault; or its "
                + "roundings all point one way."
                + (certificate.Options.Rounding == RoundingModel.Typical
                    ? ""
                    : " Rounding = Typical allows only for the last.");
        }
    }

    private static string Share(double share) => share switch
    {
        >= 10 => Text($"{share:0} times its size"),
        >= 0.99 => Text($"{share:0.0} times its size"),
        >= 1e-5 => Text($"{100 * share:G2}% of its size"),
        _ => Text($"{share:0.0e+0} of its size"),
    };

    private static string Text(FormattableString text) => FormattableString.Invariant(text);
}
