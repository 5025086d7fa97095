using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>A run of real products, computed in doubles in memory that the caller has on the stack.</summary>
internal readonly unsafe ref struct SmallProducts
{
    /// <summary>The most entries that the A's of a run may have together, and the B's, and the C's.</summary>
    public const int MaxEntries = 1024;

    private readonly SmallShape _shape;
    private readonly double* _a;
    private readonly double* _b;
    private readonly double* _sums;
    private readonly double* _claimed;
    private readonly double* _magnitudes;

    /// <param name="zeros">As many as <see cref="SizeFor"/> says.</param>
    public SmallProducts(in ProductRun run, double* zeros)
    {
        _shape = ShapeOf(run);
        Entries = (int)run.Entries;
        _a = zeros;
        _b = _a + Room(_shape.Count * _shape.Rows, _shape.Inner);
        _claimed = _b + Sizes.Padded(_shape.Count * _shape.Inner * _shape.Columns);
        _sums = _claimed + Sizes.Padded(Entries);
        _magnitudes = _sums + Room(_shape.Count * _shape.Rows, _shape.Columns);
    }

    /// <summary>Those of all results. The spans of results go on with zeros to a whole vector.</summary>
    public int Entries { get; }

    public Span<double> Sums => new(_sums, Sizes.Padded(Entries));

    public Span<double> Claimed => new(_claimed, Sizes.Padded(Entries));

    /// <summary>M for each entry, once <see cref="AddMagnitudes"/> has run.</summary>
    public Span<double> Magnitudes => new(_magnitudes, Sizes.Padded(Entries));

    /// <summary>Narrow rows count as whole vectors, since they take as long.</summary>
    public static bool Fits(int rows, int inner, int columns) =>
        Math.Max(rows, Math.Max(inner, columns)) <= MaxEntries
        && Sizes.Even(rows) * inner <= MaxEntries
        && Sizes.Even(Math.Max(rows, inner)) * Sizes.Padded(columns) <= MaxEntries;

    public static int SizeFor(in ProductRun run, bool hasMagnitudes)
    {
        var (count, rows, inner, columns) = ShapeOf(run);
        int inputs = Room(count * rows, inner) + Sizes.Padded(count * inner * columns) + Sizes.Padded(count * rows * columns);
        return inputs + ((hasMagnitudes ? 2 : 1) * Room(count * rows, columns));
    }

    /// <summary>Loads the matrices, and computes AB.</summary>
    /// <returns>False if an integer operand needs more than <paramref name="bits"/>, or one of C more than a double.</returns>
    public bool TryMultiply(in ProductRun run, int bits)
    {
        ref readonly Product first = ref run.First;
        bool fits = TryLoad(first.A, run.Strides.A, bits, _a)
            && TryLoad(first.B, run.Strides.B, bits, _b)
            && (first.C is not { } c || TryLoad(c, run.Strides.C, Limbs.MaxBits, _claimed));
        if (fits)
        {
            MultiplyInto(_sums);
        }

        return fits;
    }

    /// <summary>Drops the signs of the operands, and computes |A||B|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddMagnitudes()
    {
        for (double* entries = _a; entries < _claimed; entries += Vector<double>.Count)
        {
            Vector.Abs(Vector.Load(entries)).Store(entries);
        }

        MultiplyInto(_magnitudes);
    }

    /// <summary>Adds the addends of a run of one product to the sums, and to the magnitudes if it has those.</summary>
    /// <returns>False if their sum might not fit a double.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(Matrix[] addends, bool hasMagnitudes)
    {
        double* terms = stackalloc double[Entries];
        foreach (Matrix addend in addends)
        {
            if (!TryLoad(addend, stride: 0, Limbs.MaxBits - Sizes.Log2Up(addends.Length), terms))
            {
                return false;
            }

            for (int i = 0; i < Entries; i++)
            {
                _sums[i] += terms[i];
            }

            for (int i = 0; hasMagnitudes && i < Entries; i++)
            {
                _magnitudes[i] += Math.Abs(terms[i]);
            }
        }

        return true;
    }

    /// <summary>
    /// Once the signs are dropped: the largest entries of the rows of A and the columns of B, which stand in for their norms.
    /// They are no larger, so the resolution can only come out coarser.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (NormRange Rows, NormRange Columns) LargestOfLines()
    {
        var (count, rows, inner, columns) = _shape;
        double* ofRows = stackalloc double[count * rows];
        for (int row = 0; row < count * rows; row++)
        {
            double largest = 0;
            for (double* entry = _a + (row * inner), end = entry + inner; entry < end; entry++)
            {
                largest = double.MaxNative(largest, *entry);
            }

            ofRows[row] = largest;
        }

        // As in the kernel, what a vector writes beyond the columns of one product is overwritten by the next.
        double* ofColumns = stackalloc double[(count * columns) + Vector<double>.Count];
        for (int product = 0; product < count; product++)
        {
            for (int column = 0; column < columns; column += Vector<double>.Count)
            {
                Vector<double> largest = default;
                double* entries = _b + (product * inner * columns) + column;
                for (int l = 0; l < inner; l++, entries += columns)
                {
                    largest = Vector.MaxNative(largest, Vector.Load(entries));
                }

                largest.Store(ofColumns + (product * columns) + column);
            }
        }

        return (NormRange.Of(new(ofRows, count * rows)), NormRange.Of(new(ofColumns, count * columns)));
    }

    private static SmallShape ShapeOf(in ProductRun run) => new(run.Count, run.First.Rows, run.First.Inner, run.First.Columns);

    /// <summary>With what the kernel may read or write beyond the end.</summary>
    private static int Room(int rows, int columns) => Sizes.Padded((rows + 3) * columns) + (2 * Sizes.Lanes);

    private void MultiplyInto(double* products)
    {
        Processor.Active.MultiplySmall(_shape, _a, _b, products);
        new Span<double>(products + Entries, Sizes.Lanes).Clear();
    }

    private bool TryLoad(in Matrix first, int stride, int bits, double* target)
    {
        var limbs = new Limbs(1, bits);
        Layout layout = first.Layout;
        int size = first.Rows * first.Columns;
        bool isOneLine = first.Element is StoredElement && size > 0 && layout.Stride == layout.LineLength;
        if (!isOneLine || (layout.IsColumnMajor && _shape.Count == 1))
        {
            bool fits = true;
            for (int product = 0; product < _shape.Count; product++)
            {
                Matrix matrix = first.ShiftedBy((long)product * stride);
                fits &= first.Element.Pack(matrix, limbs, new Panel(target + (product * size), first.Columns), 0);
            }

            return fits;
        }

        // Each matrix is one line of a larger one, which is read in one go.
        Layout lines = _shape.Count == 1 || stride == size ? new(1, _shape.Count * size, 0) : new(_shape.Count, size, stride);
        Matrix all = first.ShiftedBy(((long)layout.FirstLine * layout.Stride) + layout.FirstPosition).WithLayout(lines);
        return layout.IsColumnMajor
            ? TryLoadByColumns(all, limbs, first.Rows, first.Columns, target)
            : first.Element.Pack(all, limbs, new Panel(target, size), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLoadByColumns(in Matrix all, Limbs limbs, int rows, int columns, double* target)
    {
        int size = rows * columns;
        double* stored = stackalloc double[_shape.Count * size];
        bool fits = all.Element.Pack(all, limbs, new Panel(stored, size), 0);
        for (int entry = 0; entry < size; entry++)
        {
            var (row, column) = Math.DivRem(entry, columns);
            double* source = stored + (column * rows) + row;
            for (nint at = 0, end = _shape.Count * size; at < end; at += size)
            {
                target[at + entry] = source[at];
            }
        }

        return fits;
    }
}
