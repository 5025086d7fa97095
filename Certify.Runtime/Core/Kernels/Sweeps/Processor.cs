using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Certify.Core;

/// <summary>The kernels, compiled for one vector width. This is the only place that chooses a width.</summary>
internal abstract class Processor
{
    public static Processor Active { get; } = Widest();

    public abstract int Lanes { get; }

    /// <summary>The kernels for an element type, or null if it is not supported.</summary>
    public abstract ElementType? ElementOf(Type type);

    /// <summary>The kernels for entries in a format, or null if nothing is stored in it.</summary>
    public abstract ElementType? ElementOf(FloatFormat format, bool isComplex);

    /// <summary>The kernels for entries of a type that are read as a format, or null if they are not supported.</summary>
    public ElementType? ElementOf(Type type, FloatFormat format) => NumberFormat.Of(format) is { } number
        ? ElementOf(format, isComplex: 8 * RuntimeHelpers.SizeOf(type.TypeHandle) > number.Bits)
        : ElementOf(type);

    /// <inheritdoc cref="Sweep{TSimd}.Run"/>
    public abstract bool Sweep(in Matrix block, Limbs limbs, params ReadOnlySpan<Projection> projections);

    /// <summary>The same for a block that may be sparse, which shares its work among the threads by itself.</summary>
    public bool Sweep(in Matrix block, Limbs limbs, Projection[] projections, Execution execution) =>
        block.IsSparse ? SparseSweep.Run(block, limbs, projections, execution) : Sweep(block, limbs, projections);

    /// <inheritdoc cref="WordSweep{TSimd}.Run"/>
    public abstract void SweepWords(in Matrix block, params ReadOnlySpan<Projection> projections);

    /// <inheritdoc cref="SmallKernel{TSimd}.Multiply"/>
    public abstract unsafe void MultiplySmall(SmallShape shape, double* a, double* b, double* products);

    /// <inheritdoc cref="PrimeLanes{TSimd}.MultiplyAdd"/>
    public abstract unsafe void MultiplyAdd(double prime, ulong* left, ulong* right, ulong* addends, ulong* results, int length);

    public abstract PolynomialBatch NewPolynomialBatch(int size, Limbs limbs);

    private static Processor Widest()
    {
        // Vector512.IsHardwareAccelerated is false on servers that lower their clock for it, where it still wins here.
        if (Avx512F.IsSupported)
        {
            return new Processor<Simd512>();
        }

        if (Avx2.IsSupported)
        {
            return new Processor<Simd256>();
        }

        return Vector128.IsHardwareAccelerated ? new Processor<Simd128>() : new Processor<Scalar>();
    }
}

internal sealed class Processor<TSimd> : Processor
    where TSimd : struct, ISimd<TSimd>
{
    public override int Lanes => TSimd.Count;

    public override ElementType? ElementOf(Type type) => ElementTypes<TSimd>.Of(type);

    public override ElementType? ElementOf(FloatFormat format, bool isComplex) => ElementTypes<TSimd>.Of(format, isComplex);

    public override bool Sweep(in Matrix block, Limbs limbs, params ReadOnlySpan<Projection> projections) =>
        Sweep<TSimd>.Run(block, limbs, projections);

    public override void SweepWords(in Matrix block, params ReadOnlySpan<Projection> projections) =>
        WordSweep<TSimd>.Run(block, projections);

    public override unsafe void MultiplySmall(SmallShape shape, double* a, double* b, double* products) =>
        SmallKernel<TSimd>.Multiply(shape, a, b, products);

    public override unsafe void MultiplyAdd(
        double prime, ulong* left, ulong* right, ulong* addends, ulong* results, int length) =>
        new PrimeLanes<TSimd>(prime).MultiplyAdd(left, right, addends, results, length);

    public override PolynomialBatch NewPolynomialBatch(int size, Limbs limbs) => new PolynomialBatch<TSimd>(size, limbs);
}
