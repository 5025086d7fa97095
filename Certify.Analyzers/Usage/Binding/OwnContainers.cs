using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Says how generated code reads a matrix through the <see cref="MatrixMembers"/> of its type.</summary>
internal static class OwnContainers
{
    public static Container ByGetter(ITypeSymbol type, MatrixMembers members, Element element)
    {
        IMethodSymbol getter = members.Getter!;
        string indices = members.IsColumnFirst ? "{2}, {1}" : "{1}, {2}";
        string entry = getter.AssociatedSymbol is null ? $"{{0}}.{getter.Identifier()}({indices})" : $"{{0}}[{indices}]";
        string? store = null;
        if (getter.ReturnsByRef || members.Setter?.AssociatedSymbol is not null)
        {
            store = $"{entry} = {{3}}";
        }
        else if (members.Setter is { } setter
            && SymbolEqualityComparer.Default.Equals(setter.Parameters[2].Type, getter.ReturnType))
        {
            store = $"{{0}}.{setter.Identifier()}({indices}, {{3}})";
        }

        return new Container(ContainerKind.Indexed, element, IsWritable: store is not null)
        {
            Indexer = new(NameOf(type), Read(members.Rows!), Read(members.Columns!), entry) { Store = store },
            NeedsVariable = type.IsValueType && !getter.ReturnsByRef && members.Setter?.IsReadOnly != true,
        };
    }

    /// <summary>A flat array is read row by row. Beside counts, an array may have room to spare.</summary>
    public static Container ByBacking(MatrixMembers members, Element element)
    {
        string array = $"{{0}}.{members.Backing!.Identifier()}";
        string shape = members.HasCounts ? $"(int){{0}}.{Read(members.Rows!)}, (int){{0}}.{Read(members.Columns!)}" : "";
        string access = members switch
        {
            { IsBackingFlat: true } => $"{{2}}.View({array}, {{1}}, {shape})",
            { HasCounts: true } => $"{{2}}.Corner({{2}}.View({array}, {{1}}), {{1}}, {shape})",
            _ => $"{{2}}.View({array}, {{1}})",
        };
        return new Container(ContainerKind.View, element, IsWritable: true, access) { IsBackingArray = true };
    }

    public static string NameOf(ITypeSymbol type) => type.WithNullableAnnotation(NullableAnnotation.NotAnnotated).ToSource();

    private static string Read(ISymbol member) => member is IMethodSymbol ? $"{member.Identifier()}()" : member.Identifier();
}
