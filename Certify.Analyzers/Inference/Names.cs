using System.Globalization;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Inference;

/// <summary>Translates between the values in a method's body and the names that an attribute has for them.</summary>
/// <param name="method">The method that has the attribute.</param>
/// <param name="implementation">The method that has the body, with the same parameters under names of its own.</param>
/// <param name="body">That body.</param>
/// <param name="machine">What has run it.</param>
internal sealed class Names(IMethodSymbol method, IMethodSymbol implementation, IOperation body, Machine machine)
{
    public static string Spell(string name) => name is Scope.This or Scope.Return || name[0] == '-' || char.IsDigit(name[0])
        ? $"\"{name}\""
        : $"nameof({(SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? "" : "@")}{name})";

    public string? Of(Formula value) => value switch
    {
        { IsConstant: true } => ConstantNamed(value.Value)?.Name ?? value.Value.ToString("R", CultureInfo.InvariantCulture),
        { AsAtom: { Kind: AtomKind.Variable, Key: IParameterSymbol parameter } } => Of(parameter),
        _ when value.Equals(Machine.This) => Scope.This,
        _ => MemberWith(value) is { } member && !IsAssigned(member) ? member.Name : null,
    };

    public string? OfResult(MatrixUse result)
    {
        if (result.Symbol is IParameterSymbol { RefKind: RefKind.Out } output)
        {
            return method.Parameters[output.Ordinal].Name;
        }

        Formula holder = result.StoredIn ?? result.Holder;
        return method.ReturnedValue() is not null ? Scope.Return : MemberWith(holder)?.Name ?? Of(holder);
    }

    /// <summary>Whether the attribute's name stands for this value.</summary>
    public bool Means(string name, Formula value) => Of(value) == name
        || (value.IsConstant && name == value.Value.ToString("R", CultureInfo.InvariantCulture))
        || Members().Any(member => member.Name == name && ValueOf(member).Equals(value));

    /// <summary>The name stays right when the constant changes, and the number would not.</summary>
    public IFieldSymbol? ConstantNamed(object value) => body.Descendants().OfType<IFieldReferenceOperation>()
        .Select(use => use.Field)
        .Where(field => field.HasConstantValue && field.Type.IsInteger() && Digits(field.ConstantValue) == Digits(value)
            && Members().Contains(field.OriginalDefinition, SymbolEqualityComparer.Default))
        .Distinct<IFieldSymbol>(SymbolEqualityComparer.Default).ToList() is [var only] ? only : null;

    private string? Of(IParameterSymbol parameter) =>
        SymbolEqualityComparer.Default.Equals(parameter.ContainingSymbol, implementation)
            ? method.Parameters[parameter.Ordinal].Name
            : null;

    private static string Digits(object? number) =>
        Convert.ToString(number is double real && Math.Floor(real) == real ? (long)real : number, CultureInfo.InvariantCulture);

    private ISymbol? MemberWith(Formula value) => Members().FirstOrDefault(member => ValueOf(member).Equals(value));

    // One that a parameter hides is not what the attribute would read.
    private IEnumerable<ISymbol> Members() => method.ContainingType.MembersWithInherited()
        .Where(member => member.ValueType() is not null && (member.IsStatic || !method.IsStatic))
        .Where(member => body.SemanticModel!.Compilation.IsSymbolAccessibleWithin(member, method.ContainingType))
        .Select(member => member.OriginalDefinition)
        .Concat(method.IsStatic ? [] : method.ContainingType.PrimaryParameters())
        .Where(member => !method.Parameters.Any(parameter => parameter.Name == member.Name));

    private Formula ValueOf(ISymbol member) => member switch
    {
        IFieldSymbol { ConstantValue: int number } => Formula.Constant(number),
        { IsStatic: true } => Formula.Of(AtomKind.Variable, member),
        _ => machine.Probe().MemberOf(Machine.This, member, body),
    };

    private bool IsAssigned(ISymbol member) =>
        body.Descendants().OfType<IMemberReferenceOperation>().Any(use =>
            use.Member.Name == member.Name && use.Instance is null or IInstanceReferenceOperation && use.IsWritten());
}
