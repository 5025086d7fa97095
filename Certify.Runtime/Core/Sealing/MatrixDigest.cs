using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace Certify.Core;

/// <summary>
/// SHA-256 of a matrix in the canonical form that docs/certificates.md defines. Saved certificates depend on it.
/// </summary>
internal static class MatrixDigest
{
    private const int BufferBytes = 1 << 18;

    public static string Of(in MatrixBatch matrices, Execution execution)
    {
        using var hash = SHA256.Create();
        using (var output = new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
        {
            if (matrices.Layout.Count != 1)
            {
                output.Write(
                    Encoding.ASCII.GetBytes($"Batch {string.Join(' ', matrices.Layout.Shape.SkipWhile(size => size == 1))}\n"));
            }

            for (int index = 0; index < matrices.Layout.Count; index++)
            {
                Matrix matrix = matrices.Readable(index, execution);
                if (matrix.IsSparse)
                {
                    SparseDigest.Write(output, matrix, execution);
                }
                else
                {
                    WriteDense(output, matrix, execution);
                }
            }
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    public static byte[] Header(string name, int size, in Matrix matrix) =>
        Encoding.ASCII.GetBytes($"{name} {size} {matrix.Rows} {matrix.Columns}\n");

    private static void WriteDense(Stream output, in Matrix matrix, Execution execution)
    {
        var (name, size) = matrix.Element.InMemory.CanonicalForm(matrix.Element.IsInteger ? matrix.MagnitudeBits(execution) : 0);
        output.Write(Header(name, size, matrix));

        // Whole rows at a time, or pieces of one row.
        int entries = Math.Max(1, BufferBytes / size);
        int width = Math.Clamp(matrix.Columns, 1, entries);
        int height = entries / width;
        byte[] buffer = ArrayPool<byte>.Shared.Rent(entries * size);
        foreach (var (row, rows) in new Stretches(matrix.Rows, height))
        {
            foreach (var (column, columns) in new Stretches(matrix.Columns, width))
            {
                execution.ThrowIfCancelled();
                matrix.Element.InMemory.WriteCanonical(matrix.Slice(row, column, rows, columns), size, buffer);
                output.Write(buffer, 0, rows * columns * size);
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }
}
