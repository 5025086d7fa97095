using System.Reflection;
using System.Text.RegularExpressions;

namespace Certify.Tests.Docs;

/// <summary>What the manual points to must exist.</summary>
public partial class ReferenceTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.Empty(
        from page in Manual.Pages
        from link in Link().Matches(Manual.Prose(page))
        let file = link.Groups["file"].Value
        let target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file)
        let anchor = link.Groups["anchor"].Value
        where !Path.Exists(Checkout.PathOf(target)) || (anchor.Length > 0 && !Anchors(target).Contains(anchor))
        select $"{page}: {link.Value}");

    [Fact]
    public void Every_row_of_the_papers_map_names_code_and_a_test()
    {
        string[][] rows = [.. Manual.Text("docs/paper.md").Split("\n\n").First(part => part.StartsWith('|')).Split('\n')[2..]
            .Select(row => row.Split('|'))];

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            AssertExist(row[2], typeof(MatMul).Assembly);
            AssertExist(row[3], typeof(ReferenceTests).Assembly);
        });
    }

    [Fact]
    public void Every_step_of_the_audit_names_code_and_a_test()
    {
        string[][] rows = [.. Manual.Text("docs/audit.md").Split('\n').Where(line => line.StartsWith('|') && line.Contains('`'))
            .Select(row => row.Split('|', StringSplitOptions.RemoveEmptyEntries))];

        Assert.NotEmpty(rows);
        Assert.All(rows, row => AssertExist(row[0], typeof(MatMul).Assembly));
        Assert.All(rows.Where(row => row.Length == 3), row => AssertExist(row[2], typeof(ReferenceTests).Assembly));
    }

    private static void AssertExist(string cell, Assembly assembly)
    {
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
        string[][] names = [.. Code().Matches(cell).Select(match => match.Groups[1].Value.Split('.'))];
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains(
            assembly.GetTypes(),
            type => type.Name.Split('`')[0] == name[0] && (name.Length == 1 || type.GetMember(name[1], Any).Length > 0)));
    }

    private static IEnumerable<string> Anchors(string page) => Manual.Prose(page).Split('\n')
        .Where(line => line.StartsWith('#'))
        .Select(line => Punctuation().Replace(line.TrimStart('#', ' '), "").Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"\]\((?!https:)(?<file>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
