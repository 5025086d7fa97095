namespace Certify.Core;

/// <summary>The formats that a kernel may have worked in: those that the options state, or else what the types suggest.</summary>
internal readonly struct KernelFormats
{
    public KernelFormats(in Product product, CertifyOptions options)
        : this(product.A.Element.Source.Format, product.B.Element.Source.Format, product.C?.Element.Format, options)
    {
        Scaling = (product.A.Element.Scaling, product.B.Element.Scaling, Core.Scaling.None);
        (Parts, Addends) = (product.Parts, product.Addends.Length);
        LongIntegers = (IsLong(product.A) ? 1 : 0) + (IsLong(product.B) ? 1 : 0);
        foreach (Matrix addend in product.Addends)
        {
            ConvertedAddends += addend.Element.Source.Format is { } format && Sums.Holds(format) ? 0 : 1;
            LongIntegers += IsLong(addend) ? 1 : 0;
            Scaling = Scaling with { Addends = Scaling.Addends.And(addend.Element.Scaling) };
        }

        // A kernel may apply a factor to an operand before it narrows that, and the result has all the bits of a double.
        if (Scaling.Left.Steps + Scaling.Right.Steps > 0 && NumberFormat.Of(options.OperandFormat) is { } operands)
        {
            (Operands, NarrowedOperands) = (operands, 2);
        }
    }

    /// <param name="left">A's format; null for integers, which a kernel converts to that of the other matrices.</param>
    /// <param name="right">The same for B.</param>
    /// <param name="c">C's; null if there is no C.</param>
    public KernelFormats(NumberFormat? left, NumberFormat? right, NumberFormat? c, CertifyOptions options)
    {
        bool areIntegers = left is null && right is null;
        HasExactSums = areIntegers && options is { SumFormat: FloatFormat.Default, OperandFormat: FloatFormat.Default };
        NumberFormat a = left ?? right ?? Finer(c ?? NumberFormat.Double, NumberFormat.Single);
        NumberFormat b = right ?? a;
        Left = a;
        Right = b;
        Stored = c ?? Finer(a, b);
        if (HasExactSums)
        {
            Sums = a;
            Products = a;
        }
        else if (options.SumFormat == FloatFormat.Default && IsSummedAsItIs(a) && IsSummedAsItIs(b) && IsSummedAsItIs(Stored))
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

        IsMixed |= !HasExactSums && (left is null || right is null);
        RoundedResult = c is null || c.Holds(Sums) ? null : c;
        if (NumberFormat.Of(options.OperandFormat) is { } operands)
        {
            NarrowedOperands = (operands.Holds(left ?? NumberFormat.Double) ? 0 : 1)
                + (operands.Holds(right ?? NumberFormat.Double) ? 0 : 1);
            Operands = NarrowedOperands > 0 ? operands : null;
        }
    }

    /// <summary>Whether integers are summed exactly, so that only what is done to a finished sum is rounded.</summary>
    public bool HasExactSums { get; }

    /// <summary>The factors and zero points of A, of B, and of all the addends.</summary>
    public (Scaling Left, Scaling Right, Scaling Addends) Scaling { get; }

    /// <summary>How many of those there are.</summary>
    public int Factors => Scaling.Left.Steps + Scaling.Right.Steps + Scaling.Addends.Steps;

    /// <summary>2 if any matrix is complex, or else 1.</summary>
    public int Parts { get; }

    public int Addends { get; }

    /// <summary>How many of the addends are rounded on their way to <see cref="Sums"/>.</summary>
    public int ConvertedAddends { get; }

    /// <summary>How many matrices have integers that a double may not hold, so that the check itself rounds them.</summary>
    public int LongIntegers { get; }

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

    /// <summary>What sums are formed in, and factors and addends applied in.</summary>
    public NumberFormat Sums { get; }

    /// <summary>What a finished sum is rounded to; null if C holds it as it is.</summary>
    public NumberFormat? RoundedResult { get; }

    private static bool IsLong(in Matrix matrix) =>
        matrix.Element.Source is { IsInteger: true, Width: null or > Limbs.ExactBits };

    /// <summary>Whether ordinary code has arithmetic of its own for the format. The narrower ones only store numbers.</summary>
    private static bool IsSummedAsItIs(NumberFormat format) => format.Holds(NumberFormat.Half);

    private static NumberFormat Finer(NumberFormat left, NumberFormat right) => left.Precision >= right.Precision ? left : right;

    private static NumberFormat Coarser(NumberFormat left, NumberFormat right) =>
        left.Precision <= right.Precision ? left : right;
}
