using System.Numerics;

namespace Certify.Cli;

/// <summary>Writes a matrix in Matrix Market's general form: sparse if it is, and otherwise as an array.</summary>
internal static class MatrixMarketWriter
{
    public static void Write(Tensor matrix, TextWriter target)
    {
        Values values = matrix.Values;
        string field = values.Kind switch
        {
            NumberKind.Complex => "complex",
            NumberKind.Real => "real",
            _ => "integer",
        };
        if (matrix is SparseTensor sparse)
        {
            target.WriteLine($"%%MatrixMarket matrix coordinate {field} general");
            target.WriteLine($"{matrix.Shape[0]} {matrix.Shape[1]} {values.Count}");
            foreach (var (index, (row, column)) in sparse.Places().Index())
            {
                target.WriteLine($"{row + 1} {column + 1} {Text(values[index], values.Kind)}");
            }

            return;
        }

        target.WriteLine($"%%MatrixMarket matrix array {field} general");
        target.WriteLine($"{matrix.Shape[0]} {matrix.Shape[1]}");
        foreach (long place in matrix.Transposed().ToDense().Places())
        {
            target.WriteLine(Text(values[place], values.Kind));
        }
    }

    private static string Text(EntryValue value, NumberKind kind) => kind switch
    {
        NumberKind.Complex => $"{Number.Format(((Complex)value).Real)} {Number.Format(((Complex)value).Imaginary)}",
        NumberKind.Real => Number.Format((double)value),
        _ => value.ToString(),
    };
}
