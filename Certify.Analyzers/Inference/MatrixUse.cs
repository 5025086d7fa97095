using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>How a method's loops walk one matrix.</summary>
/// <param name="Holder">The parameter, member, <c>this</c> or new object that an attribute can refer to.</param>
/// <param name="Access">Where the loops read or write, which may be a member of the holder.</param>
/// <param name="IsTransposed">Whether the holder, read row by row, has the transpose.</param>
/// <param name="Stride">The distance between rows of a flat matrix, if it is not their length.</param>
internal sealed record MatrixUse(Atom Holder, Access Access, bool IsTransposed, Formula? Stride)
{
    /// <summary>Where a flat matrix starts.</summary>
    public Formula Offset { get; init; } = Formula.Zero;

    /// <summary>Whether it is a new array around which the returned object is made.</summary>
    public bool IsWrapped { get; init; }

    /// <summary>The field that a new matrix is left in.</summary>
    public Atom? StoredIn { get; init; }

    public ISymbol? Symbol => Holder.Key as ISymbol;

    /// <summary>Its place among the parameters, before which stands anything else.</summary>
    public int Position => (Symbol as IParameterSymbol)?.Ordinal ?? -1;
}
