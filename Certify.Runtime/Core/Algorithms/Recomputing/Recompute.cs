namespace Certify.Core;

/// <summary>Computes every entry again, a few rows at a time, and so needs no matrix of its own.</summary>
internal static class Recompute
{
    public static Ruling Run(ExactProblem problem, Findings findings)
    {
        ExactProblem oriented = problem.Product.IsRecomputedByColumns ? problem.Transpose() : problem;
        Product product = oriented.Product;
        oriented.ExpectRows(product.Rows);
        var examined = new Coverage(product.Rows);
        foreach (var (first, count) in new Stretches(product.Rows, DenseRows.RowsPerPanel))
        {
            if (!oriented.TryReport(oriented.ErrorsIn([.. Enumerable.Range(first, count)]), findings))
            {
                return Ruling.Reject(findings, Guarantee(product), new UnexaminedRows(product, first));
            }

            examined.AddRows(first, count);
        }

        return Ruling.Accept(Acceptance.Of(examined, product.Columns), Guarantee(product), findings);
    }

    public static Guarantee Guarantee(in Product product) => new(CheckAlgorithm.Recompute, product.Entries, MissProbability: 0);
}
