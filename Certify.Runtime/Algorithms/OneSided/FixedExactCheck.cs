using System.Diagnostics.CodeAnalysis;
using Certify.Algorithms.Checksum;
using Certify.Arithmetic;
using Certify.Kernels.Resources;
using Certify.Matrices;

namespace Certify.Algorithms.OneSided;

/// <summary>The checksums of the rows alone. With s checks they catch every row that has at most s errors.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "Other threads may still use it when it is dropped, so it is left to the collector.")]
internal sealed class FixedExactCheck : FixedOperandCheck
{
    private readonly ChecksumCode _code;
    private readonly RowCheck _rows;

    public FixedExactCheck(in Matrix b, Ring ring, CertifyOptions options, Execution execution)
    {
        _code = ChecksumCode.ForRows(ring, b.Columns, options.MaxErrors, BitsFor(options));
        _rows = new RowCheck(b, _code.NewWeights(b.Columns), ring, execution);
    }

    private double MissProbability => _code.IsComplete ? 0 : Guarantee.Odds(_code.BitsPerSide - UseBits);

    public override Attempt TryAccept(in Product product, Leeway leeway, Execution execution) =>
        _rows.FailingRows(product, execution).Count > 0
            ? Attempt.Failed(MissProbability)
            : Attempt.Passed(new(CheckAlgorithm.Checksum, _code.IsComplete ? product.Entries : _code.Checks, MissProbability));
}
