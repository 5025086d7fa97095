using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Symbolic;

/// <summary>
/// A place in memory as a buffer and indices, however it was reached: <c>a[i][k]</c>, a hoisted row's <c>row[k]</c>,
/// and <c>*(p + k)</c> with <c>p</c> fixed on <c>a[i]</c> are all <c>a</c> at (i, k).
/// </summary>
internal sealed class Access
{
    private readonly List<Formula> _indices = [];

    public Access(Formula place) => Buffer = Flatten(place, null);

    /// <summary>The variable and the members that lead to the entry, without any index.</summary>
    public Atom Buffer { get; }

    public IReadOnlyList<Formula> Indices => _indices;

    /// <summary>The variable or allocation that <see cref="Buffer"/> starts from.</summary>
    public Atom Origin => Path(Buffer).Last();

    /// <summary>Whether a method on the way may have handed out a copy, or may not be an accessor at all.</summary>
    public bool IsGuessed { get; private set; }

    /// <summary>The local, parameter or member of <c>this</c> that holds the buffer.</summary>
    public ISymbol? Variable => Path(Buffer).Select(step => step.Key).OfType<ISymbol>().LastOrDefault();

    /// <summary>What a reader would call the buffer.</summary>
    public string? Name => Variable?.Name ?? Origin.Key as string;

    /// <summary>Whether the two may be one matrix: the same buffer, or one a member of the other.</summary>
    public bool Overlaps(Access other) => Path(Buffer).Contains(other.Buffer) || Path(other.Buffer).Contains(Buffer);

    private static IEnumerable<Atom> Path(Atom buffer)
    {
        for (Atom? step = buffer; step is not null; step = step.Kind == AtomKind.Member ? step.Arguments[0].AsAtom : null)
        {
            yield return step;
        }
    }

    // The index is the one that applies to this value from outside; a slice's offset is added to it.
    private Atom Flatten(Formula value, Formula? index)
    {
        if (Buffers.StartOf(value) is { } start)
        {
            return Flatten(start.Arguments[0], (index ?? Formula.Zero) + value - start);
        }

        Atom atom = value.AsAtom ?? new Atom(AtomKind.Opaque, null, value);
        Atom buffer = atom;
        switch (atom.Kind)
        {
            case AtomKind.Element:
                IsGuessed |= atom.Key is IMethodSymbol { ReturnsByRef: false, ReturnType.IsRefLikeType: false };
                buffer = Flatten(atom.Arguments[0], atom.Arguments[1]);
                _indices.AddRange(atom.Arguments.Skip(2));
                break;
            case AtomKind.Member:
                buffer = new Atom(AtomKind.Member, atom.Key, Flatten(atom.Arguments[0], null));
                break;
            case AtomKind.Instance:
                // A row or column that a call picked out is indexed by the call's arguments. One computed from data is no row.
                _indices.AddRange(atom.Arguments.Where(argument => argument is { Varies: true, AsAtom.Kind: not AtomKind.Element }
                    or { Varies: true, AsAtom: null }));
                buffer = new Atom(atom.Kind, atom.Key);
                break;
            case AtomKind.NewArray:
                buffer = new Atom(atom.Kind, atom.Key);
                break;
        }

        if (index is not null)
        {
            _indices.Add(index);
        }

        return buffer;
    }
}
