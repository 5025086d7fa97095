namespace Certify.Analyzers.Symbolic;

/// <summary>A constant times a product of atoms, whose order does not matter.</summary>
internal sealed class Term
{
    public Term(double coefficient, params Atom[] factors)
    {
        Coefficient = coefficient;
        Factors = factors;
        foreach (Atom factor in factors)
        {
            FactorHash += factor.GetHashCode();
        }
    }

    public double Coefficient { get; }

    public Atom[] Factors { get; }

    public int FactorHash { get; }

    /// <summary>The atom, if the term is nothing more.</summary>
    public Atom? AsAtom => Coefficient == 1 && Factors.Length == 1 ? Factors[0] : null;

    public Term Times(Term other)
    {
        var factors = new Atom[Factors.Length + other.Factors.Length];
        Array.Copy(Factors, factors, Factors.Length);
        Array.Copy(other.Factors, 0, factors, Factors.Length, other.Factors.Length);
        return new Term(Coefficient * other.Coefficient, factors);
    }

    /// <summary>The term divided by one of its factors.</summary>
    public Term Without(Atom factor)
    {
        var rest = new List<Atom>(Factors);
        rest.Remove(factor);
        return new Term(Coefficient, rest.ToArray());
    }

    public bool HasSameFactors(Term other)
    {
        if (FactorHash != other.FactorHash || Factors.Length != other.Factors.Length)
        {
            return false;
        }

        foreach (Atom factor in Factors)
        {
            if (PowerOf(factor) != other.PowerOf(factor))
            {
                return false;
            }
        }

        return true;
    }

    public int PowerOf(Atom atom)
    {
        int power = 0;
        foreach (Atom factor in Factors)
        {
            power += factor.Equals(atom) ? 1 : 0;
        }

        return power;
    }
}
