using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Certify.Kernels.Elements;

namespace Certify.Kernels;

/// <summary>The kernels, compiled for one vector width. This is the only place that chooses a width.</summary>
internal abstract class Processor
{
    // Vector512.IsHardwareAccelerated is false on servers that lower their clock for it, where it still wins for these kernels.
    public static Processor Active { get; } =
        Avx512F.IsSupported ? new Processor<Simd512>()
        : Avx2.IsSupported ? new Processor<Simd256>()
        : Vector128.IsHardwareAccelerated ? new Processor<Simd128>()
        : new Processor<Scalar>();

    public abstract int Lanes { get; }

    /// <summary>The kernels for an element type, or null if it is not supported.</summary>
    public abstract ElementType? ElementOf(Type type);

    /// <inheritdoc cref="Sweep{TSimd}.Run"/>
    public abstract bool Sweep(in Matrix block, Limbs limbs, params ReadOnlySpan<Projection> projections);

    /// <inheritdoc cref="TileKernels{TSimd}.AddColumnSums"/>
    public abstract void AddColumnSums(Tile tile, Panel weights, Panel sums, int vectors);

    public abstract PolynomialBatch NewPolynomialBatch(int size, Limbs limbs);
}

internal sealed class Processor<TSimd> : Processor
    where TSimd : struct, ISimd<TSimd>
{
    public override int Lanes => TSimd.Count;

    public override ElementType? ElementOf(Type type) =>
        type == typeof(int) ? WordElement<int, TSimd>.Instance
        : type == typeof(double) ? RealElement<double, TSimd>.Instance
        : type == typeof(float) ? RealElement<float, TSimd>.Instance
        : type == typeof(long) ? WordElement<long, TSimd>.Instance
        : RarerElementOf(type);

    public override bool Sweep(in Matrix block, Limbs limbs, params ReadOnlySpan<Projection> projections) =>
        Sweep<TSimd>.Run(block, limbs, projections);

    public override void AddColumnSums(Tile tile, Panel weights, Panel sums, int vectors) =>
        TileKernels<TSimd>.AddColumnSums(tile, weights, sums, vectors);

    public override PolynomialBatch NewPolynomialBatch(int size, Limbs limbs) => new PolynomialBatch<TSimd>(size, limbs);

    // Apart from the others, so that a first call with a common type does not load all of these.
    private static ElementType? RarerElementOf(Type type) =>
        type == typeof(byte) ? WordElement<byte, TSimd>.Instance
        : type == typeof(sbyte) ? WordElement<sbyte, TSimd>.Instance
        : type == typeof(short) ? WordElement<short, TSimd>.Instance
        : type == typeof(ushort) ? WordElement<ushort, TSimd>.Instance
        : type == typeof(uint) ? WordElement<uint, TSimd>.Instance
        : type == typeof(ulong) ? WordElement<ulong, TSimd>.Instance
        : type == typeof(nint)
            ? (nint.Size == sizeof(long) ? WordElement<long, TSimd>.Instance : WordElement<int, TSimd>.Instance)
        : type == typeof(nuint)
            ? (nint.Size == sizeof(long) ? WordElement<ulong, TSimd>.Instance : WordElement<uint, TSimd>.Instance)
        : type == typeof(Int128) ? WideElement<Int128>.Instance
        : type == typeof(UInt128) ? WideElement<UInt128>.Instance
        : type == typeof(BigInteger) ? WideElement<BigInteger>.Instance
        : type == typeof(Half) ? RealElement<Half, TSimd>.Instance
        : type == typeof(Complex) ? ComplexElement.Instance
        : type == typeof(bool) ? BooleanElement.Instance
        : null;
}
