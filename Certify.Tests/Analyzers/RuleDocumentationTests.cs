using Certify.Analyzers;
using Certify.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Tests.Analyzers;

public class RuleDocumentationTests
{
    // The build reports it where no analyzer can load, so it has no descriptor.
    private const string BuildError = "CERT113";

    private static readonly DiagnosticDescriptor[] s_rules =
    [
        .. All<DiagnosticAnalyzer>(typeof(Rules)).SelectMany(analyzer => analyzer.SupportedDiagnostics)
            .DistinctBy(rule => rule.Id).OrderBy(rule => rule.Id),
    ];

    public static TheoryData<string> Ids => [.. s_rules.Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_rule_has_a_page_and_says_what_to_do_without_one(string id)
    {
        DiagnosticDescriptor rule = s_rules.Single(rule => rule.Id == id);

        Assert.Equal($"# {id}: {rule.Title}", File.ReadLines(Checkout.PathOf($"docs/rules/{id}.md")).First());
        Assert.NotEmpty(rule.Description.ToString(null));
        Assert.Empty(rule.HelpLinkUri);
    }

    [Theory]
    [InlineData("https://example.org/acme/certify.git", "https://example.org/acme/certify/blob/HEAD/docs/rules/CERT001.md")]
    [InlineData("https://token@example.org/certify/", "https://example.org/certify/blob/HEAD/docs/rules/CERT001.md")]
    [InlineData("git@example.org:acme/certify.git", null)]
    [InlineData("../certify", null)]
    public void A_help_link_is_absolute_or_absent(string repository, string? link) =>
        Assert.Equal(link, HelpLink.For("CERT001", repository));

    [Fact]
    public void Every_page_has_a_rule() => Assert.Equal(
        s_rules.Select(rule => rule.Id).Append(BuildError).Order(),
        Directory.GetFiles(Checkout.PathOf("docs/rules")).Select(Path.GetFileNameWithoutExtension).Order());

    [Fact]
    public void The_rule_table_is_current()
    {
        HashSet<string> fixable =
            [.. All<CodeFixProvider>(typeof(HandWrittenProductFix)).SelectMany(f => f.FixableDiagnosticIds)];
        IEnumerable<string> rows = s_rules
            .Select(rule => Row(rule.Id, rule.Title.ToString(null), rule.DefaultSeverity, fixable.Contains(rule.Id)))
            .Append(Row(BuildError, "The generator cannot run", DiagnosticSeverity.Error, hasFix: false));

        Assert.Equal(
            string.Join('\n', rows.Order()),
            string.Join('\n', File.ReadLines(Checkout.PathOf("docs/analyzers.md")).Where(line => line is ['|', ' ', '[', ..])));
    }

    private static string Row(string id, string title, DiagnosticSeverity severity, bool hasFix) =>
        $"| [{id}](rules/{id}.md) | {title} | {severity} | {(hasFix ? "Yes" : "No")} |";

    private static IEnumerable<T> All<T>(Type neighbour) => neighbour.Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(T)) && !type.IsAbstract)
        .Select(type => (T)Activator.CreateInstance(type));
}
