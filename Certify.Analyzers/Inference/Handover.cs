using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Inference;

/// <summary>Establishes that the matrix which the loops wrote is the one that the caller gets.</summary>
/// <param name="method">The method.</param>
/// <param name="returned">What it returns.</param>
/// <param name="machine">What has run it.</param>
/// <param name="layouts">How its matrices are laid out.</param>
internal sealed class Handover(IMethodSymbol method, Formula returned, Machine machine, Layouts layouts)
{
    /// <summary>The claim about what the caller gets, or null if that is not sure to be the product.</summary>
    public ProvenClaim? Of(ProvenClaim claim)
    {
        MatrixUse result = claim.Result;
        if (result.Holder.Kind == AtomKind.Opaque)
        {
            return IsQueryOf(returned, result) ? claim with { Beta = Formula.Zero } : null;
        }

        if (result.Holder.Kind is not (AtomKind.NewArray or AtomKind.Instance))
        {
            return method.ReturnedValue() is null || returned.Equals((Formula)result.Holder) ? claim : null;
        }

        MatrixUse? handed = Handed(result, claim);
        return handed is not null && Made(result) is { } made && StartsRight(made, claim)
            ? claim with { Result = handed, Beta = Formula.Zero }
            : null;
    }

    private static bool IsSame(Formula value, Atom holder) =>
        value.AsAtom is { } atom && atom.Kind == holder.Kind && Equals(atom.Key, holder.Key);

    // rows.Select(… columns.Select(…).ToArray()).ToArray(), whose two loops are the result's subscripts.
    private static bool IsQueryOf(Formula value, MatrixUse result) =>
        Items(value) is { Key: Loop rows, Arguments: [var line] } && Items(line) is { Key: Loop columns }
        && result.Access.Indices.SequenceEqual([rows.Iteration, columns.Iteration]);

    private static Atom? Items(Formula array) =>
        array.AsAtom is { Kind: AtomKind.Opaque, Arguments: [{ AsAtom: { Kind: AtomKind.Sequence } items }] } ? items : null;

    // A constructor that takes nothing but the shape is taken to give zeros, and so is a method that says so.
    private static bool GivesZeros(ISymbol? local) =>
        (local?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as VariableDeclaratorSyntax)?.Initializer?.Value switch
        {
            BaseObjectCreationExpressionSyntax creation => creation.Initializer is null,
            InvocationExpressionSyntax call => call.Expression.GetLastToken().ValueText.PlainName().Contains("zero"),
            _ => false,
        };

    private MatrixUse? Handed(MatrixUse result, ProvenClaim claim)
    {
        if (method.ReturnedValue() is not { } type)
        {
            if (result.Symbol is IParameterSymbol { RefKind: RefKind.Out } output)
            {
                return IsSame(machine.Read(output), result.Holder) ? result : null;
            }

            Store? kept =
                machine.Stores.FindLast(store => store.Target.Kind == AtomKind.Member && IsSame(store.Value, result.Holder));
            return kept is { Loop: null } && kept.Guard.Equals(Formula.One) ? result with { StoredIn = kept.Target } : null;
        }

        if (IsSame(returned, result.Holder))
        {
            return type is IArrayTypeSymbol || result.Holder.Kind == AtomKind.Instance ? result : layouts.Wrapped(result, type);
        }

        // new Matrix(entries), or new Matrix(rows, columns, entries).
        Atom? wrapper =
            machine.Creations.FindLast(made => IsSame(returned, made) || returned.AsAtom?.Arguments == made.Arguments);
        bool takesOnlyIt = wrapper is not null && wrapper.Arguments.Count(argument => IsSame(argument, result.Holder)) == 1
            && wrapper.Arguments.All(argument => IsSame(argument, result.Holder) || IsSize(argument, claim));
        return takesOnlyIt && result.Holder.Kind == AtomKind.NewArray ? layouts.Wrapped(result, type) : null;
    }

    // The holder has lost the arguments that it was made with.
    private Atom? Made(MatrixUse result) => machine.Allocations.FindLast(made => IsSame(made, result.Holder));

    private bool StartsRight(Atom made, ProvenClaim claim)
    {
        // An allocation larger than the loops' range would be checked at the wrong shape.
        bool hasRightShape = made.Arguments.All(size => IsSize(size, claim));
        if (made.Kind == AtomKind.NewArray)
        {
            return hasRightShape || made.Arguments.SequenceEqual([claim.Sizes[0] * claim.Sizes[2]]);
        }

        return claim.Beta.IsZero || (hasRightShape && GivesZeros(claim.Result.Symbol))
            || made.Arguments is [{ AsAtom: { Kind: AtomKind.Sequence, Arguments: [{ AsAtom.Kind: AtomKind.NewArray }] } }];
    }

    private bool IsSize(Formula size, ProvenClaim claim) => claim.Sizes.Contains(size) || layouts.IsShape(size, claim.Matrices);
}
