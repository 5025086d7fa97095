using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>A product of real matrices that is small enough to be computed in one piece on the stack, in doubles.</summary>
internal static unsafe class SmallProduct
{
    /// <summary>The most doubles that one matrix may take.</summary>
    public const int MaxEntries = 1024;

    public static bool Fits(int rows, int inner, int columns) =>
        Math.Max(rows, Math.Max(inner, columns)) <= MaxEntries
        && Math.Max(Sizes.Even(rows) * inner, Math.Max(Size(inner, columns), Size(rows, columns))) <= MaxEntries;

    /// <summary>The doubles that a matrix takes, with its padding.</summary>
    public static int Size(int rows, int columns) => Sizes.Even(rows) * Sizes.Padded(columns);

    /// <summary>Writes a matrix over zeros.</summary>
    /// <returns>False if an integer needs more than <paramref name="bits"/>.</returns>
    public static bool TryLoad(in Matrix matrix, int bits, Span<double> target)
    {
        fixed (double* start = target[..Size(matrix.Rows, matrix.Columns)])
        {
            return matrix.Element.Pack(matrix, new Limbs(1, bits), new Panel(start, Sizes.Padded(matrix.Columns)), 0);
        }
    }

    /// <summary>
    /// Adds AB to <paramref name="sums"/>. Unless they are empty, it adds |A||B| to <paramref name="magnitudes"/>, and writes the
    /// largest magnitude in each row of A and then in each column of B over the zeros of <paramref name="largest"/>.
    /// </summary>
    /// <returns>False if an integer needs more than <paramref name="bits"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryAdd(
        in Matrix a, in Matrix b, int bits, Span<double> sums, Span<double> magnitudes, Span<double> largest)
    {
        int rows = Sizes.Even(a.Rows);
        int inner = a.Columns;
        int width = Sizes.Padded(b.Columns);
        int operands = inner * (rows + width);
        double* left = stackalloc double[operands + Sizes.Lanes];
        Panel weights = new(left, inner);
        Tile tile = new(new Panel(left + (rows * inner), width), inner, width);
        if (!a.Element.Pack(a, new Limbs(1, bits), weights, 0) || !b.Element.Pack(b, new Limbs(1, bits), tile.Entries, 0))
        {
            return false;
        }

        fixed (double* target = sums[..(rows * width)])
        {
            Processor.Active.AddColumnSums(tile, weights, new Panel(target, width), rows);
        }

        if (!magnitudes.IsEmpty)
        {
            for (int i = 0; i < operands; i += Vector<double>.Count)
            {
                Vector.Abs(Vector.Load(left + i)).Store(left + i);
            }

            fixed (double* target = magnitudes[..(rows * width)])
            {
                Processor.Active.AddColumnSums(tile, weights, new Panel(target, width), rows);
            }

            FindLargest(weights, inner, tile.Entries, largest[..a.Rows], largest[a.Rows..]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindLargest(Panel a, int inner, Panel b, Span<double> ofRows, Span<double> ofColumns)
    {
        for (int i = 0; i < ofRows.Length; i++)
        {
            double largest = 0;
            for (double* entry = a[i], end = entry + inner; entry < end; entry++)
            {
                largest = double.MaxNative(largest, *entry);
            }

            ofRows[i] = largest;
        }

        for (int first = 0; first < ofColumns.Length; first += Vector<double>.Count)
        {
            Vector<double> largest = default;
            for (int l = 0; l < inner; l++)
            {
                largest = Vector.MaxNative(largest, Vector.Load(b[l] + first));
            }

            for (int j = first; j < Math.Min(first + Vector<double>.Count, ofColumns.Length); j++)
            {
                ofColumns[j] = largest[j - first];
            }
        }
    }
}
