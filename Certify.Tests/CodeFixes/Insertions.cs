namespace Certify.Tests.CodeFixes;

/// <summary>One text for the code before and after a fix: what the fix inserts stands «so».</summary>
internal static class Insertions
{
    public static string Without(string marked) => string.Concat(marked.Split('«', '»').Where((_, i) => i % 2 == 0));

    public static string With(string marked) => string.Concat(marked.Split('«', '»'));
}
