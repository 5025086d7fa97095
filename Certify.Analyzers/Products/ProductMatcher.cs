using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Products;

/// <summary>Decides whether a store writes the entries of a matrix product.</summary>
internal sealed class ProductMatcher
{
    private readonly Store _store;
    private readonly Atom _target;
    private readonly List<Store> _stores;
    private readonly List<Loop> _enclosing = [];
    private readonly Loop? _halved;
    private MatrixEntry? _result;

    public ProductMatcher(Store store, List<Store> stores)
    {
        _store = store;
        _stores = stores;
        for (Loop? loop = store.Loop; loop is not null; loop = loop.Parent)
        {
            _enclosing.Add(loop);
        }

        (_halved, store) = SymmetricHalves.Unfold(FusedLoops.Split(store, _enclosing), _enclosing);
        _target = store.Target;
        Formula value = store.Value.WithoutRemainders(Moduli);

        // A complex number made from two sums is judged by the first.
        if (value.AsAtom is { Key: IObjectCreationOperation, Arguments: [var real, var imaginary] })
        {
            value = real;
            Addends.AddRange(imaginary.Terms);
        }

        Accumulates = value.CoefficientOf(store.Target).Equals(Formula.One);
        if (!Expand((Accumulates ? value - store.Target : value) * store.Guard, []) || IsDistance() || HasComputedOperand())
        {
            Products.Clear();
        }
    }

    /// <summary>
    /// The terms that are products: several for an unrolled loop or one with a tail, none if the store is no product.
    /// </summary>
    public List<ProductTerm> Products { get; } = [];

    /// <summary>The terms that are added to the product, such as a bias.</summary>
    public List<Term> Addends { get; } = [];

    public List<Formula> Moduli { get; } = [];

    /// <summary>Whether the store adds to what the entry held.</summary>
    public bool Accumulates { get; }

    private MatrixEntry Result => _result ??= MatrixEntry.Written(_target, _stores);

    // Every summed term must be a product. That is what rules out (a − b)², which has a·a beside a·b.
    private bool Expand(Formula value, List<Loop> summed)
    {
        foreach (Term term in value.Terms)
        {
            if (Array.Find(term.Factors, factor => factor.Kind is AtomKind.Sum or AtomKind.RunningSum) is { Key: Loop loop } sum)
            {
                if (!Expand(sum.Arguments[0].WithoutRemainders(Moduli) * new Formula(term.Without(sum)), [loop, .. summed]))
                {
                    return false;
                }
            }
            else if (summed.Count == 0 && !(Accumulates && IsSummedInPlace(term)))
            {
                Addends.Add(term);
            }
            else if (Match(term, summed) is { } product)
            {
                Products.Add(product);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private bool IsSummedInPlace(Term term) =>
        _enclosing.Exists(loop =>
            term.Factors.Any(factor => !factor.IsCondition && loop.Moves(factor)) && !Result.MovesWith(loop));

    private ProductTerm? Match(Term term, List<Loop> summed)
    {
        List<Loop> loops = [.. summed.Union(_enclosing)];
        Atom[] entries = Array.FindAll(term.Factors, factor =>
            factor is { Varies: true, Kind: AtomKind.Element or AtomKind.Member });
        if (loops.Count < 3 || entries.Length < 2)
        {
            return null;
        }

        MatrixEntry[] operands = Array.ConvertAll(entries, entry => MatrixEntry.Read(entry, _store, _stores));
        for (int i = 0; i < operands.Length; i++)
        {
            for (int j = i + 1; j < operands.Length; j++)
            {
                if (Axes.Find(loops, operands[i], operands[j], Result) is { } axes
                    && (Accumulates || axes.Inner.Exists(summed.Contains)) && !summed.Exists(Result.MovesWith))
                {
                    var product = new ProductTerm(_store, term, operands[i], operands[j], Result, axes, _halved);
                    if (!NearMisses.Includes(product, _stores))
                    {
                        return product;
                    }
                }
            }
        }

        return null;
    }

    // (x − y)·z expands to two products that share one operand. The other operand is not a matrix in memory.
    private bool HasComputedOperand() => Products.Exists(other => !other.HasSameOperands(Products[0])
        && (other.Reads(Products[0].Left) || other.Reads(Products[0].Right)));

    // |x|² + |y|² − 2x·y: one addend for the row and one for the column.
    private bool IsDistance() =>
        Products.Count > 0 && Products[0].Axes is var axes
        && Addends.Exists(addend => Moves(axes.Rows, addend) && !Moves(axes.Columns, addend))
        && Addends.Exists(addend => Moves(axes.Columns, addend) && !Moves(axes.Rows, addend));

    private static bool Moves(List<Loop> axis, Term term) => axis.Exists(loop => term.Factors.Any(loop.Moves));
}
