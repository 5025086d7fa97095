using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Symbolic;

/// <summary>
/// Anything that repeats: a loop statement, <c>Parallel.For</c>, a LINQ operator, an operation on a whole span.
/// </summary>
internal sealed class Loop
{
    public Loop(IOperation operation, Loop? parent, bool isInlined)
    {
        Operation = operation;
        Parent = parent;
        IsInlined = isInlined;
        Iteration = new Atom(AtomKind.Iteration, this);
    }

    public IOperation Operation { get; }

    public Loop? Parent { get; }

    /// <summary>Whether it stands in a called method.</summary>
    public bool IsInlined { get; }

    /// <summary>Whether it stands for the threads of one block of a GPU kernel, which share their scratch memory.</summary>
    public bool IsThread { get; init; }

    public Atom Iteration { get; }

    /// <summary>What must hold for an iteration to run.</summary>
    public Formula Condition { get; set; } = Formula.One;

    /// <summary>How far the counter moves in an iteration, if the condition is one comparison.</summary>
    public Formula? Step => Headroom is { } headroom ? Formula.Zero - headroom.CoefficientOf(Iteration) : null;

    /// <summary>The distance from the counter's first value to its bound, if the condition is one comparison.</summary>
    public Formula? Extent => Headroom?.Replace(Iteration, Formula.Zero);

    /// <summary>The number of iterations, where that is the extent.</summary>
    public Formula? Count => Formula.One.Equals(Step) ? Extent : null;

    private Formula? Headroom =>
        Condition.AsAtom is { Kind: AtomKind.Positive or AtomKind.NonZero } test ? test.Arguments[0] : null;

    public void RunFor(Formula count) => Condition = Formula.Of(AtomKind.Positive, null, count - Iteration);

    /// <summary>Whether <paramref name="inner"/> is this loop or stands inside it.</summary>
    public bool Encloses(Loop? inner) => inner is not null && (inner == this || Encloses(inner.Parent));

    /// <summary>Whether the value changes from one iteration to the next.</summary>
    public bool Moves(Formula value) => Moves(value, throughData: true);

    public bool Moves(Atom atom) => Moves(atom, throughData: true);

    /// <summary>Whether the counter occurs in the value other than to index something.</summary>
    public bool CountsIn(Formula value) => Moves(value, throughData: false);

    private bool Moves(Formula value, bool throughData)
    {
        foreach (Term term in value.Terms)
        {
            foreach (Atom factor in term.Factors)
            {
                if (Moves(factor, throughData))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool Moves(Atom atom, bool throughData)
    {
        if (!atom.Varies || atom.BoundLoop == this || (atom.Kind == AtomKind.Element && !throughData))
        {
            return false;
        }

        foreach (Formula argument in atom.Arguments)
        {
            if (Moves(argument, throughData))
            {
                return true;
            }
        }

        return atom.Key == this;
    }
}
