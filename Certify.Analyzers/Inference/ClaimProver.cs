using Certify.Analyzers.Products;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>Establishes which products a method or a statement computes. Any doubt gives no claim.</summary>
internal sealed class ClaimProver
{
    private readonly IMethodSymbol _method;
    private readonly Machine _machine;
    private readonly Names _names;
    private readonly Formula _returned;
    private readonly bool _appliesFunction;

    private ClaimProver(
        IMethodSymbol annotated, IMethodSymbol method, IOperation body, bool isWhole, CancellationToken cancellation)
    {
        _method = method;
        _machine = new Machine(new Callees(body.SemanticModel!.Compilation), prelude: null, cancellation)
        {
            IsThorough = true,
            IsProving = isWhole,
        };
        _returned = _machine.Apply(method, body);
        _machine.IsApproximate |= !isWhole && !body.SemanticModel.AnalyzeControlFlow(body.Syntax).ExitPoints.IsEmpty;
        _appliesFunction = Functions.Strip(_machine.Stores);
        _names = new Names(annotated, method, body, _machine);
        Layouts = new Layouts(method, body, _machine);
    }

    public Layouts Layouts { get; }

    public int Precision => _machine.Precision;

    public bool UsesXor => _machine.UsesXor;

    /// <param name="annotated">The method whose parameters an attribute names.</param>
    /// <param name="method">The one with the body, which with <c>Using</c> is another.</param>
    /// <param name="body">That body.</param>
    /// <param name="cancellation">Stops the proof.</param>
    public static ClaimProver OfMethod(IMethodSymbol annotated, IMethodSymbol method, IOperation body,
        CancellationToken cancellation) =>
        new(annotated, method, body, isWhole: true, cancellation);

    /// <summary>For one statement, in terms of what the variables hold when it starts.</summary>
    public static ClaimProver OfStatement(IMethodSymbol method, IOperation statement, CancellationToken cancellation) =>
        new(method, method, statement, isWhole: false, cancellation);

    public Differences DifferencesOf(Claim claim) => new(claim, _names, Layouts);

    /// <summary>The one product that the method hands to its caller.</summary>
    public Claim? Prove() =>
        ProveEach() is [{ } claim] ? new Handover(_method, _returned, _machine, Layouts).Of(claim) : null;

    /// <summary>A claim for each matrix that a product is written to, or null for one that is in doubt.</summary>
    public List<Claim?> ProveEach() =>
    [
        .. _machine.Stores.Select(store => new ProductMatcher(store, _machine.Stores))
            .Where(write => write.Products.Count > 0)
            .GroupBy(write => write.Products[0].Result.Access.Buffer)
            .Select(writes => Prove([.. writes])),
    ];

    /// <summary>
    /// The operands of the only product, whatever becomes of it. That is enough to tell along which side of each it sums.
    /// </summary>
    public (MatrixUse Left, MatrixUse Right)? ProveOperands()
    {
        List<Product> terms = [.. _machine.Stores.SelectMany(store => new ProductMatcher(store, _machine.Stores).Products)];
        if (terms is not [{ Left.IsStaged: false, Right.IsStaged: false } term]
            || Axis.Of(term.Axes.Rows) is not { } rows || Axis.Of(term.Axes.Inner) is not { } inner
            || Axis.Of(term.Axes.Columns) is not { } columns
            || Layouts.Of(term.Left.Entry, rows, inner) is not { } left || Layouts.Of(
                term.Right.Entry, inner, columns) is not { } right)
        {
            return null;
        }

        bool mayChange = _machine.Stores.Select(store => (Formula)store.Target).Concat(_machine.Escapes)
            .Select(place => new Access(place)).Any(place => place.Overlaps(left.Access) || place.Overlaps(right.Access));
        return mayChange ? null : (left, right);
    }

    public bool Means(string name, MatrixUse matrix) => _names.Means(name, matrix.Holder);

    private Claim? Prove(List<ProductMatcher> writes)
    {
        List<Product> terms = [.. writes.SelectMany(write => write.Products)];
        if (_machine.IsApproximate || terms.Select(ScaleOf).Distinct().ToList() is not [{ } scale]
            || WholeOf(terms) is not { } product)
        {
            return null;
        }

        string? obstacle = _appliesFunction ? "it applies a function to each sum" : null;
        List<Formula> moduli = [.. writes.SelectMany(write => write.Moduli).Distinct()];
        Claim? claim = WithOtherWrites(product with { Alpha = scale, Obstacle = obstacle }, writes, moduli);
        return claim is null || moduli.Count > 1 || Escapes(claim) ? null : claim with { Modulus = moduli.FirstOrDefault() };
    }

    // What multiplies A·B, or null if a loop repeats it, or a condition does more than skip zeros.
    private static Formula? ScaleOf(Product term)
    {
        for (Loop? loop = term.Store.Loop; loop is not null; loop = loop.Parent)
        {
            if (term.Axes.Count(loop.Equals) == 0)
            {
                return null;
            }
        }

        Term rest = term.Term.Without(term.Left.Entry).Without(term.Right.Entry);
        var scale = new Term(rest.Coefficient, Array.FindAll(rest.Factors, factor => !SkipsZeros(factor)));
        bool isUniform = scale.Factors.All(factor => factor is { Varies: false, IsCondition: false } && !IsFlag(factor));
        return term is { Halved: null, Result.IsStaged: false } && isUniform ? new Formula(scale) : null;

        bool SkipsZeros(Atom factor) => factor is { Kind: AtomKind.NonZero, Arguments: [{ AsAtom: { } tested }] }
            && (tested.Equals(term.Left.Entry) || tested.Equals(term.Right.Entry));

        static bool IsFlag(Atom factor) => factor.Key is not ISymbol symbol
            ? factor.Key is not "1/"
            : (Statements.TypeOf(symbol) ?? symbol.ValueType() ?? (symbol as IMethodSymbol)?.ReturnType).IsBoolean();
    }

    /// <summary>Goes through the writes to C in order. A write to an operand, or to only a part of C, gives no claim.</summary>
    private Claim? WithOtherWrites(Claim product, List<ProductMatcher> writes, List<Formula> moduli)
    {
        var addends = new Addends(product);
        Axes axes = writes[0].Products[0].Axes;
        bool isStarted = false;
        foreach (Store store in _machine.Stores)
        {
            var target = new Access(store.Target);
            bool isUnderstood = true;
            if (writes.Find(write => ReferenceEquals(write.Products[0].Store, store)) is { } write)
            {
                // What a sum in place adds beside the product, it adds many times.
                bool isRepeated = axes.Inner.Exists(loop => loop.Encloses(store.Loop));
                Atom entry = write.Products[0].Result.Entry;
                List<Term> beside = [.. write.Addends, .. write.Accumulates ? new[] { new Term(1, entry) } : []];
                isUnderstood = write.Addends.Count == 0 && isStarted
                    || (!(write.Addends.Count > 0 && (isRepeated || writes.Count > 1))
                        && addends.Apply(entry, beside, holdsProduct: false));
                isStarted = true;
            }
            else if (target.Overlaps(product.Left.Access) || target.Overlaps(product.Right.Access))
            {
                // Only an attribute keeps an operand that is replaced afterwards.
                isUnderstood = _machine.IsProving && isStarted && store.Loop is null && target.Indices.Count == 0;
            }
            else if (target.Overlaps(product.Result.Access) && !Reduces(store, moduli))
            {
                isUnderstood = Sweep(store, axes, addends, isStarted);
            }

            if (!isUnderstood)
            {
                return null;
            }
        }

        return addends.Claim;
    }

    private bool Sweep(Store store, Axes axes, Addends addends, bool isStarted)
    {
        Claim claim = addends.Claim;
        bool isFresh = claim.Result.Holder.Kind is AtomKind.NewArray or AtomKind.Instance;
        if (isFresh && !isStarted && store.Value.IsZero && claim.Bias is null && claim.Result.Holder.Kind == AtomKind.NewArray)
        {
            return true;
        }

        if (!CoversAll(store, axes, claim))
        {
            return false;
        }

        bool allocates = store.Value.AsAtom?.Kind == AtomKind.NewArray;
        return addends.Apply(store.Target, allocates ? [] : store.Value.Terms, holdsProduct: isStarted);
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
            p.Holder.Equals(q.Holder) && p.IsTransposed == q.IsTransposed && Equals(p.Stride, q.Stride)
            && p.Offset.Equals(q.Offset)).All(same => same);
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

    // A new buffer or new rows; one sweep over the whole buffer; or one loop for the rows and one for the columns.
    private bool CoversAll(Store store, Axes axes, Claim claim)
    {
        if (!store.Guard.Equals(Formula.One) || axes.Inner.Exists(loop => loop.Encloses(store.Loop)))
        {
            return false;
        }

        List<Loop> loops = _machine.Loops.FindAll(loop => loop.Moves(store.Target));
        return store.Value.AsAtom?.Kind == AtomKind.NewArray ? loops.Count > 0 || store.Target.Kind == AtomKind.Member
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
}
