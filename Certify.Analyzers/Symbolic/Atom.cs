namespace Certify.Analyzers.Symbolic;

/// <summary>A value that arithmetic cannot take apart: one unknown of a <see cref="Formula"/>. Compared by structure.</summary>
internal sealed class Atom
{
    private readonly int _hash;

    public Atom(AtomKind kind, object? key, params Formula[] arguments)
    {
        Kind = kind;
        Key = key;
        Arguments = arguments;
        Varies = kind is AtomKind.Iteration or AtomKind.Carried;
        _hash = ((int)kind * 31) + (key?.GetHashCode() ?? 0);
        foreach (Formula argument in arguments)
        {
            Varies |= argument.Varies;
            Size += argument.Size;
            _hash = (_hash * 31) + argument.GetHashCode();
        }
    }

    public AtomKind Kind { get; }

    public object? Key { get; }

    public Formula[] Arguments { get; }

    /// <summary>Whether an iteration count or a carried local occurs in it.</summary>
    public bool Varies { get; }

    public int Size { get; } = 1;

    public bool IsCondition => Kind is AtomKind.Positive or AtomKind.NonZero or AtomKind.Not;

    /// <summary>The loop that has run to its end inside this atom, so that the atom does not change with it.</summary>
    public Loop? BoundLoop => Kind is AtomKind.Sum or AtomKind.AfterLoop or AtomKind.Sequence ? (Loop?)Key : null;

    public Atom? Find(Func<Atom, bool> predicate)
    {
        if (predicate(this))
        {
            return this;
        }

        foreach (Formula argument in Arguments)
        {
            if (argument.Find(predicate) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Substitutes for atoms that vary. Null means that none of them occurs.</summary>
    public Formula? Replace(Dictionary<Atom, Formula> values)
    {
        if (!Varies)
        {
            return null;
        }

        if (values.TryGetValue(this, out Formula? value))
        {
            return value;
        }

        Formula[]? replaced = null;
        for (int i = 0; i < Arguments.Length; i++)
        {
            Formula argument = Arguments[i].Replace(values);
            if (!ReferenceEquals(argument, Arguments[i]))
            {
                replaced ??= (Formula[])Arguments.Clone();
                replaced[i] = argument;
            }
        }

        return replaced is null ? null : Formula.Of(Kind, Key, replaced);
    }

    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj)
        || (obj is Atom other && _hash == other._hash && Kind == other.Kind && Equals(Key, other.Key)
            && Arguments.SequenceEqual(other.Arguments));

    public override int GetHashCode() => _hash;
}
