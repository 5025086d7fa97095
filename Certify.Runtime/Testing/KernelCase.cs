namespace Certify.Testing;

/// <summary>One shape with one draw of data. With the same options, it always gives a kernel the same arguments.</summary>
/// <param name="Rows">m, the height of A and of C.</param>
/// <param name="Inner">k, the width of A and the height of B.</param>
/// <param name="Columns">n, the width of B and of C.</param>
/// <param name="Data">One kind of entries.</param>
/// <param name="Seed">Which draw of them.</param>
public readonly record struct KernelCase(
    int Rows, int Inner, int Columns, KernelData Data = KernelData.SmallIntegers, int Seed = 0)
{
    /// <summary>Whether it has no term to add up.</summary>
    internal bool IsEmpty => Rows == 0 || Inner == 0 || Columns == 0;

    internal string Shape => $"{Rows}×{Inner} · {Inner}×{Columns}";

    /// <summary>m, k or n.</summary>
    internal int SizeOf(int dimension) => dimension switch
    {
        0 => Rows,
        1 => Inner,
        _ => Columns,
    };

    internal KernelCase WithSize(int dimension, int size) => dimension switch
    {
        0 => this with { Rows = size },
        1 => this with { Inner = size },
        _ => this with { Columns = size },
    };
}
