using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// A matrix argument that has been validated on its own. The default value stands for a matrix that the call lacks.
/// </summary>
internal ref struct Operand
{
    private const string SupportedTypes =
        "the integer types from sbyte to UInt128, BigInteger, Half, float, double, Complex, bool, and the 16-bit and " +
        "complex types of ONNX Runtime, ILGPU and Math.NET. Read other floating-point bits with a view's As(FloatFormat)";

    private readonly StrongBox<Matrix>? _sparse;

    public Storage Storage;

    public Operand(Storage storage, Type type, string name)
    {
        Name = name;
        Storage = storage;
        ElementType element = Processor.Active.ElementOf(type, Storage.Format) ?? throw Unsupported(type, name);
        Element = Storage.IsConjugated ? element.Conjugate : element;
    }

    /// <summary>For a matrix that is pinned and validated already.</summary>
    public Operand(scoped in MatrixBatch matrices, string name)
    {
        Matrix matrix = matrices.First;
        (Name, Element) = (name, matrix.Element);
        Storage = matrix.IsSparse ? new Storage(ref Unsafe.NullRef<byte>(), null, matrix.Layout) : matrix.Storage;
        Storage = Storage with { Batch = matrices.Layout };
        _sparse = matrix.IsSparse ? new StrongBox<Matrix>(matrix) : null;
    }

    public string Name { get; }

    public ElementType Element { get; private set; }

    public readonly bool IsBoolean => Element is BooleanElement;

    public readonly bool IsPresent => Element is not null;

    /// <summary>The height; null for the transpose of a jagged array without rows, which fits any.</summary>
    public readonly int? Rows => IsShapeless && Storage.Layout.IsColumnMajor ? null : Storage.Layout.Rows;

    /// <summary>The width; null for a jagged array without rows, which fits any.</summary>
    public readonly int? Columns => IsShapeless && !Storage.Layout.IsColumnMajor ? null : Storage.Layout.Columns;

    private readonly bool IsShapeless => Storage.Jagged is { Length: 0 } && Storage.Layout.LineLength == 0;

    /// <summary>Whether the matrix has a shape, which it takes on as far as it had none.</summary>
    public bool TryShape(int rows, int columns)
    {
        if ((Rows ?? rows) != rows || (Columns ?? columns) != columns)
        {
            return false;
        }

        if (IsShapeless)
        {
            Storage = Storage.With(Storage.Layout with { LineLength = Storage.Layout.IsColumnMajor ? rows : columns });
        }

        return true;
    }

    /// <summary>Modulo 2, false and true are the bytes 0 and 1 that they are stored as.</summary>
    public void ReadAsBits() => Element = IsBoolean ? Processor.Active.ElementOf(typeof(byte), FloatFormat.Default)! : Element;

    /// <summary>A prepared operand's copy overlaps nothing.</summary>
    public readonly bool Overlaps(in Operand other) =>
        other._sparse is null && Overlap.Between(Storage, Element.Size, other.Storage, other.Element.Size);

    public readonly ref byte GetPinnableReference() => ref Storage.Origin;

    /// <summary>The matrix, given where the caller has pinned its entries, and the two spans of a sparse one.</summary>
    public readonly unsafe MatrixBatch PinnedAt(byte* origin, int* starts, int* indices, Execution execution) =>
        new(FirstAt(origin, starts, indices, execution), Storage.Batch);

    private readonly unsafe Matrix FirstAt(byte* origin, int* starts, int* indices, Execution execution)
    {
        if (!Storage.Sparse.IsPresent)
        {
            return _sparse?.Value ?? new Matrix(origin, Storage.Jagged, Storage.Layout, Element);
        }

        SparseSpans sparse = Storage.Sparse;
        var pinned = new SparseSpans(new(starts, sparse.Starts.Length), new(indices, sparse.Indices.Length), sparse.LineLength);
        return new Matrix(origin, null, Storage.Layout, Element, new SparseIndex(pinned, Name, execution));
    }

    private static ArgumentException Unsupported(Type type, string name) =>
        new($"The entries of {name} are of type {type}, which cannot be certified. Supported are {SupportedTypes}.", name);
}
