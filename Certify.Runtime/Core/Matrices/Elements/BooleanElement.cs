using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary><see cref="bool"/>, whose values are 0 and 1.</summary>
internal sealed class BooleanElement : StoredElement<bool>
{
    public static ElementType Instance { get; } = new BooleanElement();

    /// <summary>Packs the bytes that the entries are stored as, of which any but 0 is true.</summary>
    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride) =>
        WordElement<byte, Scalar>.Instance.Pack(source, limbs, target, limbStride);

    public override EntryValue Add(EntryValue left, EntryValue right) => left != 0 ? left : right;

    protected override EntryValue ToValue(bool entry) => Unsafe.BitCast<bool, byte>(entry) != 0 ? 1 : 0;

    protected override bool TryConvert(EntryValue value, out bool entry)
    {
        entry = value != 0;
        return true;
    }

    protected override void WriteCanonical(bool entry, Span<byte> target) =>
        target[0] = Unsafe.BitCast<bool, byte>(entry) != 0 ? (byte)1 : (byte)0;
}
