using Certify.Checking;
using Certify.Explaining;

namespace Certify.Core;

/// <summary>The wrong products of a batch. All are counted and can be repaired, and the first few are described.</summary>
internal sealed class WrongProducts
{
    private const int MostNamed = 8;

    /// <summary>Those that cannot be repaired come first, since they decide the verdict.</summary>
    private readonly SortedList<(bool IsRepairable, int Batch), Findings> _described = [];
    private readonly List<Findings> _repairs = [];
    private int _count;
    private int _first = int.MaxValue;
    private int _last;

    public void Add(Findings findings)
    {
        _count++;
        _first = Math.Min(_first, findings.Batch);
        _last = Math.Max(_last, findings.Batch);
        if (findings.WillBeRepaired)
        {
            _repairs.Add(findings);
        }

        _described.Add((findings.WillBeRepaired, findings.Batch), findings);
        if (_described.Count > Findings.Listed)
        {
            _described.GetValueAtIndex(Findings.Listed).DropSurvey();
            _described.RemoveAt(Findings.Listed);
        }
    }

    public Outcome Conclude(in Request request, in Claim claim)
    {
        if (_count == 0)
        {
            return Outcome.Verified;
        }

        Findings leading = _described.GetValueAtIndex(0);
        Outcome outcome = SingleCheck.Conclude(request, claim, leading);
        if (outcome.Verdict == Verdict.Verified)
        {
            return outcome;
        }

        // Each product gets its share of the entries that a certificate names.
        int share = Findings.Listed / _described.Count;
        IEnumerable<Mismatch> others = _described.Values.Skip(1).SelectMany(findings => findings.Survey.First.Take(share));
        IEnumerable<Mismatch> listed = outcome.Mismatches.Take(Findings.Listed - others.Count()).Concat(others);
        return outcome with
        {
            Mismatches = [.. listed.OrderBy(at => (at.Batch, at.Row, at.Column))],
            RepairedEntries = outcome.Verdict == Verdict.Corrected ? _repairs.Sum(findings => findings.Count) : 0,
            Diagnosis =
                $"{Summary(claim.Batch.Count)} In product {leading.Batch}{Indices(leading.Batch, claim)}: {outcome.Diagnosis}",
        };
    }

    public void Commit(Goal goal, in Claim claim, Verdict verdict)
    {
        foreach (Findings findings in _repairs)
        {
            goal.Commit(claim, findings, verdict);
        }
    }

    /// <summary>Its place in a batch of several dimensions.</summary>
    private static string Indices(int batch, in Claim claim)
    {
        int[] indices = new int[claim.Batch.Shape.Length];
        for (int axis = indices.Length - 1; axis >= 0; axis--)
        {
            (batch, indices[axis]) = Math.DivRem(batch, claim.Batch.Shape[axis]);
        }

        return indices.Length > 1 ? $", at [{string.Join(", ", indices)}]" : "";
    }

    private string Summary(int batches)
    {
        IEnumerable<int> named = _described.Keys.Select(key => key.Batch).Append(_first).Distinct().Order().Take(MostNamed);
        string rest = _count > MostNamed ? $" and others up to {_last}" : "";
        bool isRun = _count > 1 && 2L * _count > _last - _first;
        return CauseText.Join(
            $"{_count} of the {batches} products {(_count == 1 ? "was" : "were")} wrong: {string.Join(", ", named)}{rest}.",
            isRun ? Boundary.Of("product", _first, _last, batches) : null);
    }
}
