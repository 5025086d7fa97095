using Certify.Algorithms;
using Certify.Arithmetic;
using Certify.Kernels.Elements;

namespace Certify.Checking;

/// <summary>Derives the arithmetic of a check from the element types and the options, and refuses contradictions.</summary>
internal static class Arithmetics
{
    /// <returns>Null for floating point.</returns>
    public static Ring? Of(in Product product, CertifyOptions options)
    {
        ElementType a = product.A.Element, b = product.B.Element;
        ElementType? c = product.C?.Element;
        RequireSameFamily(a, b, "b");
        RequireSameFamily(a, c, "c");
        if (a.Format is not null)
        {
            return options.Modulus is null && !options.Wrapping
                ? null
                : throw new ArgumentException(
                    $"{(options.Wrapping ? "Wrapping" : "Modulus")} is for integers, but the entries are of type {a.Name}.", nameof(options));
        }

        if (options.Tolerance != 1)
        {
            throw new ArgumentException(
                $"Tolerance is for floating point, but the entries are of type {a.Name} and are compared exactly.", nameof(options));
        }

        if (!options.Wrapping)
        {
            return options.Modulus is { } modulus ? Ring.Modulo(modulus) : Ring.Integers;
        }

        ElementType result = c ?? ((a.Width ?? int.MaxValue) >= (b.Width ?? int.MaxValue) ? a : b);
        return options.Modulus is not null ? throw new ArgumentException("Set either Modulus or Wrapping, not both.", nameof(options))
            : result.Width is { } width ? Ring.Wrapping(width, result.IsSigned)
            : throw new ArgumentException($"Wrapping needs a result type of fixed width, which {result.Name} is not.", nameof(options));
    }

    private static void RequireSameFamily(ElementType a, ElementType? other, string name)
    {
        if (other is not null && (a.Format is null) != (other.Format is null))
        {
            throw new ArgumentException(
                $"The entries of a are of type {a.Name} and those of {name} of type {other.Name}. A product is checked either " +
                "exactly or up to rounding, so its matrices must be all integers or all floating point.",
                name);
        }
    }
}
