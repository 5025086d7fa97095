using System.Globalization;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;

namespace Certify.CodeFixes;

/// <summary>Spells a formula as C# that has the same value before and after a statement. Null if there is none.</summary>
internal sealed class FormulaText(SemanticModel model, SyntaxNode statement)
{
    private readonly DataFlowAnalysis _flow = model.AnalyzeDataFlow(statement);

    public static ITypeSymbol? TypeOf(Atom atom) => atom switch
    {
        // The key is the member of the generic definition, and the owner's type says what its parameters are.
        { Kind: AtomKind.Member, Key: ISymbol member, Arguments: [{ AsAtom: { } owner }] } when TypeOf(owner) is { } type =>
            type.MembersWithInherited().FirstOrDefault(
                own => SymbolEqualityComparer.Default.Equals(own.OriginalDefinition, member))?.ValueType(),
        { Key: ISymbol symbol } => Statements.TypeOf(symbol),
        _ => null,
    };

    public string? Of(Formula value)
    {
        string?[] terms = [.. value.Terms.Select(Of)];
        if (terms.Contains(null))
        {
            return null;
        }

        return value.IsZero ? "0" : string.Join(" + ", terms).Replace("+ -", "- ");
    }

    /// <summary>The same for an argument of type <c>int</c>.</summary>
    public string? Integer(Formula value)
    {
        bool isWide = value.Terms.SelectMany(term => term.Factors).Any(factor =>
            TypeOf(factor) is { SpecialType: not SpecialType.System_Int32 } type && type.IsInteger());
        string? text = Of(value);
        return isWide && text is not null ? $"(int)({text})" : text;
    }

    private string? Of(Term term)
    {
        string?[] factors = [.. term.Factors.Select(Of)];
        string coefficient = term.Coefficient.ToString("R", CultureInfo.InvariantCulture);
        if (factors.Contains(null))
        {
            return null;
        }

        string product = string.Join(" * ", factors);
        return coefficient switch
        {
            _ when factors.Length == 0 => coefficient,
            "1" => product,
            "-1" => $"-{product}",
            _ => $"{coefficient} * {product}",
        };
    }

    private string? Of(Atom atom) => atom switch
    {
        { Kind: AtomKind.Variable, Key: ILocalSymbol or IParameterSymbol } => Variable((ISymbol)atom.Key),
        { Kind: AtomKind.Variable, Key: ISymbol { IsStatic: true } member } when IsAccessible(member) =>
            $"{member.ContainingType.ToMinimalDisplayString(model, statement.SpanStart)}.{member.Identifier()}",
        { Kind: AtomKind.Member, Key: ISymbol member, Arguments: [var owner] } when IsAccessible(member) =>
            owner.Equals(Machine.This) ? Own(member) : After(owner, $".{member.Identifier()}"),
        { Kind: AtomKind.Length, Key: int dimension, Arguments: [{ AsAtom: { } array }] } => TypeOf(array) switch
        {
            IArrayTypeSymbol { Rank: > 1 } => After(array, $".GetLength({dimension})"),
            null or IArrayTypeSymbol => After(array, ".Length"),
            var type => type.IsSpanOrMemory() ? After(array, ".Length") : null,
        },
        { Kind: AtomKind.Element, Key: null, Arguments: [var array, var index] } when Of(index) is { } subscript =>
            After(array, $"[{subscript}]"),
        { Key: "1/", Arguments: [var divisor] } when Of(divisor) is { } text => $"(1.0 / ({text}))",
        _ => null,
    };

    private string? After(Formula owner, string suffix) =>
        owner.AsAtom is { } atom && Of(atom) is { } text ? text + suffix : null;

    private string? Variable(ISymbol variable) =>
        Means(variable) && !_flow.WrittenInside.Contains(variable, SymbolEqualityComparer.Default) ? variable.Identifier() : null;

    private string Own(ISymbol member) => Means(member) ? member.Identifier() : $"this.{member.Identifier()}";

    private bool Means(ISymbol symbol) => model.LookupSymbols(statement.SpanStart, name: symbol.Name)
        .Any(found => SymbolEqualityComparer.Default.Equals(found.OriginalDefinition, symbol.OriginalDefinition));

    private bool IsAccessible(ISymbol member) => model.IsAccessible(statement.SpanStart, member);
}
