using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>The binary operators, built in or user-defined.</summary>
internal static class Operators
{
    public static Formula Apply(this Machine machine, BinaryOperatorKind kind, Formula left, Formula right, ITypeSymbol? type)
    {
        // On entries, xor and and are the sum and the product modulo 2. On anything else they are bit tricks.
        bool isOnEntries = right.Terms.Any(term => term.Factors.Any(factor => factor.Kind == AtomKind.Element));
        if (kind == BinaryOperatorKind.ExclusiveOr && (isOnEntries || type.IsBoolean()))
        {
            machine.UsesXor = true;
            return Machine.Limit(Formula.Of(AtomKind.Remainder, null, left + right, Formula.Constant(2)));
        }

        bool isProductOfBits = kind == BinaryOperatorKind.And
            && left.AsAtom?.Kind == AtomKind.Element && right.AsAtom?.Kind == AtomKind.Element;
        machine.UsesXor |= isProductOfBits && !type.IsBoolean();
        return isProductOfBits ? left * right : Apply(kind, left, right, type);
    }

    private static Formula Apply(BinaryOperatorKind kind, Formula left, Formula right, ITypeSymbol? type) =>
        Machine.Limit(kind switch
        {
            BinaryOperatorKind.Add => left + right,
            BinaryOperatorKind.Subtract => left - right,
            BinaryOperatorKind.Multiply => left * right,
            BinaryOperatorKind.Divide when !type.IsInteger() => left * Formula.Of(AtomKind.Opaque, "1/", right),
            BinaryOperatorKind.Remainder => Formula.Of(AtomKind.Remainder, null, left, right),
            BinaryOperatorKind.LeftShift when right.IsConstant && right.Value is >= 0 and < 31 =>
                left * Formula.Constant(1 << (int)right.Value),
            BinaryOperatorKind.Or or BinaryOperatorKind.ConditionalOr when type.IsBoolean() => left + right,
            BinaryOperatorKind.And or BinaryOperatorKind.ConditionalAnd when type.IsBoolean() => left * right,
            BinaryOperatorKind.LessThan => Formula.Of(AtomKind.Positive, null, right - left),
            BinaryOperatorKind.LessThanOrEqual => Formula.Of(AtomKind.Positive, null, right - left + Formula.One),
            BinaryOperatorKind.GreaterThan => Formula.Of(AtomKind.Positive, null, left - right),
            BinaryOperatorKind.GreaterThanOrEqual => Formula.Of(AtomKind.Positive, null, left - right + Formula.One),
            BinaryOperatorKind.NotEquals => Differ(left, right),
            BinaryOperatorKind.Equals => Differ(left, right).Not(),
            _ => Formula.Of(AtomKind.Opaque, kind, left, right),
        });

    private static Formula Differ(Formula left, Formula right) =>
        Formula.Of(AtomKind.NonZero, null, right.IsZero ? left : right - left);
}
