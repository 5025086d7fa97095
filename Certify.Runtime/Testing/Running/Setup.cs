namespace Certify.Testing;

/// <summary>How the matrices of one call lie in their arrays, and what is around them.</summary>
/// <param name="IsPadded">Whether the strides are longer than the lines.</param>
/// <param name="HasTails">Whether the arrays go on after their matrices, so that an overrun stays inside them.</param>
/// <param name="PoisonsPadding">Whether the operands have poison around them, and not zeros.</param>
/// <param name="PoisonsResult">Whether C starts as poison, and not as zeros. It plays no part if the kernel adds to C.</param>
internal readonly record struct Setup(bool IsPadded, bool HasTails, bool PoisonsPadding, bool PoisonsResult)
{
    /// <summary>
    /// The calls that a case takes. The last has arrays that end with their matrices, so that the kernel's own bounds checks
    /// speak; by then the others have shown that it does not write past them.
    /// </summary>
    public static Setup[] For(KernelTestOptions options, bool isFlat)
    {
        bool hasTails = isFlat && !options.ExactLengths;
        var poisoned = new Setup(IsPadded: false, hasTails, PoisonsPadding: true, PoisonsResult: true);
        var plain = new Setup(IsPadded: false, HasTails: false, PoisonsPadding: false, PoisonsResult: false);
        return options.Strided ? [poisoned with { IsPadded = true }, poisoned, plain] : [poisoned, plain];
    }
}
