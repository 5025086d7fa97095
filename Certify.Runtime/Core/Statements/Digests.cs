namespace Certify.Core;

/// <summary>The seal of a certificate. There is no digest of C where the call had no C.</summary>
internal sealed record Digests(string A, string B, string? C = null);
