using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Recognizes a matrix type by its two-index indexer and by row and column counts under their usual names.</summary>
internal static class IndexedContainers
{
    private static readonly string[] s_rows = [.. Counts("row"), "height"];
    private static readonly string[] s_columns = [.. Counts("column"), .. Counts("col"), "width"];
    private static readonly string[] s_order = ["size", "order", "dimension", "n"];

    public static Container? Of(ITypeSymbol type, Func<ISymbol, bool> isAccessible)
    {
        List<ISymbol> members = [.. type.MembersWithInherited().Where(member => !member.IsStatic && isAccessible(member))];
        var indexer = members.OfType<IPropertySymbol>().FirstOrDefault(property =>
            property is { IsIndexer: true, Parameters.Length: 2, GetMethod: { } getter }
            && property.ExplicitInterfaceImplementations.IsEmpty
            && isAccessible(getter)
            && property.Parameters.All(index => index.Type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64));
        if (indexer is null)
        {
            return null;
        }

        // Public members first: a private field can be a capacity, where the property of the same name is the count.
        List<ISymbol> integers = [.. members.Where(IsInteger).OrderByDescending(member => member.DeclaredAccessibility)];
        ISymbol? rows = Find(integers, s_rows);
        ISymbol? columns = Find(integers, s_columns);
        if (rows is null && columns is null
            && integers.Where(member => member is not IMethodSymbol).Select(PlainName).Distinct().Count() == 1)
        {
            rows = columns = Find(integers, s_order);
        }

        if (rows is null || columns is null)
        {
            return null;
        }

        string first = PlainName(indexer.Parameters[0]);
        bool isColumnFirst = first.StartsWith("col", StringComparison.Ordinal) || (first == "x" && PlainName(columns) == "width");
        bool isWritable = indexer.ReturnsByRef || (indexer.SetMethod is { IsInitOnly: false } setter && isAccessible(setter));
        return new Container(ContainerKind.Indexed, Element.Of(indexer.Type), isWritable)
        {
            Indexer = new(
                type.WithNullableAnnotation(NullableAnnotation.NotAnnotated).ToSource(),
                Read(rows),
                Read(columns),
                isColumnFirst),
        };
    }

    private static string[] Counts(string line) =>
        [$"{line}count", $"{line}scount", $"{line}s", $"num{line}s", $"numberof{line}s", $"n{line}s"];

    private static bool IsInteger(ISymbol member) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Ordinary, Arity: 0, Parameters: [] } method =>
            Element.IsInteger(method.ReturnType),
        _ => member.ValueType() is { } type && Element.IsInteger(type),
    };

    private static ISymbol? Find(List<ISymbol> members, string[] names) =>
        members.FirstOrDefault(
            member => names.Contains(PlainName(member)) || names.Any(name => PlainName(member) == "get" + name));

    private static string PlainName(ISymbol symbol) => symbol.Name.PlainName();

    private static string Read(ISymbol member) => member is IMethodSymbol ? $"{member.Identifier()}()" : member.Identifier();
}
