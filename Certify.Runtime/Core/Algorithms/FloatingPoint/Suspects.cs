namespace Certify.Core;

/// <summary>The rows that score above the trigger's level, which the judge takes from the highest score down.</summary>
internal sealed class Suspects
{
    /// <summary>This many of the highest scores, all honest, are taken as a sign that the rest are too.</summary>
    private const int FirstPanel = 16;

    private const int FewRows = 2;

    /// <summary>A row that scores this many times the level is seldom honest.</summary>
    private const int PlainlyOff = 64;

    private readonly Judge _judge;
    private readonly double _highestLevel;
    private readonly double[] _scores;
    private int[] _rows;

    /// <summary>How many of the rows the judge has started on, and how many it has finished.</summary>
    private int _started;
    private int _finished;

    public Suspects(in Trigger trigger, Judge judge)
    {
        _judge = judge;
        _highestLevel = trigger.Plan.HighestLevel;
        _scores = trigger.Scores.ToArray();
        Level = trigger.Plan.FirstLevel;
        IEnumerable<int> above = Enumerable.Range(0, _scores.Length).Where(row => _scores[row] > Level);
        _rows = [.. above.OrderByDescending(row => _scores[row])];
    }

    /// <summary>Unless the product is rejected, every row that scores above this has been judged.</summary>
    public double Level { get; private set; }

    public bool HasJudgedEveryRow => _finished == _scores.Length;

    public Leads Leads => new ScoredRows(_judge, _scores, Level, _rows[.._finished], _rows[_finished.._started]);

    /// <summary>Judges until the product is rejected, or no row is left above the level.</summary>
    public void JudgeAll(bool findsAll, Findings findings)
    {
        _judge.Expect(_rows.Length);

        // If many rows are about equally far off, a few of them settle a rejection.
        double far = Math.Max(PlainlyOff * Level, _scores[_rows[0]] / 4);
        if (!findsAll && _rows.Length > FirstPanel && _scores[_rows[FirstPanel]] >= far)
        {
            JudgeNext(FewRows, findings);
        }

        int panel = FirstPanel;
        while (_started < _rows.Length && findings.GoOn && (findsAll || findings.Count == 0))
        {
            long before = findings.Count;
            JudgeNext(Math.Min(panel, _rows.Length - _started), findings);
            panel = Judge.RowsPerPanel;

            // Honest rows keep tripping it, so it is raised. That keeps the cost bounded, and shows in the resolution.
            bool wereHonest = findings.Count == before && double.IsFinite(_scores[_rows[_started - 1]]);
            if (wereHonest && _started < _rows.Length && _scores[_rows[_started]] <= _highestLevel)
            {
                Level = _scores[_rows[_started]];
                break;
            }
        }

        // Once most rows have been recomputed, the rest cost less than they did, and the certificate can say so.
        if ((findsAll || findings.Count == 0) && 2L * _finished > _scores.Length)
        {
            Level = double.NegativeInfinity;
            _rows = [.. _rows.Union(Enumerable.Range(0, _scores.Length))];
            while (_started < _rows.Length && findings.GoOn)
            {
                JudgeNext(Math.Min(Judge.RowsPerPanel, _rows.Length - _started), findings);
            }
        }
    }

    /// <summary>Adds the rows that the judge has finished to those that are at or below the level.</summary>
    public void AddJudgedRows(ref Coverage rows)
    {
        foreach (int row in _rows.AsSpan(0, _finished))
        {
            if (_scores[row] > Level)
            {
                rows.AddRows(row);
            }
        }
    }

    private void JudgeNext(int count, Findings findings)
    {
        bool isFinished = _judge.TryExamine(_rows.AsSpan(_started, count), findings);
        _started += count;
        _finished += isFinished ? count : 0;
    }
}
