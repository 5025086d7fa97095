using System.Reflection;

namespace Certify.Analyzers;

internal static class HelpLink
{
    // The SDK writes this attribute if the build sets RepositoryUrl.
    private static readonly string? s_repository = typeof(HelpLink).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(attribute => attribute.Key == "RepositoryUrl")?.Value;

    public static string? For(string ruleId) => For(ruleId, s_repository);

    /// <summary>The rule's page on the web, or null if there is none: an editor opens nothing but an absolute link.</summary>
    public static string? For(string ruleId, string? repository)
    {
        if (!Uri.TryCreate(repository, UriKind.Absolute, out Uri? address) || address.Scheme is not ("https" or "http"))
        {
            return null;
        }

        string path = address.AbsolutePath.TrimEnd('/');
        string project = path.EndsWith(".git", StringComparison.Ordinal) ? path.Substring(0, path.Length - ".git".Length) : path;
        return $"{address.Scheme}://{address.Authority}{project}/blob/HEAD/docs/rules/{ruleId}.md";
    }
}
