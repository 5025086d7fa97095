namespace Certify.Core;

/// <summary>
/// Turns entries of type <typeparamref name="T"/> into one limb, a vector at a time, for <see cref="Packing"/>.
/// </summary>
internal interface IConversion<T, TSimd>
    where TSimd : struct, ISimd<TSimd>
{
    /// <summary>Whether every entry so far has fitted.</summary>
    bool AllFit { get; }

    TSimd Convert(ref T entries);
}
