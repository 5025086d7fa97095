using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Checks a floating-point product whose factors cannot be folded into its operands within the range of doubles. Each row is
/// recomputed as a product of its own: the mantissas of that row of A, times a B that has all the powers of two. So each term
/// has its true size, and leaves the range only if it really does.
/// </summary>
internal sealed class WideRangeCheck
{
    /// <summary>A term above 2^this leaves some of its exponent with the mantissa.</summary>
    private const int MostBits = 1000;

    private readonly Product _folded;
    private readonly UnfoldedMatrix _a;
    private readonly UnfoldedMatrix[] _addends;
    private readonly List<(int Column, WideNumber Value)>[] _b;

    private WideRangeCheck(in Product folded, UnfoldedProduct unfolded, Execution execution)
    {
        _folded = folded with { C = folded.C?.ByRows(execution) };
        _a = ByRows(unfolded.A);
        _addends = Array.ConvertAll(unfolded.Addends, ByRows);
        _b = [.. Enumerable.Range(0, folded.Inner).Select(ByRows(unfolded.B).Row)];

        UnfoldedMatrix ByRows(UnfoldedMatrix matrix) => matrix with { Stored = matrix.Stored.ByRows(execution) };
    }

    /// <returns>Null if an operand is not finite, which the usual check refuses by name.</returns>
    public static Ruling? TryRun(
        in Product folded, UnfoldedProduct unfolded, CertifyOptions options, IGoal goal, Execution execution)
    {
        var check = new WideRangeCheck(folded, unfolded, execution);
        bool isFinite = check._b.Concat(Enumerable.Range(0, folded.Rows).Select(check._a.Row))
            .All(row => row.TrueForAll(entry => entry.Value.IsFinite));
        return isFinite ? check.Run(options, goal, execution) with { Leads = new BeyondDoubles() } : null;
    }

    private Ruling Run(CertifyOptions options, IGoal goal, Execution execution)
    {
        Findings findings = goal.NewFindings(_folded, options);
        Guarantee all = new(CheckAlgorithm.Recompute, 0, 0);
        var judged = new Coverage(_folded.Rows);
        for (int row = 0; row < _folded.Rows; row++)
        {
            Product ofRow = ProductOf(row, execution);
            var inRow = new RowFindings(_folded, row, findings);
            Ruling ruling = FloatingPointCheck.Recompute(ofRow, options, goal.FindsAll, execution.Silently, inRow);

            // The norms of a row's own product are at most 2√k times the true ones.
            double resolution = 2 * Math.Sqrt(ofRow.Inner) * ruling.Guarantee.Resolution;
            all = all.And(ruling.Guarantee with { Resolution = resolution });
            if (!ruling.Acceptance.Covers(_folded.Columns))
            {
                return Ruling.Reject(findings, all);
            }

            judged.AddRows(row);
        }

        return Ruling.Accept(Acceptance.Of(judged, _folded.Columns), all, findings);
    }

    private Product ProductOf(int row, Execution execution)
    {
        List<Complex> left = [];
        List<Complex[]> right = [];
        foreach (var (l, factor) in _a.Row(row))
        {
            execution.ThrowIfCancelled();
            AddTerms(factor, _b[l]);
        }

        List<Matrix> addends = [];
        foreach (var (addend, folded) in _addends.Zip(_folded.Addends))
        {
            // An addend that overflows would be taken for a mask, so there it is one more term.
            var entries = addend.Row(row).ToLookup(entry => entry.Value.IsFinite && entry.Value.Exponent > MostBits);
            addends.Add(Like(folded, [Expanded(entries[false], shift: 0)]));
            if (entries[true].Any())
            {
                AddTerms(WideNumber.Of(1), [.. entries[true]]);
            }
        }

        Matrix? c = _folded.C?.Slice(row, 0, 1, _folded.Columns);
        return new Product(Like(_folded.A, [[.. left]], left.Count), Like(_folded.B, right), c) { Addends = [.. addends] };

        void AddTerms(WideNumber factor, List<(int Column, WideNumber Value)> entries)
        {
            int largest = factor.Exponent + entries.Select(entry => entry.Value.Exponent).DefaultIfEmpty().Max();
            int kept = Math.Clamp(largest - MostBits, 0, MostBits);
            left.Add((factor with { Exponent = kept }).ToComplex(shift: 0));
            right.Add(Expanded(factor.Mantissa == 0 ? [] : entries, factor.Exponent - kept));
        }
    }

    /// <summary>A dense row. What is beyond the doubles even now is far beyond any result, and need only stay so.</summary>
    private Complex[] Expanded(IEnumerable<(int Column, WideNumber Value)> entries, int shift)
    {
        var row = new Complex[_folded.Columns];
        foreach (var (column, value) in entries)
        {
            row[column] += value.ToComplex(Math.Min(shift, MostBits + 1 - value.Exponent));
        }

        return row;
    }

    /// <summary>A matrix of doubles that is allowed the rounding of a folded one, without the extremes of its factors.</summary>
    private Matrix Like(in Matrix folded, List<Complex[]> rows, int? columns = null)
    {
        bool isComplex = _folded.Parts == 2;
        Array[] lines = [.. rows.Select(row => isComplex ? (Array)row : Array.ConvertAll(row, entry => entry.Real))];
        var matrix = Matrix.OfRows(lines, columns ?? _folded.Columns, Processor.Active.ElementOf(FloatFormat.Double, isComplex)!);
        Adjustment done = Adjustment.None with { Scaling = Scaling.None with { Steps = folded.Element.Scaling.Steps } };
        return matrix.ReadAs(new AdjustedElement(matrix, done, isFloatingPoint: true, folded.Element.Source));
    }

    /// <summary>Passes on what is found in the product of one row.</summary>
    private sealed class RowFindings(Product whole, int rowOfWhole, Findings all) : Findings
    {
        public override bool GoOn => all.GoOn;

        public override Verdict Verdict => all.Verdict;

        protected override void Take(in Product product, int row, int column, in EntryValue expected) =>
            all.Report(whole, rowOfWhole, product.InCallersTerms(row, column).Column, expected);
    }
}
