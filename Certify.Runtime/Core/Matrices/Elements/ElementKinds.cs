namespace Certify.Core;

/// <summary>An element type whose entries are integers.</summary>
internal interface IIntegerElement
{
    /// <summary>The least b with −2^b ≤ x &lt; 2^b for every entry x of a dense matrix.</summary>
    int MagnitudeBits(in Matrix source);
}

/// <summary>An element type that is so cheap to convert that its entries can be multiplied where they lie.</summary>
internal interface IStreamedElement
{
    /// <summary>Adds entries that are one limb each to projections, without packing them.</summary>
    /// <param name="source">
    /// Stored by rows. Its width is a multiple of <see cref="Sizes.Lanes"/>, and for sums of columns its height is one of four.
    /// </param>
    /// <param name="bits">The capacity of the limb.</param>
    /// <param name="projections">Weighted sums, or sums of squares.</param>
    /// <returns>As <see cref="ElementType.Pack"/>.</returns>
    bool Stream(in Matrix source, int bits, ReadOnlySpan<Projection> projections);
}

/// <summary>An integer type of up to 64 bits.</summary>
internal interface IWordElement : IStreamedElement
{
    /// <summary>Writes the entries of a matrix that is stored by rows modulo 2^32, two to a double.</summary>
    void PackWords(in Matrix source, Panel target);
}
