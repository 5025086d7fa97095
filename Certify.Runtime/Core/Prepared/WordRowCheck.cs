using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>
/// A <see cref="RowCheck"/> for the common case, without allocating: dense matrices of words that pass. It only ever accepts.
/// After a null, the row check itself says whether and where the product fails.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It lives as long as the secret, which is left to the collector.")]
internal sealed class WordRowCheck
{
    private const int RowsPerPiece = 32;

    /// <summary>Sums below 2^this, of which there are at most 16, add up without overflow.</summary>
    private const int MostSumBits = 122;
    private const int MostAddends = 14;

    /// <summary>A is seldom narrower than this, whatever B is.</summary>
    private const int LeastLeftBits = 8;
    private const int MostRightBits = 64;

    private readonly Ring _ring;
    private readonly int _vectors;
    private readonly PackedWeights _weights;
    private readonly PackedWeights _projected;

    private WordRowCheck(RowCheck check, Ring ring, int leftBits, int resultBits)
    {
        _ring = ring;
        _vectors = check.Weights.Count;
        _weights = new PackedWeights(check.Weights, resultBits);
        _projected = new PackedWeights(check.Projected, leftBits);
    }

    /// <returns>Null if B's entries are too long, or if it would take more than so many bytes.</returns>
    public static WordRowCheck? TryPrepare(RowCheck check, Ring ring, int rightBits, double mostBytes)
    {
        if (rightBits > MostRightBits)
        {
            return null;
        }

        // A's entries are expected to be like B's, and their sums to grow as random ones do.
        int leftBits = Math.Max(rightBits, LeastLeftBits);
        int resultBits = leftBits + rightBits + (Sizes.Log2Up(check.Projected.Vectors.Length) / 2);
        double bytes = PackedWeights.BytesFor(check.Weights, resultBits) + PackedWeights.BytesFor(check.Projected, leftBits);
        return bytes <= mostBytes ? new WordRowCheck(check, ring, leftBits, resultBits) : null;
    }

    public Acceptance? TryAccept(in Product product, Execution execution)
    {
        if (product.C is not { } c || !IsWords(product.A) || !IsWords(c)
            || product.Addends.Length > MostAddends || !Array.TrueForAll(product.Addends, IsWords))
        {
            return null;
        }

        double work = BlockGrid.WorkFor(product.A.StoredEntries + (c.StoredEntries * (1 + product.Addends.Length)), _vectors);
        bool allPass = true;
        var passed = new Coverage(product.Rows);
        unsafe
        {
            execution.BeginStage(work);
            var job = new Job(this, product, execution, &passed, &allPass);
            execution.For(Sizes.DivideUp(product.Rows, RowsPerPiece), work, job);
        }

        return allPass ? Acceptance.Of(passed, product.Columns) : null;
    }

    private static bool IsWords(Matrix matrix) =>
        matrix is { IsSparse: false, Element: IWordElement } && (!matrix.Layout.IsColumnMajor || matrix.Rows < RowsPerPiece);

    private bool Passes(in Product product, int firstRow, int rows, Execution execution)
    {
        var ofResult = new Block(firstRow, 0, rows, product.Columns);
        using var memory = new Scratch(2 * _vectors * rows);
        Span<Int128> sums = MemoryMarshal.Cast<double, Int128>(memory.Span);
        int bits = _projected.Add(product.A.Slice(firstRow, 0, rows, product.Inner), 1, sums, execution);
        bits = Math.Max(bits, _weights.Add(product.C!.Value.Slice(ofResult), -1, sums, execution));
        foreach (Matrix addend in product.Addends)
        {
            bits = Math.Max(bits, _weights.Add(addend.Slice(ofResult), 1, sums, execution));
        }

        bool areZero = bits <= MostSumBits;
        foreach (Int128 sum in sums)
        {
            areZero &= _ring.IsZero(sum);
        }

        return areZero;
    }

    private readonly unsafe struct Job(WordRowCheck check, Product product, Execution execution, Coverage* passed, bool* allPass)
        : IJob
    {
        public void Run(int piece)
        {
            int first = piece * RowsPerPiece;
            int rows = Math.Min(RowsPerPiece, product.Rows - first);
            if (Volatile.Read(ref *allPass) && check.Passes(product, first, rows, execution))
            {
                passed->AddRowsFromAnyThread(first, rows);
            }
            else
            {
                Volatile.Write(ref *allPass, false);
            }
        }
    }
}
