namespace Certify.Core;

/// <summary>The checksums of the rows alone. With s checks they catch every row that has at most s errors.</summary>
internal static class RowChecksums
{
    /// <summary>With weights that are drawn for one product, and so need not be kept.</summary>
    public static Ruling Run(ExactProblem problem, ChecksumCode code, bool findsAll, Findings findings)
    {
        using var weights = new CodeWeights(code, problem.Product.Columns, problem.Execution);
        CheckedRows rows = RowCheck.RunOnce(problem, code.Vectors, weights.Next);
        Guarantee guarantee = GuaranteeOf(code, problem.Product, chances: findsAll ? problem.Product.Rows : 1);
        return rows.Conclude(problem, guarantee, findsAll, findings);
    }

    /// <param name="chances">How many wrong rows the same weights may meet, of which none may be missed.</param>
    public static Guarantee GuaranteeOf(ChecksumCode code, in Product product, double chances) => code.IsComplete
        ? new(CheckAlgorithm.Checksum, product.Entries, 0)
        : new(CheckAlgorithm.Checksum, code.Checks, Guarantee.Odds(code.BitsPerSide - Math.Log2(chances)));
}
