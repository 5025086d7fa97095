namespace Certify.Core;

/// <summary>Computes every entry again, a few rows at a time, and so needs no matrix of its own.</summary>
internal static class Recompute
{
    public static Guarantee Run(ExactProblem problem, Findings findings)
    {
        ExactProblem oriented = problem.Product.IsRecomputedByColumns ? problem.Transpose() : problem;
        oriented.ExpectRows(oriented.Product.Rows);
        oriented.ReportRows(Enumerable.Range(0, oriented.Product.Rows), findings);
        findings.EndSweep();
        return Guarantee(problem.Product);
    }

    public static Guarantee Guarantee(in Product product) => new(CheckAlgorithm.Recompute, product.Entries, MissProbability: 0);
}
