using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.CodeFixes.Editing;

// if (check is { Verdict: Verdict.Rejected } certificate)
// {
//     throw new CertificationException(certificate);
// }
/// <summary>The statement that turns a rejection into an exception.</summary>
internal static class CheckStatement
{
    public const string Head = "if (";

    /// <summary>Whether statements can be added beside this one.</summary>
    public static bool HasRoom(StatementSyntax statement) =>
        statement.Parent is BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax;

    /// <summary>What follows the check, laid out like <paramref name="neighbour"/>.</summary>
    public static string Tail(StatementSyntax neighbour, Edit edit)
    {
        string certificate = edit.NewLocal(neighbour, "certificate");
        string newLine = edit.Break(neighbour);
        return $" is {{ Verdict: {edit.TypeName("Verdict", neighbour)}.Rejected }} {certificate})"
            + $"{newLine}{{{newLine}{Indent(neighbour, edit)}"
            + $"throw new {edit.TypeName("CertificationException", neighbour)}({certificate});{newLine}}}";
    }

    // One level is as much as the statement is indented within its block.
    private static string Indent(SyntaxNode statement, Edit edit)
    {
        const string NoBreak = " ";
        string own = edit.Break(statement);
        if (own == NoBreak)
        {
            return "";
        }

        string outer = statement.Parent is BlockSyntax block ? edit.Break(block) : NoBreak;
        if (outer != NoBreak && own.Length > outer.Length)
        {
            return own.Substring(outer.Length);
        }

        return own.EndsWith("\t", StringComparison.Ordinal) ? "\t" : "    ";
    }
}
