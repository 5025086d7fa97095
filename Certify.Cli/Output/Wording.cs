using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Certify.Cli;

/// <summary>Makes text fit to be shown.</summary>
internal static class Wording
{
    /// <summary>What the library advises in C#, and the flag that says the same.</summary>
    private static readonly (string Pattern, string Flag)[] Advice =
    [
        (@"set SumFormat = FloatFormat\.(\w+)", "pass --sum-format $1"),
        (@"set OperandFormat = FloatFormat\.(\w+)", "pass --operand-format $1"),
        (@"set Modulus = (\d+)", "pass --modulus $1"),
        (@"set Wrapping", "pass --wrapping"),
        (@"state it with MatMul\.Of\(a, b\)", "pass"),
        (@"(?<=pass\b[^.]*|\d)\.LeftZeroPoint\(([^()]*)\)", " --zero-a $1"),
        (@"(?<=pass\b[^.]*|\d)\.RightZeroPoint\(([^()]*)\)", " --zero-b $1"),
        (@"(?<=pass)\.Times\(MatrixView\.Row\(\w+\)\)", " --column-scale FILE"),
        (@"(?<=pass)\.Times\(MatrixView\.Column\(\w+\)\)", " --row-scale FILE"),
        (@"(?<=pass)\.Times\(([^()]*)\)", " --alpha $1"),
        (@"(?<=pass)\.Plus\(MatrixView\.Row\(\w+\)\)", " --bias FILE"),
        (@"(?<=pass)\.Plus\(MatrixView\.Column\(\w+\)\)", " --row-bias FILE"),
        (@"(?<=pass)\.Plus\(bias\) or \.Plus\(oldC\)", " --bias FILE or --addend FILE"),
        (@"(?<=pass)\.Plus\(oldC\)", " --addend FILE"),
        (@"pass the transposed views of a and b", "pass --transpose-a --transpose-b"),
        (@"pass the transposed view of ([ab])\b", "pass --transpose-$1"),
        (@" \(Parameter '\w+'\)(\s*Actual value was .*)?", ""),
    ];

    public static string ForCommandLine(string text) =>
        Advice.Aggregate(text, (translated, rule) => Regex.Replace(translated, rule.Pattern, rule.Flag));

    /// <summary>
    /// One line in which nothing from a file can move the cursor, change a colour or turn the text round: such characters are
    /// spelled out.
    /// </summary>
    public static string Inert(string text)
    {
        var inert = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            bool isActive = char.GetUnicodeCategory(character) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            inert.Append(isActive ? $"\\u{(int)character:x4}" : character);
        }

        return inert.ToString();
    }
}
