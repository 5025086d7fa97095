using System.Globalization;
using Certify.CodeFixes.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Certify.CodeFixes.Editing;

/// <summary>The changes to one file so far. A change that two fixes both ask for is made once.</summary>
internal sealed class Edit(SemanticModel model, CancellationToken cancellation)
{
    private readonly SourceText _text = model.SyntaxTree.GetText(cancellation);
    private readonly CompilationUnitSyntax _root = model.SyntaxTree.GetCompilationUnitRoot(cancellation);
    private List<TextChange> _changes = [];
    private HashSet<(SyntaxNode Scope, string Name)> _locals = [];
    private bool _imports;

    public SemanticModel Model => model;

    public CancellationToken Cancellation => cancellation;

    public string LineEnd => _root.LineEnd().ToString();

    public Edit Fork() => new(model, cancellation) { _changes = [.. _changes], _locals = [.. _locals], _imports = _imports };

    public void Insert(int position, string text) => Replace(new TextSpan(position, 0), text);

    public void Replace(TextSpan span, string text)
    {
        if (!_changes.Contains(new TextChange(span, text)))
        {
            _changes.Add(new TextChange(span, text));
        }
    }

    /// <summary>Puts text on a line of its own before the node, below the comments that lead up to it.</summary>
    public void InsertLineBefore(SyntaxNode node, string line) => Insert(node.SpanStart, line + Break(node));

    /// <summary>Puts text on a line of its own after the statement and the comment that follows it.</summary>
    public void InsertLineAfter(StatementSyntax statement, string line)
    {
        SyntaxTrivia lineEnd = statement.GetTrailingTrivia().FirstOrDefault(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia));
        Insert(lineEnd == default ? statement.Span.End : lineEnd.SpanStart, Break(statement) + line);
    }

    /// <summary>
    /// What starts a new line at the node's indentation, or a space if the node shares its line with other code.
    /// </summary>
    public string Break(SyntaxNode node)
    {
        int lineStart = _text.Lines.GetLineFromPosition(node.SpanStart).Start;
        string before = _text.ToString(TextSpan.FromBounds(lineStart, node.SpanStart));
        return string.IsNullOrWhiteSpace(before) ? LineEnd + before : " ";
    }

    /// <summary>A name for a new local that nothing in the member around it uses.</summary>
    public string NewLocal(SyntaxNode place, string name)
    {
        SyntaxNode scope = place.Ancestors()
            .First(outer => outer is MemberDeclarationSyntax and not GlobalStatementSyntax or CompilationUnitSyntax);
        HashSet<string> used = [.. scope.DescendantTokens().Select(token => token.ValueText)];
        string free = name;
        for (int number = 2; used.Contains(free) || !_locals.Add((scope, free)); number++)
        {
            free = name + number.ToString(CultureInfo.InvariantCulture);
        }

        return free;
    }

    /// <summary>
    /// Spells a type of the runtime, and imports its namespace where that cannot change the meaning of other code.
    /// </summary>
    public string TypeName(string name, SyntaxNode place, string suffix = "")
    {
        List<ISymbol> meanings = [.. new[] { name, name + suffix }.Distinct()
            .SelectMany(spelling => model.LookupSymbols(place.SpanStart, name: spelling))];
        if (meanings.Count == 0 && CanImport())
        {
            _imports = true;
            return name;
        }

        if (meanings.Count > 0 && meanings.TrueForAll(meaning => meaning.ContainingNamespace?.ToDisplayString() == "Certify"))
        {
            return name;
        }

        return model.LookupSymbols(place.SpanStart, name: "Certify")
            is [INamespaceSymbol { ContainingNamespace.IsGlobalNamespace: true }]
            ? $"Certify.{name}"
            : $"global::Certify.{name}";
    }

    public SourceText Apply() =>
        _text.WithChanges((_imports ? _changes.Prepend(Import()) : _changes)
            .OrderBy(change => change.Span.Start).ThenBy(change => change.Span.End));

    private bool CanImport()
    {
        HashSet<string> names =
            [.. model.Compilation.GetTypeByMetadataName("Certify.MatMul")?.ContainingNamespace.GetTypeMembers()
            .Where(type => type.DeclaredAccessibility == Accessibility.Public).Select(type => type.Name) ?? []];
        return !_root.DescendantNodes().OfType<SimpleNameSyntax>().Any(name => names.Contains(name.Identifier.ValueText)
            && model.GetSymbolInfo(name, cancellation).Symbol is INamedTypeSymbol type
            && type.ContainingNamespace.ToDisplayString() != "Certify");
    }

    // Among the other directives in the usual order, or else below the file's header comment.
    private TextChange Import()
    {
        const string Directive = "using Certify;";
        SyntaxNode? above = _root.Usings.Count == 0 ? _root.Externs.LastOrDefault() : _root.Usings.LastOrDefault(ComesBefore);
        if (above is not null)
        {
            return new TextChange(new TextSpan(above.FullSpan.End, 0), Directive + LineEnd);
        }

        if (_root.Usings.Count > 0)
        {
            return new TextChange(new TextSpan(_root.Usings[0].SpanStart, 0), Directive + LineEnd);
        }

        // The header ends at the last blank line or directive before the first declaration's own comments.
        int position = 0;
        foreach (SyntaxTrivia trivia in _root.GetLeadingTrivia()
            .TakeWhile(trivia => !trivia.IsKind(SyntaxKind.IfDirectiveTrivia)))
        {
            bool isBlankLine = trivia.IsKind(SyntaxKind.EndOfLineTrivia)
                && _text.Lines.GetLineFromPosition(trivia.SpanStart).Span.IsEmpty;
            position = isBlankLine || trivia.IsDirective ? trivia.FullSpan.End : position;
        }

        return new TextChange(new TextSpan(position, 0), Directive + LineEnd + LineEnd);
    }

    private static bool ComesBefore(UsingDirectiveSyntax other)
    {
        string name = other.NamespaceOrType.ToString();
        bool isPlain = other is { Alias: null, StaticKeyword.RawKind: 0 };
        bool sortsBefore = name.Split('.')[0] == "System" || string.CompareOrdinal(name, "Certify") < 0;
        return other.GlobalKeyword != default || (isPlain && sortsBefore);
    }
}
