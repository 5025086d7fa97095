namespace Certify.Core;

/// <summary>Tiny plain products of a batch, whose matrices each lie a fixed distance after those of the one before.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Count">How many there are; at most <see cref="MostProducts"/>.</param>
/// <param name="Strides">The distances, in entries.</param>
internal readonly record struct ProductRun(Product First, int Count, (int A, int B, int C) Strides)
{
    public const int MostProducts = 64;

    /// <summary>A product with more entries in one matrix fills the vector lanes well enough by itself.</summary>
    private const int MostEntries = 64;

    /// <summary>The doubles that <see cref="TryLoad(int, double*)"/> needs.</summary>
    public int Size => MostProducts * (int)(((First.Rows + First.Columns) * First.Inner) + First.Entries);

    public static bool Serves(in Product product) => product is { IsSparse: false, Parts: 1, Addends: [], Entries: > 0 }
        && Math.Max(product.Entries, (long)Math.Max(product.Rows, product.Columns) * product.Inner) <= MostEntries;

    /// <summary>Writes A, B and C over zeros, row by row, with each entry of all the products side by side.</summary>
    /// <returns>False if an integer operand needs more than <paramref name="bits"/>.</returns>
    public unsafe bool TryLoad(int bits, double* target)
    {
        double* b = target + (First.Rows * First.Inner * MostProducts);
        double* c = b + (First.Inner * First.Columns * MostProducts);
        return TryLoad(First.A, Strides.A, bits, target)
            && TryLoad(First.B, Strides.B, bits, b)
            && (First.C is not { } claimed || TryLoad(claimed, Strides.C, Limbs.MaxBits, c));
    }

    private unsafe bool TryLoad(in Matrix first, int stride, int bits, double* target)
    {
        // A line of each product makes a column of one matrix, which is packed in one call.
        Layout layout = first.Layout;
        bool isOneLine = !layout.IsColumnMajor && layout.Stride == layout.LineLength;
        var (lines, length) = isOneLine ? (1, layout.Lines * layout.LineLength) : (layout.Lines, layout.LineLength);
        var (lineStep, step) = layout.IsColumnMajor ? (1, first.Columns) : (first.Columns, 1);
        for (int line = 0; line < lines; line++)
        {
            long start = ((long)(layout.FirstLine + line) * layout.Stride) + layout.FirstPosition;
            Matrix lanes = first.ShiftedBy(start).WithLayout(new Layout(Count, length, stride, IsColumnMajor: true));
            var panel = new Panel(target + (line * lineStep * MostProducts), step * MostProducts);
            if (!first.Element.Pack(lanes, new Limbs(1, bits), panel, 0))
            {
                return false;
            }
        }

        return true;
    }
}
