using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Certify.CodeFixes.Usage;

/// <summary>Edits to declarations and attributes that keep every comment.</summary>
internal static class DeclarationEdits
{
    public static TypeDeclarationSyntax AsPartial(this TypeDeclarationSyntax type) =>
        type.Modifiers.Any(SyntaxKind.PartialKeyword) ? type : type.WithKinds([.. type.Kinds(), SyntaxKind.PartialKeyword]);

    public static IEnumerable<SyntaxKind> Kinds(this MemberDeclarationSyntax member) =>
        member.Modifiers.Select(modifier => modifier.Kind());

    /// <summary>The modifiers that a body needs when it moves to a method of its own.</summary>
    public static IEnumerable<SyntaxKind> BodyKinds(this MemberDeclarationSyntax member) => member.Kinds().Where(kind =>
        kind is SyntaxKind.StaticKeyword or SyntaxKind.AsyncKeyword or SyntaxKind.UnsafeKeyword or SyntaxKind.ReadOnlyKeyword);

    /// <summary>Replaces the modifiers. What stood before the first of them stays in front.</summary>
    public static T WithKinds<T>(this T member, IEnumerable<SyntaxKind> kinds)
        where T : MemberDeclarationSyntax
    {
        SyntaxToken first = member.AttributeLists.Count == 0
            ? member.GetFirstToken()
            : member.AttributeLists.Last().GetLastToken().GetNextToken();
        T bare = member.ReplaceToken(first, first.WithLeadingTrivia());
        SyntaxToken[] tokens = [.. kinds.Select(kind =>
            bare.Modifiers.Any(kind)
                ? bare.Modifiers[bare.Modifiers.IndexOf(kind)]
                : Token(TriviaList(), kind, TriviaList(Space)))];
        tokens[0] = tokens[0].WithLeadingTrivia(first.LeadingTrivia);
        return (T)bare.WithModifiers(TokenList(tokens));
    }

    /// <summary>Sets arguments that are given as source text, in place of any with the same names.</summary>
    public static AttributeSyntax WithArguments(this AttributeSyntax attribute, string arguments)
    {
        foreach (AttributeArgumentSyntax argument in ParseAttributeArgumentList($"({arguments})")!.Arguments)
        {
            AttributeArgumentListSyntax list = attribute.ArgumentList ?? ParseAttributeArgumentList("()")!;
            attribute = attribute.WithArgumentList(list.WithArguments(With(list.Arguments, argument)));
        }

        return attribute;
    }

    public static AttributeSyntax WithoutArgument(this AttributeSyntax attribute, string name)
    {
        AttributeArgumentSyntax argument =
            attribute.ArgumentList!.Arguments.First(candidate => Annotation.NameOf(candidate) == name);
        AttributeSyntax rest = attribute.RemoveNode(argument, SyntaxRemoveOptions.KeepNoTrivia)!;
        if (CommentsIn(rest) < CommentsIn(attribute))
        {
            rest = attribute.RemoveNode(argument, SyntaxRemoveOptions.KeepExteriorTrivia)!;
        }

        return rest.ArgumentList!.ToFullString() == "()" ? rest.WithArgumentList(null) : rest;

        static int CommentsIn(SyntaxNode node) => node.DescendantTrivia()
            .Count(trivia => trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia);
    }

    /// <summary>The line end that the file uses.</summary>
    public static SyntaxTrivia LineEnd(this SyntaxNode node) =>
        node.SyntaxTree.GetRoot()
            .DescendantTrivia()
            .Where(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia))
            .DefaultIfEmpty(LineFeed)
            .First();

    /// <summary>The white space before a member on its line.</summary>
    public static SyntaxTriviaList Indentation(this SyntaxNode member) =>
        TriviaList(member.GetLeadingTrivia().Reverse().TakeWhile(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia)));

    /// <summary>The name, or the name and a number if the type has a member of that name.</summary>
    public static string FreeName(this INamedTypeSymbol type, string name, Func<ISymbol, bool> conflicts)
    {
        string free = name;
        List<ISymbol> taken = [.. type.MembersWithInherited().Append(type).Where(conflicts)];
        for (int number = 2; taken.Exists(member => member.Name == free); number++)
        {
            free = name + number.ToString(System.Globalization.CultureInfo.InvariantCulture);
        }

        return free;
    }

    private static SeparatedSyntaxList<AttributeArgumentSyntax> With(
        SeparatedSyntaxList<AttributeArgumentSyntax> present, AttributeArgumentSyntax argument)
    {
        if (present.FirstOrDefault(other => Annotation.NameOf(other) == Annotation.NameOf(argument)) is { } old)
        {
            return present.Replace(old, argument.WithTriviaFrom(old));
        }

        SyntaxToken comma = Token(TriviaList(), SyntaxKind.CommaToken, TriviaList(Space));
        return present.Count == 0
            ? SingletonSeparatedList(argument)
            : SeparatedList<AttributeArgumentSyntax>([.. present.GetWithSeparators(), comma, argument]);
    }
}
