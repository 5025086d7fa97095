using System.Numerics;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>Takes up the search for wrong entries where a check, which needed only a few of them, left off.</summary>
internal sealed class Surveyor
{
    private readonly WrongProduct _wrong;
    private readonly Product _product;
    private readonly Ring? _ring;
    private readonly CertifyOptions _options;
    private readonly Execution _execution;

    /// <param name="wrong">What the check found.</param>
    /// <param name="product">The claim, as the caller made it.</param>
    /// <param name="planner">Its arithmetic.</param>
    /// <param name="options">Those of the check.</param>
    /// <param name="execution">The threads.</param>
    public Surveyor(WrongProduct wrong, in Product product, Planner planner, CertifyOptions options, Execution execution)
    {
        (_wrong, _product, _options, _execution) = (wrong, product, options, execution);
        _ring = (planner as ExactPlanner)?.Ring;

        // A Boolean product has no other way to an outline than to go through all its errors.
        bool isLimited = planner.Kind != ArithmeticKind.Boolean && wrong.Findings is not Repairs;
        Survey = new ErrorSurvey(product.Rows, product.Columns, isLimited);
        if (wrong.Findings is Repairs repairs)
        {
            AddRepairs(repairs);
        }
        else
        {
            Follow(wrong.Ruling.Leads);
        }

        if (wrong.Ruling.Acceptance.Covers(product.Entries))
        {
            Survey.Close();
        }
    }

    public ErrorSurvey Survey { get; }

    /// <summary>Of the floating-point rows that it has recomputed, where the check did not estimate all the others.</summary>
    public Accuracy? Accuracy { get; private set; }

    /// <summary>The survey, with the first and the last wrong row and column of a rejected product.</summary>
    public ErrorSurvey WithOutline()
    {
        if (Survey.IsOutlined || _wrong.Findings is Repairs || _wrong.Ruling.Leads is BeyondDoubles)
        {
            return Survey;
        }

        if (_ring is not null)
        {
            ExactOutline.TryDraw(new ExactProblem(_product, _ring, _execution), Survey);
        }
        else
        {
            FloatingPointOutline.Complete(_product, _options, _execution, Survey);
        }

        return Survey;
    }

    private void Follow(Leads? leads)
    {
        switch (leads)
        {
            case FailingLines failing:
                AddListed(_product, isKept: _ => true);
                ExactOutline.Draw(failing, Survey);
                break;
            case UnexaminedRows(var side, int first):
                AddListed(side, isKept: row => row < first);
                Recompute(side, first);
                break;
            case UnjudgedRows(var judge, int first, var before):
                AddListed(judge.Product, isKept: row => row < first);
                judge.Entries = before;
                new SurveyJudge(judge, Survey).ExamineFrom(first);
                Accuracy = judge.Guarantee.Accuracy;
                break;
            case ScoredRows scored:
                AddListed(scored.Judge.Product, isKept: scored.Judged.Contains);
                FloatingPointOutline.TraceSuspects(scored, Survey);
                break;
            default:
                AddListed(_product, isKept: _ => true);
                break;
        }
    }

    /// <summary>Takes over what the check found, but not in the rows of one side that are about to be examined again.</summary>
    private void AddListed(in Product side, Func<int, bool> isKept)
    {
        foreach (Mismatch mismatch in _wrong.Findings.Listed)
        {
            if (isKept(side.IsTransposed ? mismatch.Column : mismatch.Row))
            {
                Survey.Add(mismatch);
            }
        }
    }

    /// <summary>The listed ones come first, since they have their true values, and the others those that C will hold.</summary>
    private void AddRepairs(Repairs repairs)
    {
        AddListed(_product, isKept: _ => true);
        Survey.BeginPass();
        foreach (var (row, column, value) in repairs.Writes.Entries())
        {
            _execution.ThrowIfCancelled();
            Survey.Report(_product, row, column, _ring is null ? value : _ring.Canonical((BigInteger)value));
        }

        if (repairs.TooLarge is { } tooLarge)
        {
            Survey.Add(tooLarge);
        }
    }

    private void Recompute(in Product side, int first)
    {
        if (_ring is null)
        {
            Coverage unused = default;
            BooleanCheck.Examine(side, first, ref unused, _execution, Survey);
        }
        else
        {
            int[] rows = [.. Enumerable.Range(first, side.Rows - first)];
            ExactOutline.AddRows(new ExactProblem(side, _ring, _execution), rows, Survey);
        }

        if (Survey.GoOn)
        {
            Survey.Close();
        }
    }
}
