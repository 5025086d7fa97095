namespace Certify;

/// <summary>The sense in which C was compared with AB.</summary>
public enum ArithmeticKind
{
    /// <summary>Equality of true integers. A result that overflowed its element type is wrong.</summary>
    Exact = 0,

    /// <summary>Congruence modulo <see cref="Certificate.Modulus"/>.</summary>
    Modular = 1,

    /// <summary>Congruence modulo 2^w, for an element type of w bits.</summary>
    Wrapping = 2,

    /// <summary>Equality up to the rounding errors that some order of summation can make.</summary>
    FloatingPoint = 3,

    /// <summary>Equality of <see cref="bool"/> entries, where a sum is an or and a product is an and.</summary>
    Boolean = 4,
}
