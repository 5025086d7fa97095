using System.Numerics;

namespace Certify.Core;

/// <summary>
/// <see cref="BigInteger"/>. One long entry would make every limb and every sum of its block as long, so a reader can be told to
/// pack long entries as shorter ones. It still reads them as they are.
/// </summary>
/// <param name="mostBits">Entries that have more are replaced.</param>
/// <param name="shorten">Gives the replacement.</param>
internal sealed class BigIntegerElement(long mostBits, Func<BigInteger, BigInteger> shorten) : WideElement<BigInteger>
{
    public static BigIntegerElement Plain { get; } = new(long.MaxValue, entry => entry);

    /// <summary>The memory that a matrix's entries take beside the matrix; 0 for another type.</summary>
    public static double DigitBytes(in Matrix matrix, Execution execution)
    {
        double bits = 0;
        foreach (Block block in matrix.Element is BigIntegerElement ? matrix.PiecesOfStored() : [])
        {
            execution.ThrowIfCancelled();
            Storage piece = matrix.Stored.Slice(block).Storage;
            for (int line = 0; line < piece.Layout.Lines; line++)
            {
                foreach (BigInteger entry in piece.Line<BigInteger>(line))
                {
                    bits += entry.GetBitLength();
                }
            }
        }

        return bits / 8;
    }

    public override BigInteger AsPacked(BigInteger entry) => entry.GetBitLength() > mostBits ? shorten(entry) : entry;

    /// <remarks>An or of all entries would take the time of the longest for each of them.</remarks>
    public override int MagnitudeBits(in Matrix source)
    {
        long bits = 0;
        for (int line = 0; line < source.Layout.Lines; line++)
        {
            foreach (BigInteger entry in source.Storage.Line<BigInteger>(line))
            {
                bits = Math.Max(bits, AsPacked(entry).GetBitLength());
            }
        }

        return checked((int)bits);
    }
}
