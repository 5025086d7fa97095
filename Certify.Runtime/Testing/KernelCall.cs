namespace Certify.Testing;

/// <summary>The arguments of one call to a kernel, which must make C = AB.</summary>
/// <remarks>
/// Each matrix starts at index 0 of its array, and is stored by rows unless the options say otherwise. An array may be longer
/// than its matrix, so take the sizes from here and not from its length.
/// </remarks>
public sealed class KernelCall<TA, TB, TC>
{
    internal KernelCall(KernelCase shape, Buffer<TA> a, Buffer<TB> b, Buffer<TC> c)
    {
        (Rows, Inner, Columns) = (shape.Rows, shape.Inner, shape.Columns);
        (A, B, C) = ((TA[])a.Array, (TB[])b.Array, (TC[])c.Array);
        (StrideA, StrideB, StrideC) = (a.Stride, b.Stride, c.Stride);
    }

    /// <summary>m, the height of A and of C.</summary>
    public int Rows { get; }

    /// <summary>k, the width of A and the height of B.</summary>
    public int Inner { get; }

    /// <summary>n, the width of B and of C.</summary>
    public int Columns { get; }

    /// <summary>The left operand.</summary>
    public TA[] A { get; }

    /// <summary>The right operand.</summary>
    public TB[] B { get; }

    /// <summary>Where the product goes. Unless the kernel accumulates, it holds values that must not be read.</summary>
    public TC[] C { get; }

    /// <summary>The entries from one row of A to the next, or from one column if it is stored by columns.</summary>
    public int StrideA { get; }

    /// <summary>The same for B.</summary>
    public int StrideB { get; }

    /// <summary>The same for C.</summary>
    public int StrideC { get; }
}
