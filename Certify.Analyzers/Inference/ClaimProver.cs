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
        Objects = new MatrixObjects(method, body, _machine);
        Layouts = new Layouts(method, Objects, _machine);
    }

    public MatrixObjects Objects { get; }

    public Layouts Layouts { get; }

    public int Precision => _machine.Precision;

    /// <summary>Whether a check of a result of this type would judge all that the loops compute, and fairly.</summary>
    public bool CanBeCheckedIn(Usage.Binding.Element result)
    {
        // The check allows for the rounding of the result's type, and for no coarser one.
        bool hasPrecision = Precision >= Types.Precision(result.Type.Split('.').Last());

        // Modulo 2 it would see only the lowest bit of an integer.
        bool seesAllBits = !_machine.UsesXor || result.Kind == Usage.Binding.ElementKind.Boolean;
        return hasPrecision && seesAllBits;
    }

    /// <param name="annotated">The method whose parameters an attribute names.</param>
    /// <param name="method">The one with the body, which with <c>Using</c> is another.</param>
    /// <param name="body">That body.</param>
    /// <param name="cancellation">Stops the proof.</param>
    public static ClaimProver OfMethod(
        IMethodSymbol annotated, IMethodSymbol method, IOperation body, CancellationToken cancellation) =>
        new(annotated, method, body, isWhole: true, cancellation);

    /// <summary>For one statement, in terms of what the variables hold when it starts.</summary>
    public static ClaimProver OfStatement(IMethodSymbol method, IOperation statement, CancellationToken cancellation) =>
        new(method, method, statement, isWhole: false, cancellation);

    public Differences DifferencesOf(ProvenClaim claim) => new(claim, _names, Layouts);

    /// <summary>The one product that the method hands to its caller.</summary>
    public ProvenClaim? Prove() =>
        ProveEach() is [{ } claim] ? new Handover(_method, _returned, _machine, Layouts).Of(claim) : null;

    /// <summary>A claim for each matrix that a product is written to, or null for one that is in doubt.</summary>
    public List<ProvenClaim?> ProveEach() =>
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
        List<ProductTerm> terms = [.. _machine.Stores.SelectMany(store => new ProductMatcher(store, _machine.Stores).Products)];
        if (terms is not [{ Left.IsStaged: false, Right.IsStaged: false } term]
            || CountedAxis.Of(term.Axes.Rows) is not { } rows || CountedAxis.Of(term.Axes.Inner) is not { } inner
            || CountedAxis.Of(term.Axes.Columns) is not { } columns
            || Layouts.Of(term.Left.Entry, rows, inner) is not { } left
            || Layouts.Of(term.Right.Entry, inner, columns) is not { } right)
        {
            return null;
        }

        bool mayChange = _machine.Stores.Select(store => (Formula)store.Target).Concat(_machine.Escapes)
            .Select(place => new Access(place)).Any(place => place.Overlaps(left.Access) || place.Overlaps(right.Access));
        return mayChange ? null : (left, right);
    }

    public bool Means(string name, MatrixUse matrix) => _names.Means(name, matrix.Holder);

    private ProvenClaim? Prove(List<ProductMatcher> writes)
    {
        List<ProductTerm> terms = [.. writes.SelectMany(write => write.Products)];
        if (_machine.IsApproximate || terms.Select(ScaleOf).Distinct().ToList() is not [{ } scale]
            || WholeOf(terms) is not { } product)
        {
            return null;
        }

        string? obstacle = _appliesFunction ? "it applies a function to each sum" : null;
        ProvenClaim? claim =
            new ResultWrites(_machine, Layouts, writes).Complete(product with { Alpha = scale, Obstacle = obstacle });
        return claim is null || Escapes(claim) ? null : claim;
    }

    // What multiplies A·B, or null if a loop repeats it, or a condition does more than skip zeros.
    private static Formula? ScaleOf(ProductTerm term)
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

        static bool IsFlag(Atom factor) =>
            factor.Key is ISymbol symbol ? Statements.TypeOf(symbol).IsBoolean() : factor.Key is not "1/";
    }

    // One term, or a main loop and the tail that finishes it.
    private ProvenClaim? WholeOf(List<ProductTerm> terms)
    {
        if (terms is [var only])
        {
            return ClaimOf(only, isTail: false);
        }

        if (terms.Count != 2 || (ClaimOf(terms[0], isTail: true) ?? ClaimOf(terms[1], isTail: true)) is not { } tail)
        {
            return null;
        }

        return terms.Select(term => ClaimOf(term, isTail: false, tail)).OfType<ProvenClaim>()
            .Any(main => Agree(main, tail) || Agree(main.Transposed(), tail)) ? tail : null;

        static bool Agree(ProvenClaim x, ProvenClaim y) => x.Matrices.Zip(y.Matrices, (p, q) =>
            p.Holder.Equals(q.Holder) && p.IsTransposed == q.IsTransposed && Equals(p.Stride, q.Stride)
            && p.Offset.Equals(q.Offset)).All(same => same);
    }

    private ProvenClaim? ClaimOf(ProductTerm term, bool isTail, ProvenClaim? whole = null)
    {
        if (CountedAxis.Of(term.Axes.Rows) is not { } rows || CountedAxis.Of(term.Axes.Inner) is not { } inner
            || CountedAxis.Of(term.Axes.Columns) is not { } columns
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
                ? new ProvenClaim(left, right, result, [rows.Size, inner.Size, columns.Size])
                : null;
    }

    // An entry of a transposed copy, or of a copied row or column, is the entry that was copied to it.
    private Atom? Source(MatrixEntry operand)
    {
        if (!operand.IsStaged)
        {
            return operand.Entry;
        }

        List<Store> writes = _machine.Stores.FindAll(store =>
            store.Value.AsAtom?.Kind != AtomKind.NewArray && new Access(store.Target).Overlaps(operand.Access));
        if (writes is not [var copy] || !copy.Guard.Equals(Formula.One) || operand.Access.Buffer.Kind != AtomKind.NewArray)
        {
            return null;
        }

        IReadOnlyList<Formula> places = new Access(copy.Target).Indices;
        if (places.Count != operand.Access.Indices.Count)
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

    private bool Escapes(ProvenClaim claim) =>
        _machine.Escapes.Select(escape => new Access(escape))
            .Any(escape => claim.Matrices.Any(matrix => escape.Overlaps(matrix.Access)));
}
