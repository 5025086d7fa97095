using Certify.Analyzers.Products;
using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.CodeFixes.Inference;

/// <summary>Establishes that a whole method computes one plain product and leaves it alone. Any doubt gives no claim.</summary>
internal sealed class ClaimProver
{
    private readonly IMethodSymbol _method;
    private readonly Machine _machine;
    private readonly Formula _returned;

    public ClaimProver(IMethodSymbol method, IOperation body, CancellationToken cancellation)
    {
        _method = method;
        _machine = new Machine(new Callees(body.SemanticModel!.Compilation), prelude: null, cancellation) { IsThorough = true };
        _returned = _machine.Apply(method, body);
        Layouts = new Layouts(method, body.SemanticModel, _machine);
    }

    public Layouts Layouts { get; }

    public int Precision => _machine.Precision;

    public Claim? Prove()
    {
        List<ProductMatcher> writes = [.. _machine.Stores.Select(store => new ProductMatcher(store, _machine.Stores))
            .Where(write => write.Products.Count > 0)];
        List<Product> terms = [.. writes.SelectMany(write => write.Products)];
        if (_machine.IsApproximate || writes.Exists(write => write.Addends.Count > 0) || !terms.TrueForAll(IsPlain)
            || WholeOf(terms) is not { } claim)
        {
            return null;
        }

        List<Formula> moduli = [.. writes.SelectMany(write => write.Moduli).Distinct()];
        bool isCleared = false, isStarted = false;
        foreach (Store store in _machine.Stores)
        {
            var target = new Access(store.Target);
            if (terms.Exists(term => ReferenceEquals(term.Store, store)))
            {
                isStarted = true;
            }
            else if (target.Overlaps(claim.Left.Access) || target.Overlaps(claim.Right.Access))
            {
                return null;
            }
            else if (target.Overlaps(claim.Result.Access))
            {
                bool clears = !isStarted && Clears(store, terms[0].Axes, claim);
                isCleared |= clears;
                if (!clears && !Reduces(store, moduli)
                    && !(store.Value.IsZero && !isStarted && claim.Result.Holder.Kind == AtomKind.NewArray))
                {
                    return null;
                }
            }
        }

        bool keepsOld = writes.TrueForAll(write => write.Accumulates) && !isCleared;
        bool isNew = claim.Result.Holder.Kind is AtomKind.NewArray or AtomKind.Instance;
        return moduli.Count > 1 || Escapes(claim)
            || !(isNew ? IsHandedOut(claim, mustBeZero: keepsOld) : ReturnsNothingElse(claim))
            ? null
            : claim with { Accumulates = keepsOld && !isNew, Modulus = moduli.FirstOrDefault() };
    }

    // A·B and nothing more: no scale, no loop that repeats it, and no condition but the skipping of zeros.
    private static bool IsPlain(Product term)
    {
        for (Loop? loop = term.Store.Loop; loop is not null; loop = loop.Parent)
        {
            if (term.Axes.Count(loop.Equals) == 0)
            {
                return false;
            }
        }

        return term is { Halved: null, Result.IsStaged: false }
            && term.Term.Without(term.Left.Entry).Without(term.Right.Entry) is { Coefficient: 1 } rest
            && rest.Factors.All(factor => factor is { Kind: AtomKind.NonZero, Arguments: [{ AsAtom: { } tested }] }
                && (tested.Equals(term.Left.Entry) || tested.Equals(term.Right.Entry)));
    }

    // One term, or a main loop and the tail that finishes it.
    private Claim? WholeOf(List<Product> terms)
    {
        if (terms is [var only])
        {
            return ClaimOf(only, isTail: false);
        }

        if (terms.Count != 2 || (ClaimOf(terms[0], isTail: true) ?? ClaimOf(terms[1], isTail: true)) is not { } tail)
        {
            return null;
        }

        return terms.Select(term => ClaimOf(term, isTail: false, tail)).OfType<Claim>()
            .Any(main => Agree(main, tail) || Agree(main.Transposed(), tail)) ? tail : null;

        static bool Agree(Claim x, Claim y) => x.Matrices.Zip(y.Matrices, (p, q) =>
            p.Holder.Equals(q.Holder) && p.IsTransposed == q.IsTransposed && Equals(p.Stride, q.Stride)).All(same => same);
    }

    private Claim? ClaimOf(Product term, bool isTail, Claim? whole = null)
    {
        if (Axis.Of(term.Axes.Rows) is not { } rows || Axis.Of(term.Axes.Inner) is not { } inner
            || Axis.Of(term.Axes.Columns) is not { } columns
            || (rows.IsTail || inner.IsTail || columns.IsTail) != isTail)
        {
            return null;
        }

        // A main loop stops short of the size, which only its tail shows.
        if (whole is not null)
        {
            Formula[] sizes = (new Access(term.Left.Entry).Overlaps(whole.Left.Access) ? whole : whole.Transposed()).Sizes;
            (rows, inner, columns) =
                (rows with { Size = sizes[0] }, inner with { Size = sizes[1] }, columns with { Size = sizes[2] });
        }

        return Source(term.Left) is { } a && Layouts.Of(a, rows, inner) is { } left
            && Source(term.Right) is { } b && Layouts.Of(b, inner, columns) is { } right
            && Layouts.Of(term.Result.Entry, rows, columns) is { } result
                ? new Claim(left, right, result, [rows.Size, inner.Size, columns.Size])
                : null;
    }

    // An entry of a transposed copy, or of a copied row or column, is the entry that was copied to it.
    private Atom? Source(Operand operand)
    {
        if (!operand.IsStaged)
        {
            return operand.Entry;
        }

        List<Store> writes = _machine.Stores.FindAll(store =>
            store.Value.AsAtom?.Kind != AtomKind.NewArray && new Access(store.Target).Overlaps(operand.Access));
        if (writes is not [var copy] || !copy.Guard.Equals(Formula.One) || operand.Access.Buffer.Kind != AtomKind.NewArray
            || new Access(copy.Target).Indices is var places && places.Count != operand.Access.Indices.Count)
        {
            return null;
        }

        var positions = new Dictionary<Atom, Formula>();
        foreach ((Formula place, Formula index) in places.Zip(operand.Access.Indices, (place, index) => (place, index)))
        {
            if (place.AsAtom is not { Kind: AtomKind.Iteration } iteration)
            {
                return null;
            }

            positions[iteration] = index;
        }

        return copy.Value.Replace(positions).AsAtom;
    }

    // New rows, or zeros: in one sweep over the whole buffer, or in one loop for the rows and one for the columns.
    private bool Clears(Store store, Axes axes, Claim claim)
    {
        if (!store.Guard.Equals(Formula.One) || axes.Inner.Exists(loop => loop.Encloses(store.Loop)))
        {
            return false;
        }

        List<Loop> loops = _machine.Loops.FindAll(loop => loop.Moves(store.Target));
        return store.Value.AsAtom?.Kind == AtomKind.NewArray ? loops.Count > 0
            : !store.Value.IsZero ? false
            : loops is [var sweep] ? sweep.Count is { } count
                && (count.Equals(claim.Sizes[0] * claim.Sizes[2]) || IsWholeLength(count, claim))
            : loops.Count > 1 && loops.TrueForAll(loop => axes.Count(loop.Equals) > 0
                || (loop.Count is { } size && (claim.Sizes.Contains(size) || Layouts.IsShape(size, claim.Matrices))));
    }

    private static bool IsWholeLength(Formula count, Claim claim) =>
        count.AsAtom is { Kind: AtomKind.Length } or { Kind: AtomKind.Member, Key: IPropertySymbol { Name: "Length" } }
        && count.AsAtom.Arguments[0].Equals((Formula)claim.Result.Access.Buffer);

    // "c %= m", or the "c -= m" and "c += m" that go with it.
    private static bool Reduces(Store store, List<Formula> moduli)
    {
        var found = new List<Formula>();
        Formula change = store.Value.WithoutRemainders(found) - store.Target;
        moduli.AddRange(found.Except(moduli).ToList());
        return change.IsZero || moduli.Contains(change) || moduli.Contains(Formula.Zero - change);
    }

    private bool Escapes(Claim claim) =>
        _machine.Escapes.Select(escape => new Access(escape))
            .Any(escape => claim.Matrices.Any(matrix => escape.Overlaps(matrix.Access)));

    private bool ReturnsNothingElse(Claim claim) => _method.ReturnsVoid || _returned.Equals((Formula)claim.Result.Holder);

    private bool IsHandedOut(Claim claim, bool mustBeZero)
    {
        Formula final = claim.Result.Symbol is IParameterSymbol { RefKind: RefKind.Out } output && _method.ReturnsVoid
            ? _machine.Read(output)
            : _returned;
        if (final.AsAtom is not { } made || made.Kind != claim.Result.Holder.Kind || !Equals(made.Key, claim.Result.Holder.Key))
        {
            return false;
        }

        // An allocation larger than the loops' range would be checked at the wrong shape.
        bool hasRightShape = made.Arguments.All(size => claim.Sizes.Contains(size) || Layouts.IsShape(size, claim.Matrices));
        return made.Kind == AtomKind.NewArray
            ? hasRightShape || made.Arguments.SequenceEqual([claim.Sizes[0] * claim.Sizes[2]])
            : !mustBeZero || (hasRightShape && IsConstructed(claim.Result.Symbol))
                || made.Arguments is [{ AsAtom: { Kind: AtomKind.Sequence, Arguments: [{ AsAtom.Kind: AtomKind.NewArray }] } }];
    }

    // A constructor that takes nothing but the shape is taken to give zeros.
    private static bool IsConstructed(ISymbol? local) => local?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
        is VariableDeclaratorSyntax { Initializer.Value: BaseObjectCreationExpressionSyntax { Initializer: null } };
}
