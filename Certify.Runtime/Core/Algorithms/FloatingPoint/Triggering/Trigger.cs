using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Scores each row by random projections of its errors, as a multiple of what its rounding should stay below. A low score is what
/// accepts a row. A high one rejects nothing: it sends the row to the <see cref="Judge"/>.
/// </summary>
internal readonly struct Trigger : IDisposable
{
    /// <summary>No honest entry is this many times larger than its M.</summary>
    private const int LargestGrowth = 4;

    /// <summary>The scores, ‖a_i‖, and the thresholds and ceilings of the first probe.</summary>
    private readonly RealVectors _ofRows;
    private readonly double? _withoutAddends;

    /// <summary>Reads A and C. It must not be used unless it <see cref="IsSound"/>.</summary>
    public Trigger(in Product product, in Envelope envelope, Sketch sketch, AddendNorms? addends, Execution execution)
    {
        (Envelope, Scales, Columns) = (envelope, sketch.Range, sketch.Columns);
        Product projected = addends is { HasInfinity: true } ? WithZerosIn(sketch.Odd.Judged, product) : product;
        Readings = new Readings(projected, envelope.Parts, sketch.Probes[0], execution);
        _ofRows = new RealVectors(4, product.Rows);
        int[] zeroRows = [];
        if (addends is not null || !LineNorms.TryTakeRoots(product.A, Readings.LeftSquares, RowNorms))
        {
            LineNorms rows = LineNorms.OfLeft(product, execution, Readings.LeftSquares.ToArray());
            zeroRows = addends is not null && rows.Range.HasZero && BareAddends.CanCompare(product) ? rows.Zeros() : [];
            (rows, Columns, _withoutAddends) = addends?.Lengthen(rows, Columns) ?? new ProductNorms(rows, Columns);
            rows.Values.CopyTo(RowNorms);
        }

        ScalesFit = AddendScales.Fit(sketch.Odd.Scales, Columns);
        RowRange = NormRange.Of(RowNorms);
        Lengths = RowLengths.Of(product, execution);
        Plan = new TriggerPlan(envelope, Lengths.Entries);
        if (!IsSound)
        {
            return;
        }

        Score(projected, sketch, execution);
        ScoreBareAddends(product, sketch, zeroRows, execution);
        if (sketch.Odd.Judged.Length > 0)
        {
            Judge ofColumns = new Judge(product, envelope, Norms(), execution.Silently).Transpose();
            ofColumns.TryExamineAll(sketch.Odd.Judged, new WrongRows(_ofRows));
            OddColumns = ofColumns.Tally;
        }
    }

    /// <summary>False if scores would prove nothing, as where the data lies near the ends of the range of doubles.</summary>
    public bool IsSound => ScalesFit && Sketch.IsInRange(RowRange);

    /// <summary>False if the sketch was made for louder addends than this product has.</summary>
    public bool ScalesFit { get; }

    public Envelope Envelope { get; }

    public TriggerPlan Plan { get; }

    public RowLengths Lengths { get; }

    /// <summary>Those of the first probe, which the guarantee rests on.</summary>
    public Readings Readings { get; }

    /// <summary>Of the norms that this probe divides by.</summary>
    public NormRange Scales { get; }

    /// <summary>What the judge has measured in the odd columns.</summary>
    public ErrorTally OddColumns { get; }

    /// <summary>‖b_j‖.</summary>
    public LineNorms Columns { get; }

    /// <summary>‖a_i‖.</summary>
    public Span<double> RowNorms => _ofRows[1];

    public NormRange RowRange { get; }

    /// <summary>The level of each row.</summary>
    public Span<double> Scores => _ofRows[0];

    public Span<double> Thresholds => _ofRows[2];

    public Span<double> Ceilings => _ofRows[3];

    public double HighestScore
    {
        get
        {
            double highest = 0;
            foreach (double score in Scores)
            {
                highest = Math.Max(highest, score);
            }

            return highest;
        }
    }

    /// <summary>The rows that it accepts at a level. The judge must add all others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Coverage RowsAtOrBelow(double level)
    {
        ReadOnlySpan<double> scores = Scores;
        var accepted = new Coverage(scores.Length);
        for (int row = 0; row < scores.Length; row++)
        {
            if (scores[row] <= level)
            {
                accepted.AddRows(row);
            }
        }

        return accepted;
    }

    /// <summary>For a product none of whose rows scores above a level.</summary>
    public Ruling AcceptAt(double level, in Product product, int bits)
    {
        var acceptance = Acceptance.Of(RowsAtOrBelow(level), product.Columns);
        return Ruling.Accept(acceptance, TriggerGuarantee.Of(this, product, level, bits), findings: null);
    }

    public ErrorTally NewTally() => new(RowRange, Columns.Range, _withoutAddends);

    /// <summary>A judge for the rows that it suspects, who knows what it has measured of the others.</summary>
    public Judge NewJudge(in Product product, Execution execution)
    {
        var judge = new Judge(product, Envelope, Norms(), execution);
        ReadOnlySpan<double> errorSquares = Readings.ErrorSquares;
        for (int row = 0; row < errorSquares.Length; row++)
        {
            judge.Estimate(row, Scales.Typical * Math.Sqrt(errorSquares[row]));
        }

        return judge;
    }

    public void Dispose()
    {
        Readings.Dispose();
        _ofRows.Dispose();
    }

    /// <summary>A weight of 0 does not hide an infinity, so the columns that have one are read as zeros.</summary>
    private static Product WithZerosIn(int[] columns, in Product product)
    {
        double[] factors = new double[product.Columns];
        Array.Fill(factors, 1);
        Array.ForEach(columns, column => factors[column] = 0);
        Matrix row = Matrix.OfRows([factors], factors.Length, Processor.Active.ElementOf(typeof(double))!);
        Adjustment mask = Adjustment.None.Times(Coefficients.Of(row), isPerRow: false);
        return product with { C = product.C is { } c ? Masked(c) : null, Addends = Array.ConvertAll(product.Addends, Masked) };

        Matrix Masked(Matrix matrix) =>
            matrix.ReadAs(new AdjustedElement(matrix, mask, isFloatingPoint: true) { IsReadEntryByEntry = true });
    }

    private ProductNorms Norms() => new(new LineNorms(RowNorms.ToArray()), Columns, _withoutAddends);

    private void Score(in Product product, Sketch sketch, Execution execution)
    {
        // The first probe comes last, since the guarantee rests on its thresholds.
        foreach (Probe probe in sketch.Probes.AsSpan(1))
        {
            using var more = new Readings(product, Envelope.Parts, probe, execution);
            Score(more, product, sketch, execution);
        }

        Score(Readings, product, sketch, execution);
        if (product.C is { } c && c.Element.Format == NumberFormat.Double && (RowRange.HasZero || Columns.Range.HasZero))
        {
            ScoreZeroLines(c, execution);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(in Readings readings, in Product product, Sketch sketch, Execution execution)
    {
        double growth = LargestGrowth * Math.Sqrt(Envelope.Terms);
        double noise = Envelope.SumNoise;
        bool isSparse = product.A.IsSparse || product.B.IsSparse;
        Span<double> scores = Scores, thresholds = Thresholds, ceilings = Ceilings;
        ReadOnlySpan<double> projections = readings.Largest;
        ReadOnlySpan<double> terms = readings.Terms, productTerms = readings.ProductTerms, claimed = readings.Claimed;
        TriggerPlan plan = Plan;
        var scored = new Coverage(scores.Length);
        for (int row = 0; row < scores.Length; row++)
        {
            var sizes = new RowSizes(terms[row], productTerms[row], claimed[row], product.Addends.Length);
            thresholds[row] = plan.Threshold(sizes, isSparse ? NoiseOfSparse(row, product, sketch, execution) : noise);
            ceilings[row] = plan.Ceiling(sizes);

            // C is not trusted. An error raises the threshold only by a small share of itself, unless its square overflows.
            double projection = projections[row];
            bool isPlausible = claimed[row] <= growth * terms[row] && double.IsFinite(thresholds[row]);
            bool isBelowCeiling = projection <= ceilings[row];
            double score = projection == 0 ? 0 : projection / thresholds[row];
            scores[row] = Math.Max(scores[row], isPlausible && isBelowCeiling ? score : double.PositiveInfinity);
            scored.AddRows(row);
        }

        scored.RequireComplete();
    }

    private void ScoreBareAddends(in Product product, Sketch sketch, int[] zeroRows, Execution execution)
    {
        if (zeroRows.Length > 0)
        {
            // They have no AB, and so a ceiling of 0. Their entries decide instead.
            foreach (int row in zeroRows)
            {
                Scores[row] = 0;
            }

            BareAddends.Score(product, Envelope, zeroRows, new double[product.Columns], _ofRows, execution);
        }

        if (sketch.Odd.LeavesZeroColumns)
        {
            int[] all = [.. Enumerable.Range(0, product.Rows)];
            BareAddends.Score(product, Envelope, all, sketch.Columns.Values, _ofRows, execution);
        }
    }

    /// <summary>A sum has no more products than its row of A stores, or its column of B.</summary>
    private double NoiseOfSparse(int row, in Product product, Sketch sketch, Execution execution)
    {
        double ofRow = (double)product.A.EntriesInRow(row, execution) * product.B.Multiplicity;
        return Envelope.SumNoiseOf(Math.Min(ofRow, (double)sketch.LongestColumn * product.A.Multiplicity));
    }

    /// <summary>
    /// Where a norm is zero, any error is above the resolution. A double can be too small to show in a projection.
    /// </summary>
    private void ScoreZeroLines(in Matrix c, Execution execution)
    {
        // Times this, even the least double has a square that is not zero.
        double magnifier = Math.ScaleB(1, 1000);
        using RealVectors weights = new(2, c.Columns);
        using RealVectors squares = new(2, c.Rows);
        weights[0].Fill(magnifier);
        Array.ConvertAll(Columns.Values, norm => norm == 0 ? magnifier : 0).CopyTo(weights[1]);
        RealProducts.Add(c, execution, new RowSum(squares, weights, Summand.Square));
        for (int row = 0; row < Scores.Length; row++)
        {
            if (squares[RowNorms[row] == 0 ? 0 : 1][row] != 0)
            {
                Scores[row] = double.PositiveInfinity;
            }
        }
    }

    /// <summary>Takes wrong entries from a judge of columns, and makes their rows suspect. Those are then judged whole.</summary>
    private sealed class WrongRows(RealVectors ofRows) : Findings
    {
        public override bool GoOn => true;

        /// <summary>So that their errors are not measured twice.</summary>
        public override Verdict Verdict => Verdict.Corrected;

        protected override void Take(in Product product, int row, int column, in EntryValue expected) =>
            ofRows[0][column] = double.PositiveInfinity;
    }
}
