using System.Numerics;

namespace Certify.Cli;

/// <summary>Numbers that were read from text, and so have no type but their kind.</summary>
internal abstract class ParsedValues : Values
{
    /// <summary>
    /// The narrowest array that holds numbers of a kind. They are rounded if that is not <see cref="NumberKind.Integer"/>.
    /// </summary>
    public static ParsedValues Of(NumberKind kind, int count, Func<int, EntryValue> valueAt)
    {
        IEnumerable<EntryValue> values = Enumerable.Range(0, count).Select(valueAt);
        return kind switch
        {
            NumberKind.Complex => new Typed<Complex>([.. values.Select(value => (Complex)value)], kind, value => value),
            NumberKind.Real => new Typed<double>([.. values.Select(value => (double)value)], kind, value => value),
            _ when values.All(FitsInt64) => new Typed<long>([.. values.Select(value => (long)value)], kind, value => value),
            _ => OfLongIntegers(values),
        };
    }

    public abstract MatrixView Compressed(int lines, int length, int[] starts, int[] indices);

    public override Values As(NumberKind kind, Workspace workspace) =>
        kind <= Kind ? this : Of(kind, (int)Count, index => this[index]);

    /// <remarks>A repaired integer may be of any length.</remarks>
    public override Values Writable(Workspace workspace) =>
        Kind == NumberKind.Integer ? OfLongIntegers(All()) : Of(Kind, (int)Count, index => this[index]);

    public override BinaryValues? ToBinary(Workspace workspace) => Kind switch
    {
        NumberKind.Complex => Converted(BinaryType.Complex128, value => (Complex)value, workspace),
        NumberKind.Real => Converted(BinaryType.Float64, value => (double)value, workspace),
        _ => All().All(FitsInt64) ? Converted(BinaryType.Int64, value => (long)value, workspace) : null,
    };

    private static bool FitsInt64(EntryValue value) => ((BigInteger)value).GetBitLength() < 64;

    private static Typed<BigInteger> OfLongIntegers(IEnumerable<EntryValue> values) =>
        new([.. values.Select(value => (BigInteger)value)], NumberKind.Integer, value => value);

    private IEnumerable<EntryValue> All() => Enumerable.Range(0, (int)Count).Select(index => this[index]);

    private sealed class Typed<T>(T[] array, NumberKind kind, Func<T, EntryValue> read) : ParsedValues
    {
        public override NumberKind Kind => kind;

        public override long Count => array.Length;

        public override EntryValue this[long index] => read(array[index]);

        public override WritableMatrixView View(long[] shape, long[] strides) => MatrixView.Strided(array, shape, strides);

        public override MatrixView Compressed(int lines, int length, int[] starts, int[] indices) =>
            MatrixView.CompressedRows(lines, length, starts, indices, array);
    }
}
