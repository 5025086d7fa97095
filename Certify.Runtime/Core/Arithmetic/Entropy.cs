using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Certify.Core;

/// <summary>Randomness from the system's cryptographic generator, drawn in bulk.</summary>
internal static class Entropy
{
    /// <summary>Fills a span with independent numbers, each exactly uniform on [0, <paramref name="bound"/>).</summary>
    public static void FillBelow(Span<ulong> values, ulong bound)
    {
        // Lemire's method: the high word of draw·bound is uniform once the low words below 2^64 mod bound are rejected.
        ulong rejected = (0 - bound) % bound;
        RandomNumberGenerator.Fill(MemoryMarshal.AsBytes(values));
        foreach (ref ulong value in values)
        {
            ulong high = Math.BigMul(value, bound, out ulong low);
            while (low < rejected)
            {
                RandomNumberGenerator.Fill(MemoryMarshal.AsBytes(new Span<ulong>(ref value)));
                high = Math.BigMul(value, bound, out low);
            }

            value = high;
        }
    }
}
