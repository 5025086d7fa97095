using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Finds the errors from their checksums, until those are all zero. Every error comes from a dot product, so a wrong guess
/// costs time and never adds one. With up to (s + 1)² − 1 errors it recomputes O(s) lines.
/// </summary>
internal sealed class SyndromeRepair(Syndromes syndromes)
{
    /// <summary>Updating one checksum for one error takes about as long as this many multiply-adds of a recomputation.</summary>
    private const int UpdateCost = 16_000;

    /// <summary>And so does one term of a dot product, whose factor from B is in a cache line of its own.</summary>
    private const int StridedTermCost = 200;

    /// <summary>And so does one term of a sparse product.</summary>
    private const int SparseTermCost = 200;

    private readonly Dictionary<(int Row, int Column), Error> _errors = [];
    private readonly ExactProblem _problem = syndromes.Problem;

    public IReadOnlyCollection<Error> Errors => _errors.Values;

    /// <summary>Whether the checksums of the columns chose any of the work.</summary>
    public bool ConsultedColumns { get; private set; }

    /// <summary>The dot products and the whole lines that were recomputed.</summary>
    public (int Entries, int Lines) Work { get; private set; }

    /// <summary>At most this many rows have more than s/2 errors, while the promise holds.</summary>
    private int CrowdedRows => 2 * (syndromes.Code.Checks + 1);

    /// <returns>False if there are so many errors that recomputing everything is cheaper.</returns>
    public bool TryFindAll()
    {
        Product product = _problem.Product;
        double affordable = product.AllTerms(_problem.Execution) * (product.IsSparse ? SparseTermCost : 1)
            / UpdateCost / syndromes.Code.Vectors;
        double errorBudget = Math.Max(Math.Pow(syndromes.Code.Checks + 1, 2), affordable);
        int lineBudget = Math.Max(2 * CrowdedRows, product.Rows / 2);

        // Finding an error from its checksums takes O(n), which is more than a sparse row does.
        if (!product.IsSparse)
        {
            DecodeRows(errorBudget);
        }

        while (true)
        {
            // A row that the row checksums cannot see has more than s errors, so there are at most s such rows. One failing
            // column exposes some of them, and removing its errors makes those rows fail.
            List<int> rows = syndromes.FailingRows();
            List<int> columns = rows.Count > 0 ? [] : syndromes.Transpose().FailingRows();
            if (rows.Count == 0 && columns.Count == 0)
            {
                return true;
            }

            ConsultedColumns |= rows.Count == 0;
            Work = (Work.Entries, Work.Lines + Math.Max(rows.Count, 1));
            if (Work.Lines > lineBudget)
            {
                return false;
            }

            _problem.ExpectRows(rows.Count);
            foreach (Error error in rows.Count > 0 ? _problem.ErrorsIn(rows) : ErrorsInColumn(columns[0]))
            {
                if (TryRemove(error) && _errors.Count > errorBudget)
                {
                    return false;
                }
            }
        }
    }

    private IEnumerable<Error> ErrorsInColumn(int column) =>
        _problem.Transpose().ErrorsIn([column]).Select(error => new Error(error.Column, error.Row, error.Difference));

    /// <summary>A dot product walks down a column of B and mostly waits for memory, so rows are decoded side by side.</summary>
    private void DecodeRows(double errorBudget)
    {
        int patience = CrowdedRows;
        foreach (int[] rows in syndromes.FailingRows().Chunk(2 * CrowdedRows))
        {
            var decoded = new Decoding[rows.Length];
            double work = (double)rows.Length * _problem.Product.Inner * StridedTermCost;
            _problem.Execution.For(rows.Length, work, index => decoded[index] = Decode(rows[index]));
            foreach (var (errors, dotProducts, isSolved) in decoded)
            {
                errors.ForEach(error => TryRemove(error));
                Work = (Work.Entries + dotProducts, Work.Lines);
                patience += isSolved ? 1 : -1;
            }

            if (patience < 0 || _errors.Count > errorBudget)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Errors that are multiples of the field's prime show only when the others are gone, so this takes rounds.
    /// </summary>
    private Decoding Decode(int row)
    {
        List<Error> errors = [];
        HashSet<int> tried = [];
        bool isStuck = false;
        while (true)
        {
            _problem.Execution.ThrowIfCancelled();
            BigInteger[] checksums = syndromes.OfRow(row, without: errors);
            bool isSolved = Array.TrueForAll(checksums, checksum => checksum.IsZero);
            if (isSolved || isStuck || errors.Count >= syndromes.Code.Checks / 2)
            {
                return new Decoding(errors, tried.Count, isSolved);
            }

            int before = errors.Count;
            errors.AddRange(syndromes.Code.Locate(checksums, _problem.Ring.Modulus, _problem.Product.Columns, _problem.Execution)
                .Where(tried.Add)
                .Select(column => new Error(row, column, _problem.DifferenceAt(row, column)))
                .Where(error => !error.Difference.IsZero));
            isStuck = errors.Count == before;
        }
    }

    private bool TryRemove(Error error)
    {
        if (!_errors.TryAdd((error.Row, error.Column), error))
        {
            return false;
        }

        syndromes.Remove(error);
        return true;
    }

    private readonly record struct Decoding(List<Error> Errors, int DotProducts, bool IsSolved);
}
