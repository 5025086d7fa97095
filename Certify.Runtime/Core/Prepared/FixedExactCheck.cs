using System.Diagnostics.CodeAnalysis;

namespace Certify.Core;

/// <summary>The checksums of the rows alone. With s checks they catch every row that has at most s errors.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "Other threads may still use it when it is dropped, so it is left to the collector.")]
internal sealed class FixedExactCheck : FixedOperandCheck
{
    /// <summary>Longer operands would take too many limbs, and the secret must not be multiplied in any other way.</summary>
    private const int MostOperandBits = 256;
    private const int MostTermBits = (2 * MostOperandBits) + 128;

    /// <summary>The weights may always take this much for each line and for each error of √t.</summary>
    private const int DocumentedBytes = 64;

    private readonly ChecksumCode _code;
    private readonly Ring _ring;
    private readonly int _rightBits;
    private readonly RowCheck _rows;
    private readonly ReadyRowCheck? _ready;

    private FixedExactCheck(in Matrix b, int rightBits, ChecksumCode code, Ring ring, double spareBytes, Execution execution)
    {
        (_code, _ring, _rightBits) = (code, ring, rightBits);
        _rows = new RowCheck(b, new Weights(code.NewWeights(b.Columns, execution), isLastingSecret: true), ring, execution);
        _ready = ReadyRowCheck.TryPrepare(_rows, ring, b.IsSparse ? rightBits : IntegerProducts.GuessBits(b), spareBytes);
    }

    /// <returns>Null if B's entries are too long, or V and BV would take too much memory.</returns>
    public static FixedExactCheck? TryPrepare(in Matrix b, Ring ring, CertifyOptions options, Execution execution)
    {
        var code = ChecksumCode.ForRows(ring, b.Columns, options.MaxErrors, BitsFor(options));
        int bits = EntryBits.Of(b, ring, execution);
        double bytes = (double)code.Checks * code.Degree
            * (((double)b.Columns * sizeof(long)) + (b.Rows * new EntryBits(0, bits, 0).OperandSumBytes));
        double documented = DocumentedBytes * Math.Sqrt(code.Checks) * ((double)b.Rows + b.Columns);
        double spareBytes = Math.Min(MemoryLimits.For(b.Bytes) + documented, MemoryLimits.Most) - bytes;
        return bits <= MostOperandBits && spareBytes >= 0
            ? new FixedExactCheck(EntryBits.Reduced(b, ring), bits, code, ring, spareBytes, execution)
            : null;
    }

    /// <summary>The same check with weights that are drawn for one product, and so need not be kept.</summary>
    public static Guarantee RunOnce(ExactProblem problem, ChecksumCode code, Findings findings)
    {
        using var weights = new CodeWeights(code, problem.Product.Columns, problem.Execution);
        if (RowCheck.FailingRows(problem, code.Vectors, weights.Next) is { Count: > 0 } rows)
        {
            problem.ReportFailingRows(rows, findings);
        }

        return GuaranteeOf(code, problem.Product, chances: findings.WantsAll ? problem.Product.Rows : 1);
    }

    public override Attempt TryAccept(in Product product, Leeway leeway, Execution execution)
    {
        const double Uses = 1L << UseBits;
        if (_ready is not null && _ready.Accepts(product, execution))
        {
            return Attempt.Passed(GuaranteeOf(_code, product, Uses));
        }

        var problem = new ExactProblem(product, _ring, execution, _rightBits);
        if (problem.Bits.Left > MostOperandBits || problem.Bits.Terms > MostTermBits)
        {
            return Attempt.NotMade;
        }

        // A repair leaves the rows that pass as they are, so each row of the last product is one more chance for the secret to
        // miss.
        List<int> rows = _rows.FailingRows(problem);
        return rows.Count == 0
            ? Attempt.Passed(GuaranteeOf(_code, product, Uses))
            : Attempt.FoundWrong(problem, rows, GuaranteeOf(_code, product, Uses + product.Rows));
    }

    private static Guarantee GuaranteeOf(ChecksumCode code, in Product product, double chances) => code.IsComplete
        ? new(CheckAlgorithm.Checksum, product.Entries, 0)
        : new(CheckAlgorithm.Checksum, code.Checks, Guarantee.Odds(code.BitsPerSide - Math.Log2(chances)));
}
