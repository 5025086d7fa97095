using System.Numerics;

namespace Certify.Cli;

/// <summary>Entries as they lie in a binary file, little-endian.</summary>
internal sealed class BinaryValues(Bytes bytes, BinaryType type) : Values
{
    public Bytes Bytes { get; } = bytes;

    public BinaryType Type { get; } = type;

    public override NumberKind Kind => Type.Kind;

    public override long Count => Bytes.Length / Type.Size;

    public override EntryValue this[long index] => Type.Read(BytesOf(index));

    public ReadOnlySpan<byte> BytesOf(long index) => Bytes.Span(index * Type.Size, Type.Size);

    public override WritableMatrixView View(long[] shape, long[] strides) => Type.View(Bytes, shape, strides);

    public override Values Writable(Workspace workspace) => new BinaryValues(workspace.Copy(Bytes), Type);

    public override Values As(NumberKind kind, Workspace workspace) => kind <= Kind ? this : kind switch
    {
        NumberKind.Integer => Converted(BinaryType.UInt8, value => (byte)(long)value, workspace),
        NumberKind.Real => Converted(BinaryType.Float64, value => (double)value, workspace),
        _ => Converted(BinaryType.Complex128, value => (Complex)value, workspace),
    };

    public override BinaryValues ToBinary(Workspace workspace) => this;
}
