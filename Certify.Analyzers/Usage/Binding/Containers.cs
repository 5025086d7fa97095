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

    /// <summary>Whether the rarer kinds of matrix count: see <see cref="MethodBinder"/>.</summary>
    public bool IsLenient { get; init; }

    /// <summary>Whether there is a modulus. Without one, a type that converts to an integer may be a fraction.</summary>
    public bool ReadsResidues { get; init; }

    /// <summary>How to read the type as a matrix, or null if it is not one.</summary>
    public Container? Of(ITypeSymbol type)
    {
        Container? container = type switch
        {
            IArrayTypeSymbol { Rank: 2 or 3 } array =>
                Raw(ContainerKind.Rectangular, type, array.ElementType) with { IsBatch = array.Rank == 3 },
            IArrayTypeSymbol { Rank: 1, ElementType: IArrayTypeSymbol { Rank: 1 } row } =>
                Raw(ContainerKind.Jagged, type, row.ElementType),
            IArrayTypeSymbol { Rank: 1 } array => Raw(ContainerKind.Span, type, array.ElementType),
            IPointerTypeSymbol pointer => new(ContainerKind.Pointer, Element.Of(pointer.PointedAtType), IsWritable: true),
            { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Interface or TypeKind.TypeParameter } =>
                Known(type) ?? ThroughView(type) ?? ThroughAdapter(type) ?? ThroughMembers(type),
            _ => null,
        };
        return container is null ? null : container with { CanBeNull = !type.IsValueType, IsStackOnly = type.IsStackOnly() };
    }

    /// <summary>The memory that starts at a number which is passed by reference.</summary>
    public static Container? From(IParameterSymbol reference)
    {
        var element = Element.Of(reference.Type);
        const string Access = "global::System.Runtime.InteropServices.MemoryMarshal.CreateSpan("
            + "ref global::System.Runtime.CompilerServices.Unsafe.AsRef(in {0}), int.MaxValue)";
        return reference.RefKind is RefKind.None or RefKind.Out || element.Kind == ElementKind.Unsupported
            ? null
            : new Container(ContainerKind.Span, element, reference.RefKind == RefKind.Ref, Access) { IsStackOnly = true };
    }

    public MatrixMembers MembersOf(ITypeSymbol type)
    {
        var usual = new MatrixMembers(type, member => IsAccessible(member, type), isLenient: false);
        return usual.IsReadByGetter || !IsLenient ? usual : new(type, member => IsAccessible(member, type), isLenient: true);
    }

    private Container Raw(ContainerKind kind, ITypeSymbol type, ITypeSymbol entry)
    {
        var container = new Container(kind, Element.Of(entry), IsWritable: true);
        var indexer = new Indexer(OwnContainers.NameOf(type), "GetLength(0)", "GetLength(1)", "{0}[{1}, {2}]");
        return type is IArrayTypeSymbol { Rank: 3 } ? container : AsResidues(container, indexer, entry);
    }

    private Container AsResidues(Container container, Indexer indexer, ITypeSymbol entry) =>
        ReadsResidues && Residues.Of(entry) is var (integer, conversion)
            ? container with
            {
                Element = integer,
                IsWritable = false,
                Access = "{0}",
                Indexer = indexer with { Conversion = conversion },
            }
            : container;

    private Container? ThroughMembers(ITypeSymbol type)
    {
        MatrixMembers members = MembersOf(type);
        if (members.IsReadByGetter)
        {
            Container container = OwnContainers.ByGetter(type, members, Element.Of(members.Getter!.ReturnType));
            return AsResidues(container, container.Indexer!, members.Getter.ReturnType);
        }

        return members.IsReadByBacking && new Containers(model, position, within).Of(members.Backing!.ValueType()!) is { } array
            ? OwnContainers.ByBacking(members, array.Element)
            : null;
    }

    private Container? Known(ITypeSymbol type)
    {
        foreach (var (name, kind, isWritable, access) in s_known)
        {
            if (type.Is(name))
            {
                ITypeSymbol entry = ((INamedTypeSymbol)type).TypeArguments[0];
                Element element = kind == ContainerKind.View ? Element.OfView(entry) : Element.Of(entry);
                var container = new Container(kind, element, isWritable, access);
                var indexer = new Indexer(OwnContainers.NameOf(type), "", "", access);
                return kind == ContainerKind.View ? container : AsResidues(container, indexer, entry);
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
