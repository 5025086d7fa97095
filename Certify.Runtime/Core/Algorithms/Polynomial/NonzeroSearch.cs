namespace Certify.Core;

/// <summary>The state of the paper's section 6 over one prime field, with its Algorithms 2 and 3.</summary>
internal sealed class NonzeroSearch
{
    private readonly ErrorPolynomial _polynomial;
    private readonly Submatrix _whole;

    /// <summary>L: submatrices that are known to hold an error, each inside the one before.</summary>
    private readonly List<Submatrix> _queue = [];

    /// <summary>Algorithm 1, lines 3 to 5.</summary>
    public NonzeroSearch(ErrorPolynomial polynomial, int rows, int columns, int maxErrors)
    {
        _polynomial = polynomial;
        _whole = new Submatrix(new Block(0, 0, rows, columns), []);
        _whole.Store(polynomial, maxErrors);
        QueueWhole();
    }

    /// <summary>
    /// Proposition 5.4: while at most t errors are left that are not zero in this field, this is whether any is.
    /// </summary>
    public bool ShowsError => _queue.Count > 0;

    /// <summary>The position of an error in the smallest submatrix of L.</summary>
    public (int Row, int Column) FindNonzero() => FindNonzero(_queue[^1]);

    public void UpdateValues(Error error)
    {
        UpdateValues(_whole, error);

        // With more than t errors, one that was found over another field can uncover more in this one.
        QueueWhole();
    }

    private void QueueWhole()
    {
        if (_queue.Count == 0 && _whole.ShowsError)
        {
            _queue.Add(_whole);
        }
    }

    /// <summary>Algorithm 2.</summary>
    private (int Row, int Column) FindNonzero(Submatrix submatrix)
    {
        while (submatrix.Block.Entries > 1)
        {
            submatrix = FaultyChildOf(submatrix);
            _queue.Add(submatrix);
        }

        return (submatrix.Block.Row, submatrix.Block.Column);
    }

    /// <summary>A quarter that shows an error, of a submatrix that is known to hold one.</summary>
    private Submatrix FaultyChildOf(Submatrix parent)
    {
        if (parent.Granularity == 0)
        {
            // As many test values as a child has rows or columns cost no more than one.
            parent.Split();
            Block largest = parent.Children[0].Block;
            parent.Granularity = Math.Max(largest.Rows, largest.Columns);
        }

        while (true)
        {
            foreach (Submatrix child in parent.Children)
            {
                child.Store(_polynomial, parent.Granularity);
            }

            Submatrix? faulty = Array.Find(parent.Children, child => child.ShowsError);
            if (faulty is not null)
            {
                return faulty;
            }

            // Property (II), completeness: z errors show within z test values, so the doubling stops before it passes the
            // entries.
            if (parent.Granularity >= parent.Block.Entries)
            {
                throw ExactProblem.Inconsistent();
            }

            parent.Granularity = checked(2 * parent.Granularity);
        }
    }

    /// <summary>Algorithm 3.</summary>
    private void UpdateValues(Submatrix submatrix, Error error)
    {
        submatrix.Removed.Add(error);
        _polynomial.Remove(error, submatrix.Block, 0, submatrix.TestValues);
        if (!submatrix.ShowsError)
        {
            _queue.Remove(submatrix);
        }

        if (Array.Find(submatrix.Children, child => child.Block.Contains(error.Row, error.Column)) is { } inner)
        {
            UpdateValues(inner, error);
        }
    }
}
