namespace Certify.Core;

/// <summary>A private copy of B, or of a batch of them, with a secret for each.</summary>
internal sealed class FixedOperand(MatrixCopy copy, CertifyOptions options)
{
    private readonly SecretKeeper?[] _keepers = new SecretKeeper?[copy.Matrices.Layout.Distinct.Count];
    private string? _digest;

    public MatrixBatch B => copy.Matrices;

    /// <summary>How many secrets have been drawn.</summary>
    public int Renewals => _keepers.Sum(keeper => keeper?.Renewals ?? 0);

    public string Digest(Execution execution) => _digest ??= MatrixDigest.Of(B, execution);

    /// <summary>For the matrix that starts so many entries into the copy.</summary>
    public SecretKeeper KeeperAt(long offset)
    {
        long index = offset == 0 ? 0 : offset / (long)B.First.StoredEntries;
        return Volatile.Read(ref _keepers[index])
            ?? Interlocked.CompareExchange(ref _keepers[index], new SecretKeeper(options), null)
            ?? _keepers[index]!;
    }
}
