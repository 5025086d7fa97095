using System.Buffers.Binary;
using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Writes out a sparse matrix to be hashed, without building it, in the canonical forms of docs/certificates.md.
/// </summary>
internal static class SparseDigest
{
    private const int ZerosAtOnce = 1 << 16;

    public static void Write(Stream output, Matrix matrix, Execution execution)
    {
        matrix = matrix.ByRows(execution);
        var (name, size) = matrix.Element.InMemory.CanonicalForm(MagnitudeBits(matrix, execution));

        // No dense view is this large, and hashing all the zeros could take days.
        bool listsEntries = (long)matrix.Rows * matrix.Columns > int.MaxValue;
        output.Write(MatrixDigest.Header(listsEntries ? $"Sparse{name}" : name, size, matrix));

        byte[] zeros = new byte[ZerosAtOnce];
        byte[] place = new byte[2 * sizeof(int)];
        byte[] entry = new byte[size];
        long written = 0;
        for (int row = 0; row < matrix.Rows; row++)
        {
            execution.ThrowIfCancelled();
            StoredRow stored = matrix.Row(row);
            foreach (var (column, value, position) in stored.Merged())
            {
                WriteEntry(stored.Values, value, position, entry);
                if (!listsEntries)
                {
                    WriteZerosUpTo(((long)row * matrix.Columns) + column);
                    output.Write(entry);
                    written++;
                }
                else if (value != 0)
                {
                    BinaryPrimitives.WriteInt32LittleEndian(place, row);
                    BinaryPrimitives.WriteInt32LittleEndian(place.AsSpan(sizeof(int)), column);
                    output.Write(place);
                    output.Write(entry);
                }
            }
        }

        WriteZerosUpTo(listsEntries ? 0 : (long)matrix.Rows * matrix.Columns);

        void WriteZerosUpTo(long entries)
        {
            for (long bytes = (entries - written) * size; bytes > 0; bytes -= ZerosAtOnce)
            {
                execution.ThrowIfCancelled();
                output.Write(zeros, 0, (int)Math.Min(bytes, ZerosAtOnce));
            }

            written = entries;
        }
    }

    /// <summary>Of the entries that the matrix shows, which a bound on those that it stores could exceed.</summary>
    private static int MagnitudeBits(in Matrix matrix, Execution execution)
    {
        long bits = 0;
        for (int row = 0; row < matrix.Rows && matrix.Element.IsInteger; row++)
        {
            execution.ThrowIfCancelled();
            foreach (var (_, value, _) in matrix.Row(row).Merged())
            {
                bits = Math.Max(bits, ((BigInteger)value).GetBitLength());
            }
        }

        return checked((int)bits);
    }

    private static void WriteEntry(in Matrix values, EntryValue value, int position, Span<byte> target)
    {
        if (position >= 0)
        {
            values.Element.InMemory.WriteCanonical(values.Slice(0, position, 1, 1), target.Length, target);
        }
        else
        {
            values.Element.InMemory.WriteCanonical(value, target);
        }
    }
}
