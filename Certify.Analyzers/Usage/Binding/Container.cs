namespace Certify.Analyzers.Usage.Binding;

/// <summary>How generated code reads a matrix out of a type.</summary>
/// <param name="Kind">What <paramref name="Access"/> gives.</param>
/// <param name="Element">The type of the entries.</param>
/// <param name="IsWritable">Whether a repair can write to it.</param>
/// <param name="Access">
/// An expression in which <c>{0}</c> stands for a value of the type, <c>{1}</c> for its name and <c>{2}</c> for the check.
/// </param>
internal sealed record Container(ContainerKind Kind, Element Element, bool IsWritable, string Access = "{0}")
{
    /// <summary>What takes the place of <see cref="Access"/> for a step, if anything.</summary>
    public string? StepAccess { get; init; }

    public bool CanBeNull { get; init; }

    public bool IsStackOnly { get; init; }

    /// <summary>Whether it is a struct whose setter changes the struct itself, so that a copy cannot be repaired.</summary>
    public bool NeedsVariable { get; init; }

    /// <summary>Whether it is an object that is viewed through the one array inside it.</summary>
    public bool IsBackingArray { get; init; }

    /// <summary>Whether it is a <c>T[,,]</c>.</summary>
    public bool IsBatch { get; init; }

    /// <summary>Set for a matrix that is copied entry by entry: an object with an indexer, or residues.</summary>
    public Indexer? Indexer { get; init; }

    /// <summary>Set, in place of <see cref="Access"/>, for a library's type that can be viewed only in some layouts.</summary>
    public Copier? Copier { get; init; }

    /// <summary>Whether the dimensions must come from elsewhere.</summary>
    public bool IsFlat => Kind is ContainerKind.Span or ContainerKind.Pointer;

    /// <summary>Whether only the attribute can say if the entries lie by rows or by columns.</summary>
    public bool IsRaw => Kind is not (ContainerKind.View or ContainerKind.Indexed);
}

internal enum ContainerKind
{
    /// <summary>A <c>T[,]</c> or a <c>T[,,]</c>.</summary>
    Rectangular,

    /// <summary>A <c>T[][]</c>.</summary>
    Jagged,

    /// <summary>A <c>T[]</c>, a <c>Span&lt;T&gt;</c> or a <c>ReadOnlySpan&lt;T&gt;</c>.</summary>
    Span,

    /// <summary>A <c>T*</c>.</summary>
    Pointer,

    /// <summary>A <c>MatrixView&lt;T&gt;</c> or a <c>WritableMatrixView&lt;T&gt;</c>.</summary>
    View,

    /// <summary>An object that is copied through its indexer.</summary>
    Indexed,
}

/// <summary>The adapter that decides, for each value, whether to view it or to copy it.</summary>
/// <param name="Class">The adapter's class.</param>
/// <param name="Element">The type of the entries.</param>
internal sealed record Copier(string Class, string Element);

/// <summary>How to copy an object entry by entry.</summary>
/// <param name="Type">The object's type.</param>
/// <param name="Rows">The member access, without its dot, that counts the rows.</param>
/// <param name="Columns">The same for the columns.</param>
/// <param name="Entry">An expression in which <c>{0}</c> is the object, <c>{1}</c> the row and <c>{2}</c> the column.</param>
internal sealed record Indexer(string Type, string Rows, string Columns, string Entry)
{
    /// <summary>The same for the statement that stores <c>{3}</c>, if there is one.</summary>
    public string? Store { get; init; }

    /// <summary>What makes a number of the entry <c>{0}</c>.</summary>
    public string Conversion { get; init; } = "{0}";
}
