using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>The members by which a type of the user's can be read as a matrix. They are found by their usual names.</summary>
internal sealed class MatrixMembers
{
    private static readonly string[] s_rows = [.. Counts("row"), "height"];
    private static readonly string[] s_columns = [.. Counts("column"), .. Counts("col"), "width"];
    private static readonly string[] s_order = ["size", "order", "dimension", "n"];
    private static readonly string[] s_rarerRows = [.. RarerCounts("row"), .. Counts("line")];
    private static readonly string[] s_rarerColumns = [.. RarerCounts("column"), .. RarerCounts("col")];
    private static readonly string[] s_entry = ["", "at", "value", "element", "entry", "item", "cell", "valueat", "elementat"];

    private readonly List<ISymbol> _members;

    /// <param name="type">The type.</param>
    /// <param name="isAccessible">Whether generated code can use a member.</param>
    /// <param name="isLenient">Whether to look beyond an indexer and the commonest names.</param>
    public MatrixMembers(ITypeSymbol type, Func<ISymbol, bool> isAccessible, bool isLenient)
    {
        _members = [.. type.MembersWithInherited().Where(member => !member.IsStatic && isAccessible(member))];
        IPropertySymbol? indexer = _members.OfType<IPropertySymbol>().FirstOrDefault(property =>
            property is { IsIndexer: true, GetMethod: { } getter, ExplicitInterfaceImplementations.IsEmpty: true }
            && isAccessible(getter) && TakesIndices(getter, extra: 0));
        Getter = indexer?.GetMethod ?? (isLenient ? Accessor("get", extra: 0) : null);
        IMethodSymbol? ofIndexer = indexer?.SetMethod is { IsInitOnly: false } setter && isAccessible(setter) ? setter : null;
        Setter = indexer is null ? Accessor("set", extra: 1) : ofIndexer;
        Backing = isLenient ? OnlyArray() : null;

        // Public members first: a private field can be a capacity, where the property of the same name is the count.
        List<ISymbol> integers = [.. _members.Where(IsInteger).OrderByDescending(member => member.DeclaredAccessibility)];
        Rows = Find(integers, s_rows) ?? (isLenient ? Find(integers, s_rarerRows) : null);
        Columns = Find(integers, s_columns) ?? (isLenient ? Find(integers, s_rarerColumns) : null);
        Order = Find(integers, s_order);
        if (Rows is null && Columns is null
            && integers.Where(member => member is not IMethodSymbol).Select(PlainName).Distinct().Count() == 1)
        {
            Rows = Order;
            Columns = Order;
        }
    }

    public ISymbol? Rows { get; }

    public ISymbol? Columns { get; }

    /// <summary>The one count of a square matrix.</summary>
    public ISymbol? Order { get; }

    /// <summary>The getter of a two-index indexer, or a method like <c>At(i, j)</c>.</summary>
    public IMethodSymbol? Getter { get; }

    public IMethodSymbol? Setter { get; }

    /// <summary>The field or property that holds the type's only array of numbers.</summary>
    public ISymbol? Backing { get; }

    public bool HasCounts => Rows is not null && Columns is not null;

    public bool IsReadByGetter => Getter is not null && HasCounts;

    public bool IsBackingFlat => Backing?.ValueType() is IArrayTypeSymbol { Rank: 1, ElementType: not IArrayTypeSymbol };

    public bool IsReadByBacking => !IsReadByGetter && Backing is not null && (HasCounts || !IsBackingFlat);

    public bool IsColumnFirst => Getter is not null && PlainName(Getter.Parameters[0]) is var first
        && (first.StartsWith("col", StringComparison.Ordinal) || (first == "x" && Columns?.Name.PlainName() == "width"));

    /// <summary>What a type that resembles a matrix lacks, or null if it is one or does not resemble one.</summary>
    public string? Lack => this switch
    {
        { IsReadByGetter: true } or { IsReadByBacking: true } => null,
        { Getter: null, Backing: null } => HasCounts ? "an indexer [row, column] or a method At(row, column)" : null,
        { Rows: null, Columns: null } => "counts named Rows and Columns",
        { Rows: null } => "a count named Rows",
        _ => "a count named Columns",
    };

    private static string[] Counts(string line) =>
        [$"{line}count", $"{line}scount", $"{line}s", $"num{line}s", $"numberof{line}s", $"n{line}s"];

    private static string[] RarerCounts(string line) =>
    [
        line, $"{line}num", $"{line}snum", $"{line}number", $"{line}snumber", $"{line}dimension", $"n{line}", $"num{line}",
        $"no{line}s", $"noof{line}s", $"numof{line}s", $"nb{line}s", $"count{line}s", $"m{line}s", $"m{line}count",
    ];

    private static bool TakesIndices(IMethodSymbol method, int extra) =>
        method.Parameters.Length == 2 + extra
        && method.Parameters.Take(2).All(index => index.Type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64);

    private static bool IsInteger(ISymbol member) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Ordinary, Arity: 0, Parameters: [] } method =>
            Element.IsInteger(method.ReturnType),
        _ => member.ValueType() is { } type && Element.IsInteger(type),
    };

    private static bool HoldsEntries(ISymbol member) =>
        member.ValueType() is IArrayTypeSymbol { Rank: <= 2 } array
        && ((array.ElementType as IArrayTypeSymbol)?.ElementType ?? array.ElementType)
            is { IsValueType: true } or ITypeParameterSymbol;

    private static ISymbol? Find(List<ISymbol> members, string[] names) =>
        members.Find(member => names.Contains(PlainName(member)) || names.Any(name => PlainName(member) == "get" + name));

    private static string PlainName(ISymbol symbol) => symbol.Name.PlainName();

    private IMethodSymbol? Accessor(string verb, int extra) => _members.OfType<IMethodSymbol>().FirstOrDefault(method =>
        method is { MethodKind: MethodKind.Ordinary, Arity: 0 } && TakesIndices(method, extra) && method.ReturnsVoid == extra > 0
        && s_entry.Any(noun => PlainName(method) == noun || PlainName(method) == verb + noun));

    private ISymbol? OnlyArray()
    {
        List<ISymbol> arrays = _members.FindAll(HoldsEntries);

        // A property that only hands out a field is not a second array.
        if (arrays.FindAll(SymbolFacts.IsStorage) is [var stored])
        {
            return stored;
        }

        return arrays is [var only] ? only : null;
    }
}
