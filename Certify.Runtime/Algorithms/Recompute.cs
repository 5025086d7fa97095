namespace Certify.Algorithms;

/// <summary>Computes every entry again, a panel of rows at a time, and so needs no matrix of its own.</summary>
internal static class Recompute
{
    public static Guarantee Run(ExactProblem problem, Findings findings)
    {
        // Vectors run along the rows, so the longer side of C is taken as its rows.
        ExactProblem oriented = problem.Product.Rows > problem.Product.Columns ? problem.Transpose() : problem;
        oriented.ExpectRows(oriented.Product.Rows);
        oriented.Report(oriented.ErrorsIn(Enumerable.Range(0, oriented.Product.Rows)), findings);
        return Guarantee(problem.Product);
    }

    public static Guarantee Guarantee(in Product product) => new(CheckAlgorithm.Recompute, product.Entries, MissProbability: 0);
}
