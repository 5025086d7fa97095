using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Reads an entry of a type such as <c>ModInt</c> as the integer that it stands for.</summary>
internal static class Residues
{
    private static readonly string[] s_valueNames =
        ["value", "val", "v", "x", "residue", "tolong", "toint64", "toint", "toint32"];

    /// <summary>
    /// The integer type, and an expression in which <c>{0}</c> is the entry. Null if the type has no such reading.
    /// </summary>
    public static (Element Integer, string Conversion)? Of(ITypeSymbol type)
    {
        if (type.SpecialType != SpecialType.None || Element.KindOf(type) != ElementKind.Unsupported)
        {
            return null;
        }

        // Of several conversions, only the widest is sure to lose nothing.
        List<ITypeSymbol> targets = [.. type.GetMembers().OfType<IMethodSymbol>()
            .Where(method => method.MethodKind == MethodKind.Conversion).Select(method => method.ReturnType)];
        ITypeSymbol? widest = targets.Where(Element.IsInteger)
            .OrderBy(target => target.SpecialType == SpecialType.None ? int.MaxValue : (int)target.SpecialType).LastOrDefault();
        if (widest is not null)
        {
            return (Element.Of(widest), $"({widest.ToSource()}){{0}}");
        }

        foreach (ISymbol member in type.GetMembers().Where(IsValue))
        {
            ITypeSymbol? held = member is IMethodSymbol { Parameters: [] } method ? method.ReturnType : member.ValueType();
            if (held is not null && Element.IsInteger(held))
            {
                return (Element.Of(held), $"{{0}}.{member.Identifier()}{(member is IMethodSymbol ? "()" : "")}");
            }
        }

        return null;
    }

    private static bool IsValue(ISymbol member) =>
        member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
        && s_valueNames.Contains(member.Name.PlainName());
}
