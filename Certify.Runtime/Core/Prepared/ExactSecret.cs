using System.Diagnostics.CodeAnalysis;

namespace Certify.Core;

/// <summary>The weights of <see cref="RowChecksums"/>, kept with their product with B.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "Other threads may still use it when it has retired, so it is left to the collector.")]
internal sealed class ExactSecret : PreparedSecret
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
    private readonly WordRowCheck? _words;

    private ExactSecret(
        in Matrix b, int rightBits, ChecksumCode code, Ring ring, double spareBytes, CertifyOptions options, Execution execution)
        : base(options)
    {
        (_code, _ring, _rightBits) = (code, ring, rightBits);
        _rows = new RowCheck(b, new Weights(code.NewWeights(b.Columns, execution), isLastingSecret: true), ring, execution);
        _words = WordRowCheck.TryPrepare(_rows, ring, b.IsSparse ? rightBits : IntegerProducts.GuessBits(b), spareBytes);
    }

    /// <returns>Null if B's entries are too long, or V and BV would take too much memory.</returns>
    public static ExactSecret? TryDraw(in Matrix b, Ring ring, CertifyOptions options, Execution execution)
    {
        var code = ChecksumCode.ForRows(ring, b.Columns, options.MaxErrors, BitsFor(options));
        int bits = EntryBits.Of(b, ring, execution);
        double bytes = (double)code.Checks * code.Degree
            * (((double)b.Columns * sizeof(long)) + (b.Rows * new EntryBits(0, bits, 0).OperandSumBytes));
        double documented = DocumentedBytes * Math.Sqrt(code.Checks) * ((double)b.Rows + b.Columns);
        double spareBytes = Math.Min(MemoryLimits.For(b.Bytes) + documented, MemoryLimits.Most) - bytes;
        return bits <= MostOperandBits && spareBytes >= 0
            ? new ExactSecret(EntryBits.Reduced(b, ring), bits, code, ring, spareBytes, options, execution)
            : null;
    }

    protected override Ruling? Check(in Product product, IGoal goal, Execution execution)
    {
        const double Uses = 1L << UseBits;
        if (_words?.TryAccept(product, execution) is { } acceptance)
        {
            return Ruling.Accept(acceptance, RowChecksums.GuaranteeOf(_code, product, Uses), findings: null);
        }

        var problem = new ExactProblem(product, _ring, execution, _rightBits);
        if (problem.Bits.Left > MostOperandBits || problem.Bits.Terms > MostTermBits)
        {
            return null;
        }

        CheckedRows rows = _rows.Run(problem);
        if (rows.Failing.Count == 0)
        {
            return Ruling.Accept(rows.Passed, RowChecksums.GuaranteeOf(_code, product, Uses), findings: null);
        }

        RetireIfRandom();

        // A repair leaves the rows that pass as they are, so each row of the last product is one more chance to miss.
        Guarantee guarantee = RowChecksums.GuaranteeOf(_code, product, Uses + product.Rows);
        return rows.Conclude(problem, guarantee, goal.FindsAll, goal.NewFindings(product, Options));
    }
}
