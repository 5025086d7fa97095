using System.Numerics;

namespace Certify.Core;

/// <summary>The checksums of the rows of D, or of its columns. Nearly all are zero, so only the failing lines are kept.</summary>
/// <param name="weights">For the entries of a line. It takes them over.</param>
/// <param name="lines">How many there are.</param>
/// <param name="vectors">The checksums of each.</param>
/// <param name="capacity">If more lines than this fail, it keeps only which they are.</param>
internal sealed class LineChecksums(CodeWeights weights, int lines, int vectors, int capacity) : IDisposable
{
    private readonly Dictionary<int, BigInteger[]> _values = [];
    private bool[]? _isFailing;
    private Coverage _recorded = new(lines, vectors);

    public CodeWeights Weights { get; } = weights;

    /// <summary>Whether it has the values, which a repair needs.</summary>
    public bool HasValues => _isFailing is null;

    /// <summary>The lines, in order, that certainly hold an error that has not been removed.</summary>
    public List<int> Failing() =>
        _isFailing is { } marks ? [.. Enumerable.Range(0, lines).Where(line => marks[line])] : [.. _values.Keys.Order()];

    public void RequireComplete() => _recorded.RequireComplete();

    /// <summary>Null unless every checksum of every line has been recorded and is zero.</summary>
    public Acceptance? TryAccept(int entriesPerLine) =>
        HasValues && _values.Count == 0 ? Acceptance.Of(_recorded, entriesPerLine) : null;

    /// <summary>Takes the sums, reduced in the ring, of some vectors from <paramref name="firstVector"/> on.</summary>
    public void Record(IntegerVectors sums, int firstVector, Execution execution)
    {
        List<int> failing = sums.Support(..);
        _recorded.Add(new Block(0, firstVector, sums.Length, sums.Count));
        if (HasValues && _values.Count + failing.Count(line => !_values.ContainsKey(line)) > capacity)
        {
            _isFailing = new bool[lines];
            failing.AddRange(_values.Keys);
            _values.Clear();
        }

        foreach (int line in failing)
        {
            execution.ThrowIfCancelled();
            if (_isFailing is not null)
            {
                _isFailing[line] = true;
                continue;
            }

            BigInteger[] values = Of(line);
            _values[line] = values;
            for (int vector = 0; vector < sums.Count; vector++)
            {
                values[firstVector + vector] = sums[vector, line];
            }
        }
    }

    /// <summary>The checksums of a line if one of its errors were removed. It changes nothing, so threads can call it.</summary>
    public BigInteger[] Without(BigInteger[] checksums, int position, BigInteger difference, Ring ring) =>
        [.. checksums.Zip(Weights.At(position), (checksum, weight) => ring.Canonical(checksum - (difference * weight)))];

    public BigInteger[] Of(int line) => _values.GetValueOrDefault(line) ?? new BigInteger[vectors];

    public void Remove(int line, int position, BigInteger difference, Ring ring)
    {
        BigInteger[] rest = Without(Of(line), position, difference, ring);
        if (Array.TrueForAll(rest, checksum => checksum.IsZero))
        {
            _values.Remove(line);
        }
        else
        {
            _values[line] = rest;
        }
    }

    public void Dispose() => Weights.Dispose();
}
