namespace Certify.Core;

/// <summary>Bounds on the entries of A, of B and of each addend.</summary>
internal sealed record EntryMeters(EntryMeter Left, EntryMeter Right, EntryMeter Addends);
