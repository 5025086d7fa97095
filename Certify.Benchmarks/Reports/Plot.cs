using System.Xml.Linq;

namespace Certify.Benchmarks.Reports;

/// <summary>One line of a plot. It has no point where the value is NaN.</summary>
internal sealed record Series(string Name, double[] Values)
{
    public static Series Of(string name, int[] steps, Converter<int, double> value) => new(name, Array.ConvertAll(steps, value));
}

/// <summary>Draws lines on logarithmic axes, as SVG.</summary>
internal static class Plot
{
    private const int Width = 680, Height = 360, Left = 64, Right = 570, Top = 20, Bottom = 310;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colours = ["#d55e00", "#0072b2", "#009e73", "#666666"];

    public static void Save(string path, string axis, Func<double, string> label, int[] steps, params Series[] lines)
    {
        double[] exponents = [.. lines.SelectMany(line => line.Values).Where(double.IsFinite).Select(Math.Log10)];
        int lowest = (int)Math.Floor(exponents.Min()), highest = (int)Math.Ceiling(exponents.Max());
        XElement plot = Element("svg", ("viewBox", $"0 0 {Width} {Height}"), ("font-family", "sans-serif"), ("font-size", 12));
        plot.Add(Element("rect", ("width", Width), ("height", Height), ("fill", "white")));
        plot.Add(
            Text(axis, (Left + Right) / 2, Bottom + 38, "middle"),
            steps.Select(step => Text($"{step}", X(step), Bottom + 18, "middle")));
        for (int exponent = lowest; exponent <= highest; exponent++)
        {
            double value = Math.Pow(10, exponent), y = Y(value);
            plot.Add(Line([(Left, y), (Right, y)], "#dddddd", 1), Text(label(value), Left - 6, y + 4, "end"));
        }

        foreach (var (index, line) in lines.Index())
        {
            var points = steps.Zip(line.Values, (step, value) => (X(step), Y: Y(value)))
                .Where(point => double.IsFinite(point.Y));
            plot.Add(
                Line(points, Colours[index], 2), Text(line.Name, Right + 14, Top + 12 + (18 * index), "start", Colours[index]));
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllText(path, $"{plot}\n");

        double X(int step) =>
            Math.Round(double.Lerp(Left, Right, Math.Log((double)step / steps[0], (double)steps[^1] / steps[0])));

        double Y(double value) => Math.Round(double.Lerp(Bottom, Top, (Math.Log10(value) - lowest) / (highest - lowest)));
    }

    private static XElement Line(IEnumerable<(double X, double Y)> points, string colour, int width) => Element(
        "polyline",
        ("points", string.Join(' ', points.Select(point => $"{point.X},{point.Y}"))),
        ("fill", "none"),
        ("stroke", colour),
        ("stroke-width", width));

    private static XElement Text(string text, double x, double y, string anchor, string colour = "black")
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor), ("fill", colour));
        element.Value = text;
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
