namespace Certify.Analyzers.Symbolic;

/// <summary>Arrays, spans, pointers and sequences as formulas. A slice is its buffer's start plus an offset.</summary>
internal static class Buffers
{
    public static Atom? StartOf(Formula address)
    {
        foreach (Term term in address.Terms)
        {
            if (term.AsAtom is { Kind: AtomKind.Start } start)
            {
                return start;
            }
        }

        return null;
    }

    public static Formula Slice(Formula buffer, Formula offset, Formula? length = null) =>
        Formula.Of(AtomKind.Start, null, buffer, length ?? (Length(buffer) - offset)) + offset;

    public static Formula Element(Formula buffer, Formula index) =>
        buffer.AsAtom is { Kind: AtomKind.Sequence, Key: Loop loop } sequence
            ? sequence.Arguments[0].Replace(loop.Iteration, index)
            : Formula.Of(AtomKind.Element, null, buffer, index);

    /// <summary>The address of an entry.</summary>
    public static Formula AddressOf(Formula entry) =>
        entry.AsAtom is { Kind: AtomKind.Element, Key: null, Arguments.Length: 2 } element
            ? AsAddress(element.Arguments[0]) + element.Arguments[1]
            : Formula.Of(AtomKind.Start, null, entry);

    public static Formula Length(Formula buffer, int dimension = 0) => (StartOf(buffer) ?? buffer.AsAtom) switch
    {
        { Kind: AtomKind.Start, Arguments.Length: 2 } slice => slice.Arguments[1],
        { Kind: AtomKind.NewArray } array when dimension < array.Arguments.Length => array.Arguments[dimension],
        { Kind: AtomKind.Sequence, Key: Loop { Count: { } count } } => count,
        _ => Formula.Of(AtomKind.Length, dimension, buffer),
    };

    private static Formula AsAddress(Formula buffer) =>
        StartOf(buffer) is not null || buffer.Terms.Any(term => term.AsAtom?.Key is Carry { IsReference: true })
            ? buffer
            : Formula.Of(AtomKind.Start, null, buffer);
}
