using System.Text.RegularExpressions;

namespace Certify.Tests.Docs;

/// <summary>The README and the pages under docs, by their paths in the checkout.</summary>
internal static partial class Manual
{
    public static IEnumerable<string> Pages => Directory
        .EnumerateFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/'))
        .Order()
        .Prepend("README.md");

    public static string Text(string page) => File.ReadAllText(Checkout.PathOf(page));

    public static string[] Examples(string page) => Blocks(page, "csharp");

    public static string[] Blocks(string page, string language) =>
        [.. Fence().Matches(Text(page)).Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value)];

    public static string Prose(string page) => Fence().Replace(Text(page), "");

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
