using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>A true entry that C's type cannot hold.</summary>
/// <param name="Fact">Which entry, as a sentence.</param>
/// <param name="Remedy">What to do about it.</param>
/// <param name="ExplainsC">Whether C holds what an overflow leaves. If not, the kernel may compute something else.</param>
internal sealed record ResultOverflow(string Fact, string Remedy, bool ExplainsC)
{
    public string Text => $"{Fact} {Remedy}";

    public static ResultOverflow? Find(Evidence evidence, FailedClaim failed)
    {
        StoredElement type = failed.Product.C!.Value.Element.InMemory;
        Mismatch[] tooLarge =
        [
            .. evidence.Known.Where(at => Masks.HasOverflowed(failed.Product, at.Row, at.Column, at.Expected)
                || !type.Holds(type.Representative(at.Expected, failed.Options.Modulus))),
        ];
        if (tooLarge.Length == 0)
        {
            return null;
        }

        return type.Width is { } width ? OfIntegers(tooLarge, type, width, evidence, failed) : OfFloats(tooLarge, type);
    }

    private static ResultOverflow OfFloats(Mismatch[] tooLarge, StoredElement type) => new(
        $"Overflow: the true entry at [{tooLarge[0].Row}, {tooLarge[0].Column}] is outside the range of {type.Name}.",
        "Use a wider result type, or scale the operands.",
        tooLarge.Any(at => !at.Actual.IsFinite || !at.Expected.IsFinite || at.Actual.Size == type.Format?.Largest));

    private static ResultOverflow OfIntegers(
        Mismatch[] tooLarge, StoredElement type, int width, Evidence evidence, FailedClaim failed)
    {
        Mismatch largest = tooLarge.MaxBy(at => ((BigInteger)at.Expected).GetBitLength());
        var value = (BigInteger)largest.Expected;
        long bits = value.GetBitLength() + (type.IsSigned || value.Sign < 0 ? 1 : 0);
        string sign = type.IsSigned || value.Sign > 0 ? "" : "is negative and ";
        string fact =
            $"Overflow: the true entry at [{largest.Row}, {largest.Column}] {sign}needs {bits} bits, " +
            $"and {type.Name} has {width}.";

        // Wrapping is advised only if it would account for every wrong entry.
        var wrapping = Ring.Wrapping(width, type.IsSigned);
        bool hasWrapped = failed.Numbers.Kind == ArithmeticKind.Exact && evidence.Known.All(IsWrapped);
        string setWrapping = failed.Advice.Choose("set Wrapping", "set Wrapping");
        string remedy = hasWrapped
            ? $"Use a wider result type; or, as C holds it modulo 2^{width}, {setWrapping} if that is what you want."
            : "Use a wider result type.";
        return new ResultOverflow(fact, remedy, tooLarge.All(IsWrapped) || tooLarge.All(IsClamped));

        bool IsWrapped(Mismatch at) => wrapping.Canonical((BigInteger)at.Expected) == at.Actual;

        bool IsClamped(Mismatch at) => !type.Holds((BigInteger)at.Actual + ((BigInteger)at.Expected).Sign);
    }
}
