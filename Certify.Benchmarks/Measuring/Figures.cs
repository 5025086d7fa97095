namespace Certify.Benchmarks.Measuring;

/// <summary>Measurements as text. NaN stands for one that could not be made.</summary>
internal static class Figures
{
    private const string Missing = "–";

    public static string Time(double seconds) => seconds switch
    {
        double.NaN => Missing,
        < 1e-6 => $"{Digits(seconds * 1e9)} ns",
        < 1e-3 => $"{Digits(seconds * 1e6)} µs",
        < 1 => $"{Digits(seconds * 1e3)} ms",
        _ => $"{Digits(seconds)} s",
    };

    public static string Ratio(double ratio) => double.IsNaN(ratio) ? Missing : $"{Digits(ratio)}×";

    public static string Share(double share) => double.IsNaN(share) ? Missing : $"{Digits(100 * share)}%";

    private static string Digits(double value) => value < 10 ? $"{value:F2}" : value < 100 ? $"{value:F1}" : $"{value:F0}";
}
