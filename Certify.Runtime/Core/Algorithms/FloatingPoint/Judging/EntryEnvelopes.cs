using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// Gives each entry the envelope of its own terms and factors, so that one long sum or one tiny scale loosens no other entry.
/// </summary>
internal sealed class EntryEnvelopes(Envelope widest, LineFactors? factors)
{
    private readonly Envelope _widest = widest;
    private readonly Dictionary<int, Envelope> _ofSums = [];

    /// <summary>All but its underflow is right for every entry with so many products.</summary>
    /// <param name="products">Null in a dense product, where any thread may ask.</param>
    public ref readonly Envelope OfSum(int? products)
    {
        if (products is not { } count)
        {
            return ref _widest;
        }

        ref Envelope envelope = ref CollectionsMarshal.GetValueRefOrAddDefault(_ofSums, count, out bool exists);
        if (!exists)
        {
            envelope = _widest.OfSum(count);
        }

        return ref envelope;
    }

    public Envelope Of(in Doubt entry) =>
        factors is null ? OfSum(entry.Products) : OfSum(entry.Products).WithFactors(factors.At(entry.Row, entry.Column));
}
