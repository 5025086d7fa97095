namespace Certify.Core;

/// <summary>What an algorithm had in hand when it stopped at a rejection, so that nobody has to compute it again.</summary>
internal abstract record Leads;

/// <summary>The matrices with their factors folded in are not the claim, so nothing more can be learnt from them.</summary>
internal sealed record BeyondDoubles : Leads;

/// <summary>The rows and the columns of a problem whose checksums fail.</summary>
internal sealed record FailingLines(ExactProblem Problem, List<int> Rows, List<int> Columns) : Leads;

/// <summary>Every wrong entry before a row has been reported. The product may be transposed.</summary>
internal sealed record UnexaminedRows(Product Product, int First) : Leads;

/// <summary>The same in floating point, with the sizes of the entries before it.</summary>
internal sealed record UnjudgedRows(Judge Judge, int First, ErrorTally Before) : Leads;

/// <summary>The trigger's scores, and the level above which a row is suspect.</summary>
/// <param name="Judge">Of the product, which may be transposed.</param>
/// <param name="Scores">One for each row.</param>
/// <param name="Judged">The rows whose wrong entries have all been reported.</param>
/// <param name="Interrupted">Those that the judge was told to stop in.</param>
internal sealed record ScoredRows(Judge Judge, double[] Scores, double Level, int[] Judged, int[] Interrupted) : Leads;
