using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>An integer element type that a test picks at run time.</summary>
internal abstract class IntegerType(int width, bool isSigned)
{
    public static IntegerType Int { get; } = new Typed<int>(32, true);

    public static IntegerType Long { get; } = new Typed<long>(64, true);

    /// <summary>Its width bounds only the operands that tests make.</summary>
    public static IntegerType Big { get; } = new Typed<BigInteger>(200, true);

    public static IntegerType[] Fixed { get; } =
    [
        new Typed<sbyte>(8, true), new Typed<byte>(8, false), new Typed<short>(16, true), new Typed<ushort>(16, false),
        Int, new Typed<uint>(32, false), Long, new Typed<ulong>(64, false),
        new Typed<nint>(8 * nint.Size, true), new Typed<nuint>(8 * nint.Size, false),
        new Typed<Int128>(128, true), new Typed<UInt128>(128, false),
    ];

    public static IntegerType[] All { get; } = [.. Fixed, Big];

    public int Width => width;

    public BigInteger Min { get; } = isSigned ? -(BigInteger.One << (width - 1)) : 0;

    public BigInteger Max { get; } = (BigInteger.One << (isSigned ? width - 1 : width)) - 1;

    public bool Holds(BigInteger[,] entries) =>
        this == Big || entries.Cast<BigInteger>().All(entry => entry >= Min && entry <= Max);

    public BigInteger Wrap(BigInteger value) => Oracle.Mod(value - Min, Max - Min + 1) + Min;

    /// <summary>
    /// Entries of one random size, or extremes, or small ones with a few outliers that defeat any guess at a bound.
    /// </summary>
    public BigInteger[,] Entries(Random random, int rows, int columns)
    {
        int style = random.Next(5), bits = random.Next(1, width + 1);
        BigInteger extreme = random.Pick(Min, Max);
        return Grid.Of(rows, columns, (_, _) => style switch
        {
            0 => extreme,
            1 => random.Pick(Min, Max),
            2 => random.Next(50) == 0 ? Wrap(random.Bits(width)) : random.Next(3),
            _ => Wrap(random.Bits(bits) - (Min.IsZero ? 0 : BigInteger.One << (bits - 1))),
        });
    }

    public abstract IntegerMatrix Store(Random random, BigInteger[,] entries);

    private sealed class Typed<T>(int width, bool isSigned) : IntegerType(width, isSigned)
        where T : IBinaryInteger<T>
    {
        public override IntegerMatrix Store(Random random, BigInteger[,] entries) =>
            new Matrix(random.Store(entries.As<T>(), T.CreateChecked(Max - 2)));

        private sealed class Matrix(Stored<T> stored) : IntegerMatrix
        {
            public override WritableMatrixView View => stored.View;

            public override BigInteger[,] Read() => stored.View.ToArray().Big();
        }
    }
}

internal abstract class IntegerMatrix
{
    public abstract WritableMatrixView View { get; }

    public abstract BigInteger[,] Read();
}
