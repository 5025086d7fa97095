using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>Whether all entries of a dense matrix that is not empty are equal, NaN to NaN.</summary>
internal static class Uniformity
{
    public static bool Holds(in Matrix matrix)
    {
        Matrix byRows = matrix.Layout.IsColumnMajor ? matrix.Transpose() : matrix;
        return byRows.Element.Size switch
        {
            _ when byRows.Element is BigIntegerElement => Holds<BigInteger>(byRows),
            sizeof(byte) => Holds<byte>(byRows),
            sizeof(ushort) => Holds<ushort>(byRows),
            sizeof(uint) => Holds<uint>(byRows),
            sizeof(ulong) => Holds<ulong>(byRows),
            _ => Holds<(ulong, ulong)>(byRows),
        };
    }

    /// <summary>Entries are compared by their bits, and only where those differ, as for 0 and −0, by their values.</summary>
    private static bool Holds<TBits>(in Matrix byRows)
        where TBits : IEquatable<TBits>
    {
        TBits first = byRows.Storage.Line<TBits>(0)[0];
        for (int row = 0; row < byRows.Rows; row++)
        {
            ReadOnlySpan<TBits> line = byRows.Storage.Line<TBits>(row);
            for (int column = line.IndexOfAnyExcept(first); column >= 0 && column < line.Length; column++)
            {
                if (!line[column].Equals(first) && byRows[row, column] != byRows[0, 0])
                {
                    return false;
                }
            }
        }

        return true;
    }
}
