using Certify.Core;

namespace Certify.Explaining;

/// <summary>
/// Has the judge go on in a product that is rejected already. Once there are entries enough to list, a close look is spent
/// only on rows that may yet be right.
/// </summary>
internal sealed class SurveyJudge(Judge judge, ErrorSurvey survey)
{
    /// <summary>The rows of the judge's product that are known to be wrong.</summary>
    public Spread WrongRows { get; } = survey.RowsOf(judge.Product);

    /// <summary>Whether it has left entries undecided in such rows.</summary>
    public bool HasLeftDoubts { get; private set; }

    /// <summary>For a product whose rows before the first have all been judged.</summary>
    public void ExamineFrom(int first)
    {
        IEnumerable<int[]> panels = Enumerable.Range(first, judge.Product.Rows - first).Chunk(Judge.RowsPerPanel);
        foreach (int[] panel in panels.TakeWhile(_ => survey.GoOn))
        {
            Examine(panel);
        }

        if (survey.GoOn && !HasLeftDoubts)
        {
            survey.Close();
        }
    }

    public void Examine(int[] rows)
    {
        foreach (Block part in judge.PartsOf(rows.Length).TakeWhile(_ => survey.GoOn))
        {
            foreach (Doubt[] round in judge.RoundsOf(judge.Screen(rows, part, survey)))
            {
                Doubt[] worthALook = survey.Found < Statement.MostMismatches ? round : InRowsThatMayBeRight(round);
                if (worthALook.Length > 0)
                {
                    judge.Settle(worthALook, survey);
                }
            }
        }
    }

    private Doubt[] InRowsThatMayBeRight(Doubt[] round)
    {
        foreach (Doubt doubt in round.Where(doubt => WrongRows.Contains(doubt.Row)))
        {
            HasLeftDoubts = true;
            judge.LeaveInDoubt(doubt);
        }

        return Array.FindAll(round, doubt => !WrongRows.Contains(doubt.Row));
    }
}
