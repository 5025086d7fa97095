using System.Diagnostics.CodeAnalysis;

namespace Cluster;

/// <summary>The hardware of one silo. A faulty one flips a bit in some products, and stops early on the others.</summary>
public sealed class Machine(bool isFaulty)
{
    private readonly Lock _fetch = new();
    private Task<Block>? _b;
    private int _products;

    /// <summary>B crosses the network once for each silo, not once for each panel.</summary>
    public Task<Block> RightOperand(IOperandGrain source)
    {
        lock (_fetch)
        {
            return _b ??= source.Load();
        }
    }

    [SuppressMessage("Reliability", "CERT001", Justification = "The coordinator checks it, on hardware that is trusted.")]
    public Block Multiply(Block a, Block b)
    {
        bool stopsEarly = isFaulty && Interlocked.Increment(ref _products) % 4 == 2;
        int terms = stopsEarly ? a.Columns - 8 : a.Columns;
        int[] c = new int[a.Rows * b.Columns];
        for (int i = 0; i < a.Rows; i++)
        {
            for (int k = 0; k < terms; k++)
            {
                for (int j = 0; j < b.Columns; j++)
                {
                    c[(i * b.Columns) + j] += a.Entries[(i * a.Columns) + k] * b.Entries[(k * b.Columns) + j];
                }
            }
        }

        if (isFaulty && !stopsEarly)
        {
            c[Random.Shared.Next(c.Length)] ^= 1 << Random.Shared.Next(32);
        }

        return new Block(a.Rows, b.Columns, c);
    }
}
