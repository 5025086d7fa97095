using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>Members, indexers and pointers.</summary>
internal static class Places
{
    public static Formula Index(this Machine machine, Formula buffer, IEnumerable<IOperation> indices)
    {
        var arguments = new List<Formula> { buffer };
        foreach (IOperation index in indices)
        {
            if (index.WithoutConversions() is IRangeOperation range)
            {
                Formula from = range.LeftOperand is { } left ? machine.Evaluate(left) : Formula.Zero;
                Formula slice =
                    Buffers.Slice(buffer, from, range.RightOperand is { } right ? machine.Evaluate(right) - from : null);

                // A range of an array is a copy.
                return index.Parent is IArrayElementReferenceOperation copy ? Formula.Of(AtomKind.Opaque, copy, slice) : slice;
            }

            // A thread's position is two subscripts in one.
            Formula subscript = machine.Evaluate(index);
            arguments.AddRange(subscript.AsAtom is { Kind: AtomKind.Tuple } pair ? pair.Arguments : [subscript]);
        }

        return Formula.Of(AtomKind.Element, null, arguments.ToArray());
    }

    public static Formula ReadMember(this Machine machine, IMemberReferenceOperation reference)
    {
        ISymbol member = reference.Member;
        if (reference.Instance is not { } instance)
        {
            return member.Name switch
            {
                "Zero" or "AdditiveIdentity" when member.IsFrom("System") => Formula.Zero,
                "One" or "MultiplicativeIdentity" when member.IsFrom("System") => Formula.One,
                _ => Formula.Of(AtomKind.Variable, member),
            };
        }

        Formula owner = machine.Evaluate(instance);
        if (reference is IPropertyReferenceOperation { Arguments.IsEmpty: false } indexer)
        {
            return instance.Type.IsSimd() ? owner
                : machine.Index(owner, indexer.Arguments.OrderBy(index => index.Parameter?.Ordinal).Select(index => index.Value));
        }

        if (owner.AsAtom is { Kind: AtomKind.Tuple } tuple
            && member is IFieldSymbol { CorrespondingTupleField.Name: "Item1" or "Item2" } item)
        {
            return tuple.Arguments[item.CorrespondingTupleField.Name == "Item1" ? 0 : 1];
        }

        if (owner.AsAtom is { Kind: AtomKind.Tuple, Arguments: [var x, var y] } && member.Name is "X" or "Y")
        {
            return member.Name == "X" ? x : y;
        }

        return member.Name switch
        {
            "Length" or "Count" when instance.Type is not IArrayTypeSymbol { Rank: > 1 } && member.IsFrom("System") =>
                Buffers.Length(owner),
            "Span" when instance.Type.IsSpanOrMemory() => owner,
            _ => machine.MemberOf(owner, member, reference),
        };
    }

    /// <summary>A field or a property. For a proof, a getter that only hands out something else stands for that.</summary>
    public static Formula MemberOf(this Machine machine, Formula owner, ISymbol member, IOperation site)
    {
        IMethodSymbol? getter = member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod;
        bool isFollowed = machine.IsProving && getter is { IsAbstract: false, IsVirtual: false }
            && machine.Callees.IsOneExpression(getter);
        return (isFollowed ? machine.Enter(site, getter!, owner, []) : null)
            ?? Formula.Of(AtomKind.Member, member.OriginalDefinition, owner);
    }

    /// <summary>Roslyn has no operation kinds for pointers, so only the syntax tells these apart.</summary>
    public static Formula EvaluateUnsafe(this Machine machine, IOperation operation)
    {
        Formula unknown = machine.Unknown(operation);
        Formula[] operands = unknown.AsAtom?.Arguments ?? [];
        return operation.Syntax.Kind() switch
        {
            _ when operands.Length == 1 && operation.Parent is IVariableInitializerOperation or IConversionOperation
                && operation.Syntax.Parent?.Parent?.Parent?.Parent.IsKind(SyntaxKind.FixedStatement) == true =>
                    AsStart(operands[0]),
            SyntaxKind.PointerIndirectionExpression when operands.Length == 1 => Buffers.Element(operands[0], Formula.Zero),
            SyntaxKind.ElementAccessExpression when operands.Length == 2 => Buffers.Element(operands[0], operands[1]),
            SyntaxKind.StackAllocArrayCreationExpression => Formula.Of(AtomKind.NewArray, operation, operands),
            _ => unknown,
        };
    }

    private static Formula AsStart(Formula buffer) =>
        Buffers.StartOf(buffer) is null ? Formula.Of(AtomKind.Start, null, buffer) : buffer;
}
