using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>A private copy of B, or of a batch of them, with a check for each.</summary>
internal sealed class PreparedMatrix(MatrixCopy copy, CertifyOptions options)
{
    private readonly PreparedCheck?[] _checks = new PreparedCheck?[copy.Matrices.Layout.Distinct.Count];
    private string? _digest;
    private StrongBox<ExponentRange>? _exponents;

    public MatrixBatch B => copy.Matrices;

    /// <summary>How many secrets have been drawn.</summary>
    public int Renewals => _checks.Sum(check => check?.Renewals ?? 0);

    public string Digest(Execution execution) => _digest ??= MatrixDigest.Of(B, execution);

    /// <summary>Of all its matrices together.</summary>
    public ExponentRange Exponents(Execution execution)
    {
        if (_exponents is null)
        {
            BatchLayout distinct = B.Layout.Distinct;
            IEnumerable<Matrix> all = Enumerable.Range(0, distinct.Count).Select(i => B.First.ShiftedBy(distinct.OffsetOf(i)));
            ExponentRange[] ranges = [.. all.Select(matrix => ExponentRange.Of(matrix, execution))];
            _exponents = new(new ExponentRange(ranges.Min(range => range.Least), ranges.Max(range => range.Most)));
        }

        return _exponents.Value;
    }

    /// <summary>Draws the secrets that plain products need, before the first one comes.</summary>
    public void Prepare(Planner planner, Execution execution)
    {
        // The small matrices of a batch may never need a secret.
        bool isWorthIt = B.First.StoredEntries > (B.Layout.Count == 1 ? 0 : SmallProducts.MaxEntries);
        BatchLayout distinct = B.Layout.Distinct;
        for (int index = 0; isWorthIt && index < distinct.Count; index++)
        {
            long offset = distinct.OffsetOf(index);
            CheckAt(offset).Prepare(B.First.ShiftedBy(offset), planner, execution);
        }
    }

    /// <summary>For the matrix that starts so many entries into the copy.</summary>
    public PreparedCheck CheckAt(long offset)
    {
        long index = offset == 0 ? 0 : offset / (long)B.First.StoredEntries;
        return Volatile.Read(ref _checks[index])
            ?? Interlocked.CompareExchange(ref _checks[index], new PreparedCheck(options), null)
            ?? _checks[index]!;
    }
}
