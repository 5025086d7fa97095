namespace Certify.Analyzers;

internal static class HelpLink
{
    /// <summary>The rule's page, relative to the root of the repository and of the package.</summary>
    public static string For(string ruleId) => $"docs/rules/{ruleId}.md";
}
