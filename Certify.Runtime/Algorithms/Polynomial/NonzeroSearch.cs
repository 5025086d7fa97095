using Certify.Matrices;

namespace Certify.Algorithms.Polynomial;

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
        Block block = submatrix.Block;
        if (block.Entries == 1)
        {
            return (block.Row, block.Column);
        }

        if (submatrix.Granularity == 0)
        {
            // As many test values as a child has rows or columns cost no more than one.
            submatrix.Split();
            submatrix.Granularity = Math.Max(submatrix.Children[0].Block.Rows, submatrix.Children[0].Block.Columns);
        }

        foreach (Submatrix child in submatrix.Children)
        {
            child.Store(_polynomial, submatrix.Granularity);
        }

        if (Array.Find(submatrix.Children, child => child.ShowsError) is { } faulty)
        {
            _queue.Add(faulty);
            return FindNonzero(faulty);
        }

        // Property (II), completeness: z errors show within z test values, so the doubling stops before it passes the entries.
        submatrix.Granularity = submatrix.Granularity < block.Entries
            ? checked(2 * submatrix.Granularity)
            : throw ExactProblem.Inconsistent();
        return FindNonzero(submatrix);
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
