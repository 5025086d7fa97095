using Certify.Core;

namespace Certify.Explaining;

/// <summary>Takes the extent of the errors from the checksums that fail, and computes a few of those lines again.</summary>
internal static class ExactOutline
{
    /// <summary>A matrix that is this many times wider than high is examined by columns.</summary>
    private const int Wide = 4;

    /// <summary>Each side misses a wrong line with probability 2^−20.</summary>
    private const int GuardBits = 40;

    /// <summary>Computes checksums of its own, if there is room for them.</summary>
    public static void TryDraw(ExactProblem problem, ErrorSurvey survey)
    {
        if (VectorMemory.IsSwollen(problem) || VectorMemory.Obstacle(problem, Syndromes.TermsAtOnce(problem.Product)) is not null)
        {
            return;
        }

        ChecksumCode code = ChecksumCheck.CodeFor(problem, new Demand(MaxErrors: 1, GuardBits));
        using var syndromes = Syndromes.Of(problem, code, keepsValues: false);
        Draw(new FailingLines(problem, syndromes.FailingRows(), syndromes.Transpose().FailingRows()), survey);
    }

    /// <summary>Adds the wrong entries of some rows, until the survey has enough.</summary>
    public static void AddRows(ExactProblem problem, int[] rows, ErrorSurvey survey)
    {
        Product product = problem.Product;
        if (product.IsSparse)
        {
            problem.TryReport(problem.ErrorsIn(rows), survey);
            return;
        }

        // Most are taken by their places alone, which spares working out their values.
        foreach (DenseRows.Stretch stretch in problem.DenseRows.StretchesOf(rows))
        {
            foreach (int column in stretch.WrongColumns())
            {
                if (!survey.TryMark(product, stretch.Row, column))
                {
                    survey.Report(product, stretch.Row, column, problem.ExpectedAt(stretch.ErrorAt(column)));
                }

                if (!survey.GoOn)
                {
                    return;
                }
            }
        }
    }

    public static void Draw(FailingLines failing, ErrorSurvey survey)
    {
        var (problem, rows, columns) = failing;
        if (rows.Count == 0 || (columns.Count > 0 && PrefersColumns(problem.Product, rows, columns)))
        {
            (problem, rows, columns) = (problem.Transpose(), columns, rows);
        }

        Spread along = survey.RowsOf(problem.Product);
        Spread across = survey.RowsOf(problem.Product.Transpose());
        int[] examined = along.Representatives(rows);
        survey.BeginPass();
        problem.ExpectRows(examined.Length);
        AddRows(problem, examined, survey);
        rows.ForEach(along.Add);
        columns.ForEach(across.Add);
        along.LeaveOpen(survey.GoOn ? rows.Where(row => examined.BinarySearch(row) < 0) : rows);
        across.LeaveOpen(columns);
    }

    private static bool PrefersColumns(in Product product, List<int> rows, List<int> columns)
    {
        if (product.IsSparse)
        {
            return product.IsCompressedByColumns;
        }

        bool rowsShowAll = rows.Count <= Statement.MostMismatches && columns.Count <= Wide * Statement.MostMismatches;
        return !rowsShowAll && (product.Columns > (long)Wide * product.Rows || columns.Count <= Statement.MostMismatches);
    }
}
