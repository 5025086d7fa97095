namespace Certify.Core;

/// <summary>What an exact algorithm must establish.</summary>
/// <param name="MaxErrors">t, up to which it must be certain.</param>
/// <param name="SecurityBits">Its guard against more.</param>
/// <param name="FindsAll">Whether that must hold for C once the entries that it reports are repaired.</param>
internal readonly record struct Demand(long MaxErrors, int SecurityBits, bool FindsAll = false);
