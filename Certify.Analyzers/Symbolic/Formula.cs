namespace Certify.Analyzers.Symbolic;

/// <summary>
/// The value of an expression as a polynomial over atoms, so that two spellings of one value are equal.
/// Booleans use the same form: or is +, and is ×, true is 1.
/// </summary>
internal sealed class Formula
{
    public static readonly Formula Zero = new();
    public static readonly Formula One = new(new Term(1));

    // Expanding beyond this cannot reveal a product, and repeated squaring would never end.
    private const int MaxExpandedSize = 600;

    private readonly int _hash;

    public Formula(params Term[] terms)
    {
        Terms = terms;
        foreach (Term term in terms)
        {
            _hash += (term.FactorHash * 17) ^ term.Coefficient.GetHashCode();
            foreach (Atom factor in term.Factors)
            {
                Varies |= factor.Varies;
                Size += factor.Size;
            }
        }
    }

    public Term[] Terms { get; }

    public bool Varies { get; }

    public int Size { get; }

    public bool IsZero => Terms.Length == 0;

    public Atom? AsAtom => Terms.Length == 1 ? Terms[0].AsAtom : null;

    public bool IsConstant => Size == 0;

    /// <summary>The value of a formula that <see cref="IsConstant"/>.</summary>
    public double Value => IsZero ? 0 : Terms[0].Coefficient;

    public static implicit operator Formula(Atom atom) => new(new Term(1, atom));

    public static Formula operator +(Formula left, Formula right) => left.Add(right, 1);

    public static Formula operator -(Formula left, Formula right) => left.Add(right, -1);

    public static Formula operator *(Formula left, Formula right)
    {
        if ((left.Size * (long)right.Terms.Length) + (right.Size * (long)left.Terms.Length) > MaxExpandedSize)
        {
            return Of(AtomKind.Opaque, "*", left, right);
        }

        var terms = new List<Term>();
        foreach (Term x in left.Terms)
        {
            foreach (Term y in right.Terms)
            {
                Collect(terms, x.Times(y));
            }
        }

        return new Formula(terms.ToArray());
    }

    public static Formula Constant(double value) => value == 0 ? Zero : new Formula(new Term(value));

    public static Formula Of(AtomKind kind, object? key, params Formula[] arguments) => new Atom(kind, key, arguments);

    /// <summary>The Boolean negation.</summary>
    public Formula Not()
    {
        Formula negation = One;
        foreach (Term term in Terms)
        {
            negation *= term switch
            {
                { Factors.Length: 0 } => Zero,
                { AsAtom: { Kind: AtomKind.Not } negated } => negated.Arguments[0],
                _ => Of(AtomKind.Not, null, new Formula(term)),
            };
        }

        return negation;
    }

    /// <summary>What multiplies <paramref name="atom"/> in the terms that have it as a factor.</summary>
    public Formula CoefficientOf(Atom atom)
    {
        var terms = new List<Term>();
        foreach (Term term in Terms)
        {
            if (term.PowerOf(atom) > 0)
            {
                terms.Add(term.Without(atom));
            }
        }

        return new Formula(terms.ToArray());
    }

    public bool Contains(Func<Atom, bool> predicate) => Find(predicate) is not null;

    /// <summary>The first atom, at any depth, that passes the test.</summary>
    public Atom? Find(Func<Atom, bool> predicate)
    {
        foreach (Term term in Terms)
        {
            foreach (Atom factor in term.Factors)
            {
                if (factor.Find(predicate) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    /// <summary>Substitutes for atoms that vary.</summary>
    public Formula Replace(Dictionary<Atom, Formula> values) => Varies ? Map(atom => atom.Replace(values)) : this;

    public Formula Replace(Atom atom, Formula value) => Replace(new Dictionary<Atom, Formula> { [atom] = value });

    /// <summary>Replaces each factor for which <paramref name="map"/> gives a value.</summary>
    public Formula Map(Func<Atom, Formula?> map)
    {
        if (AsAtom is { } only)
        {
            return map(only) ?? this;
        }

        Formula result = this;
        foreach (Term term in Terms)
        {
            Term kept = term;
            Formula? mapped = null;
            foreach (Atom factor in term.Factors)
            {
                if (map(factor) is { } value)
                {
                    kept = kept.Without(factor);
                    mapped = mapped is null ? value : mapped * value;
                }
            }

            if (mapped is not null)
            {
                result = result - new Formula(term) + (new Formula(kept) * mapped);
            }
        }

        return result;
    }

    /// <summary>Drops every <c>% m</c> that applies to the value itself, and adds each m to <paramref name="moduli"/>.</summary>
    public Formula WithoutRemainders(List<Formula> moduli) => Map(atom =>
    {
        if (atom.Kind != AtomKind.Remainder)
        {
            return null;
        }

        if (!moduli.Contains(atom.Arguments[1]))
        {
            moduli.Add(atom.Arguments[1]);
        }

        return atom.Arguments[0].WithoutRemainders(moduli);
    });

    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj) || (obj is Formula other && _hash == other._hash && (this - other).IsZero);

    public override int GetHashCode() => _hash;

    private Formula Add(Formula other, double sign)
    {
        if (other.IsZero)
        {
            return this;
        }

        var terms = new List<Term>(Terms);
        foreach (Term term in other.Terms)
        {
            Collect(terms, sign == 1 ? term : new Term(-term.Coefficient, term.Factors));
        }

        return new Formula(terms.ToArray());
    }

    private static void Collect(List<Term> terms, Term term)
    {
        for (int i = 0; i < terms.Count; i++)
        {
            if (terms[i].HasSameFactors(term))
            {
                terms[i] = new Term(terms[i].Coefficient + term.Coefficient, term.Factors);
                if (terms[i].Coefficient == 0)
                {
                    terms.RemoveAt(i);
                }

                return;
            }
        }

        terms.Add(term);
    }
}
