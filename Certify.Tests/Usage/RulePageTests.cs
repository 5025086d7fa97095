using System.Text.RegularExpressions;
using Certify.Tests.Generator;

namespace Certify.Tests.Usage;

/// <summary>Compiles the fragments on the usage rules' pages. A comment like <c>// CERT100</c> marks a diagnostic.</summary>
public partial class RulePageTests
{
    public static TheoryData<string> Pages { get; } =
    [
        .. Directory.GetFiles(Checkout.PathOf("docs/rules"))
            .Where(page => UsagePage().IsMatch(page) && Fragment().IsMatch(File.ReadAllText(page)))
            .Select(Path.GetFileName),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Each_fragment_gets_the_diagnostics_that_it_marks(string page)
    {
        foreach (Match fragment in Fragment().Matches(File.ReadAllText(Checkout.PathOf($"docs/rules/{page}"))))
        {
            string members = fragment.Groups[1].Value.Replace("{ /* … */ }", "=> throw null!;", StringComparison.Ordinal);
            string source = $"partial class Matrix {{ public MatrixView<int> AsMatrixView() => A;\n{members}}}"
                .Replace("static class", "internal static class", StringComparison.Ordinal)
                .Replace("class Tile => throw null!;", "class Tile() : Dense(A);", StringComparison.Ordinal);

            CompiledProject project = await new TestProject(source).CompileAsync();

            Assert.Equal(
                source.Split('\n').Index().Where(line => Mark().IsMatch(line.Item))
                    .Select(line => (Mark().Match(line.Item).Value, line.Index)),
                project.Diagnostics.Select(problem => (problem.Id, problem.Location.GetLineSpan().StartLinePosition.Line)));
        }
    }

    [GeneratedRegex(@"CERT(004|1\d\d)\.md$")]
    private static partial Regex UsagePage();

    [GeneratedRegex(@"```cs\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fragment();

    [GeneratedRegex(@"(?<=// )CERT\d+")]
    private static partial Regex Mark();
}
