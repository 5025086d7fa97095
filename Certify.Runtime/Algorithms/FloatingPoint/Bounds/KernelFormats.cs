using Certify.Matrices.Elements;

namespace Certify.Algorithms.FloatingPoint;

/// <summary>The formats that a kernel may have worked in: those that the options state, or else what the types suggest.</summary>
internal readonly struct KernelFormats
{
    public KernelFormats(in Product product, CertifyOptions options)
        : this(product.A.Element.Format!, product.B.Element.Format!, product.C?.Element.Format, options)
    {
    }

    public KernelFormats(NumberFormat a, NumberFormat b, NumberFormat? c, CertifyOptions options)
    {
        Left = a;
        Right = b;
        Stored = c ?? Finer(a, b);
        if (options.SumFormat == FloatFormat.Default && IsSummedAsItIs(a) && IsSummedAsItIs(b) && IsSummedAsItIs(Stored))
        {
            // Products may be formed in the coarsest of the three types. Sums may be formed in C's type, or in that of the finer
            // operand; but whoever asks for a result wider than Half sums in at least float.
            Products = Coarser(Coarser(a, b), Stored);
            Sums = Coarser(Stored, Finer(Finer(a, b), NumberFormat.Single));
            IsMixed = a != Stored || b != Stored;
        }
        else
        {
            Sums = NumberFormat.Of(options.SumFormat) ?? NumberFormat.Single;
            Products = Sums;
            IsMixed = !Sums.Holds(a) || !Sums.Holds(b);
        }

        RoundedResult = c is null || c.Holds(Sums) ? null : c;
        if (NumberFormat.Of(options.OperandFormat) is { } operands)
        {
            NarrowedOperands = (operands.Holds(a) ? 0 : 1) + (operands.Holds(b) ? 0 : 1);
            Operands = NarrowedOperands > 0 ? operands : null;
        }
    }

    public NumberFormat Left { get; }

    public NumberFormat Right { get; }

    /// <summary>C's format, or the finer operand's where there is no C.</summary>
    public NumberFormat Stored { get; }

    /// <summary>What the operands are first rounded or cut to; null if that changes neither.</summary>
    public NumberFormat? Operands { get; }

    /// <summary>How many of the two operands that can change.</summary>
    public int NarrowedOperands { get; }

    public NumberFormat Products { get; }

    /// <summary>Whether two factors and their product may each be rounded to <see cref="Products"/>.</summary>
    public bool IsMixed { get; }

    public NumberFormat Sums { get; }

    /// <summary>What a finished sum is rounded to; null if C holds it as it is.</summary>
    public NumberFormat? RoundedResult { get; }

    /// <summary>Whether ordinary code has arithmetic of its own for the format. The narrower ones only store numbers.</summary>
    private static bool IsSummedAsItIs(NumberFormat format) => format.Holds(NumberFormat.Half);

    private static NumberFormat Finer(NumberFormat left, NumberFormat right) => left.Precision >= right.Precision ? left : right;

    private static NumberFormat Coarser(NumberFormat left, NumberFormat right) =>
        left.Precision <= right.Precision ? left : right;
}
