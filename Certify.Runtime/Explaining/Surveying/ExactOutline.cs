using Certify.Core;

namespace Certify.Explaining;

/// <summary>Takes the extent of the errors from the checksums that fail, and computes a few of those lines again.</summary>
internal static class ExactOutline
{
    /// <summary>A matrix that is this many times wider than high is examined by columns.</summary>
    private const int Wide = 4;

    /// <summary>Each side misses a wrong line with probability 2^−20.</summary>
    private const int GuardBits = 40;

    /// <summary>For the algorithms that stop early, or that know only the rows.</summary>
    public static void Draw(ExactProblem problem, Findings findings)
    {
        using var syndromes = Syndromes.Of(problem, ChecksumCheck.CodeFor(problem, 1, GuardBits), keepsValues: false);
        Draw(problem, syndromes.FailingRows(), syndromes.Transpose().FailingRows(), findings);
    }

    public static void Draw(ExactProblem problem, List<int> rows, List<int> columns, Findings findings)
    {
        if (rows.Count == 0 || (columns.Count > 0 && PrefersColumns(problem.Product, rows, columns)))
        {
            (problem, rows, columns) = (problem.Transpose(), columns, rows);
        }

        Spread along = findings.Survey.RowsOf(problem.Product);
        Spread across = findings.Survey.RowsOf(problem.Product.Transpose());
        int[] examined = along.Representatives(rows);
        findings.BeginPass();
        problem.ExpectRows(examined.Length);
        problem.ReportRows(examined, findings);
        if (findings.Count == 0)
        {
            throw ExactProblem.Inconsistent();
        }

        rows.ForEach(along.Add);
        columns.ForEach(across.Add);
        along.LeaveOpen(findings.WantsMore ? rows.Where(row => examined.BinarySearch(row) < 0) : rows);
        across.LeaveOpen(columns);
    }

    private static bool PrefersColumns(in Product product, List<int> rows, List<int> columns)
    {
        if (product.IsSparse)
        {
            return product.IsCompressedByColumns;
        }

        bool rowsShowAll = rows.Count <= Findings.Listed && columns.Count <= Wide * Findings.Listed;
        return !rowsShowAll && (product.Columns > (long)Wide * product.Rows || columns.Count <= Findings.Listed);
    }
}
