using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>Decides which types are matrices, as seen from inside an annotated method's type.</summary>
internal sealed class Containers(SemanticModel model, int position, INamedTypeSymbol within)
{
    private const string ViewMethod = Adapter.ViewMethod;

    // Generic types whose first type argument is the element type.
    private static readonly (string Name, ContainerKind Kind, bool IsWritable, string Access)[] s_known =
    [
        ("System.Span`1", ContainerKind.Span, true, "{0}"),
        ("System.ReadOnlySpan`1", ContainerKind.Span, false, "{0}"),
        ("System.Memory`1", ContainerKind.Span, true, "{0}.Span"),
        ("System.ReadOnlyMemory`1", ContainerKind.Span, false, "{0}.Span"),
        ("System.ArraySegment`1", ContainerKind.Span, true, "global::System.MemoryExtensions.AsSpan({0})"),
        ("System.Collections.Immutable.ImmutableArray`1", ContainerKind.Span, false, "{0}.AsSpan()"),
        ("Certify.MatrixView`1", ContainerKind.View, false, "{0}"),
        ("Certify.WritableMatrixView`1", ContainerKind.View, true, "{0}"),
    ];

    /// <summary>How to read the type as a matrix, or null if it is not one.</summary>
    public Container? Of(ITypeSymbol type)
    {
        Container? container = type switch
        {
            IArrayTypeSymbol { Rank: 2 or 3 } array =>
                new(ContainerKind.Rectangular, Element.Of(array.ElementType), IsWritable: true) { IsBatch = array.Rank == 3 },
            IArrayTypeSymbol { Rank: 1, ElementType: IArrayTypeSymbol { Rank: 1 } row } =>
                new(ContainerKind.Jagged, Element.Of(row.ElementType), IsWritable: true),
            IArrayTypeSymbol { Rank: 1 } array => new(ContainerKind.Span, Element.Of(array.ElementType), IsWritable: true),
            IPointerTypeSymbol pointer => new(ContainerKind.Pointer, Element.Of(pointer.PointedAtType), IsWritable: true),
            { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Interface or TypeKind.TypeParameter } =>
                Known(type) ?? ThroughView(type) ?? ThroughAdapter(type)
                    ?? IndexedContainers.Of(type, member => IsAccessible(member, type)),
            _ => null,
        };
        return container is null ? null : container with { CanBeNull = !type.IsValueType, IsStackOnly = type.IsStackOnly() };
    }

    private static Container? Known(ITypeSymbol type)
    {
        foreach (var (name, kind, isWritable, access) in s_known)
        {
            if (type.Is(name))
            {
                ITypeSymbol entry = ((INamedTypeSymbol)type).TypeArguments[0];
                return new(kind, kind == ContainerKind.View ? Element.OfView(entry) : Element.Of(entry), isWritable, access);
            }
        }

        return null;
    }

    private Container? ThroughAdapter(ITypeSymbol type) =>
        Adapter.For(type, model.Compilation) is var (adapter, served) ? adapter.ContainerOf(served) : null;

    // The analyzers see the generated adapters and the generator does not. To agree, both pass over them.
    private Container? ThroughView(ITypeSymbol type)
    {
        var candidates = model.LookupSymbols(position, type, ViewMethod, includeReducedExtensionMethods: true);
        foreach (IMethodSymbol method in candidates.OfType<IMethodSymbol>())
        {
            if (!method.IsStatic && !Adapter.Declares(method) && method.Parameters.All(parameter => parameter.IsOptional)
                && Known(method.ReturnType) is { Kind: ContainerKind.View } view)
            {
                return view with { Access = CallOf(method) };
            }
        }

        return null;
    }

    // Generated files have no using directives, so an extension is called as the static method that it is.
    private static string CallOf(IMethodSymbol method)
    {
        var (owner, receiver) = method switch
        {
            { ReducedFrom: { } extension } => (extension.ContainingType, extension.Parameters[0]),
            { ContainingType.IsExtension: true } =>
                (method.ContainingType.ContainingType, method.ContainingType.ExtensionParameter),
            _ => (null, null),
        };
        return owner is null
            ? $"{{0}}.{ViewMethod}()"
            : $"{owner.ToSource()}.{ViewMethod}({(receiver?.RefKind == RefKind.Ref ? "ref " : "")}{{0}})";
    }

    private bool IsAccessible(ISymbol member, ITypeSymbol through) =>
        model.Compilation.IsSymbolAccessibleWithin(member, within, through);
}
