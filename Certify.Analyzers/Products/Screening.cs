using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Products;

/// <summary>
/// A quick test that spares nearly every loop nest the full analysis. A product needs, three loops deep, a multiplication
/// of two entries of buffers that those loops do not update.
/// </summary>
internal sealed class Screening(Callees callees)
{
    private const int ProductDepth = 3;
    private const int MaxLocalChain = 4;

    private readonly List<IOperation> _loops = [];
    private readonly List<Site> _sites = [];
    private readonly List<IOperation> _writes = [];
    private int _fusedLoops;

    /// <summary>Whether the nest sums products of two entries, however few loops it has.</summary>
    public bool SumsEntries { get; private set; }

    public bool MayHoldProduct(IOperation nest)
    {
        Visit(nest, 0);
        foreach (Site site in _sites)
        {
            if (Passes(site))
            {
                return true;
            }
        }

        return false;
    }

    private void Visit(IOperation operation, int depth)
    {
        int loops = _loops.Count;
        switch (operation.Kind)
        {
            case OperationKind.LocalReference or OperationKind.ParameterReference or OperationKind.Literal:
                return;
            case OperationKind.Loop:
                _loops.Add(operation);
                break;
            case OperationKind.AnonymousFunction:
                for (int i = 0; i < Math.Min(((IAnonymousFunctionOperation)operation).Symbol.Parameters.Length, 2); i++)
                {
                    _loops.Add(operation);
                }

                break;
            case OperationKind.Binary when ((IBinaryOperation)operation).OperatorKind == BinaryOperatorKind.Multiply:
                Note(operation, ((IBinaryOperation)operation).VectorOperator() is { } dot ? Math.Max(0, LoopsInside(dot)) : 0);
                SumsEntries = SumsEntries || IsSummedEntry((IBinaryOperation)operation);
                break;
            case OperationKind.Binary when loops >= ProductDepth
                && ((IBinaryOperation)operation).OperatorKind == BinaryOperatorKind.And
                && operation.Parent is ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.ExclusiveOr }:
                Note(operation, 0);
                break;
            case OperationKind.Binary when MaySplitAnIndex((IBinaryOperation)operation):
                _fusedLoops = 1;
                break;
            case OperationKind.CompoundAssignment or OperationKind.SimpleAssignment or OperationKind.VariableDeclarator:
                _writes.Add(operation);
                if (operation is ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Multiply })
                {
                    Note(operation, 0);
                }

                break;
            case OperationKind.ArrayElementReference or OperationKind.PropertyReference when loops >= ProductDepth
                && operation.Type.IsBoolean() && operation is not IPropertyReferenceOperation { Arguments.IsEmpty: true }:
                Note(operation, 0);
                break;
            case OperationKind.Invocation when ((IInvocationOperation)operation).NamedBody() is { } body:
                _loops.Add(operation);
                Note(body, LoopsInside(body.Method));
                break;
            case OperationKind.Invocation when loops > 0:
                _writes.Add(operation);
                var call = (IInvocationOperation)operation;
                Note(operation, NamedArithmetic.Multiplies(call) ? 0 : LoopsInside(call.TargetMethod));
                break;
        }

        if (depth < Expressions.MaxDepth)
        {
            foreach (IOperation child in operation.ChildOperations)
            {
                Visit(child, depth + 1);
            }
        }

        _loops.RemoveRange(loops, _loops.Count - loops);
    }

    private static bool IsSummedEntry(IBinaryOperation product) =>
        product.Parent?.Kind is OperationKind.CompoundAssignment or OperationKind.Binary
        && !ArePartsOfOneObject(product.LeftOperand, product.RightOperand)
        && product.Syntax.FirstAncestorOrSelf<BracketedArgumentListSyntax>() is null;

    private static bool MaySplitAnIndex(IBinaryOperation binary) =>
        binary is { OperatorKind: BinaryOperatorKind.Divide, RightOperand.ConstantValue.HasValue: false }
        && binary.Type.IsInteger() && binary.LeftOperand.Variable() is not null;

    private int LoopsInside(IMethodSymbol method) => method.Name switch
    {
        "Dot" or "DotProduct" or "BigMul" or "Multiply" or "MultiplyLow" or "MultiplyAdd" or "FusedMultiplyAdd"
            or "MultiplyAddEstimate"
            when method.IsFrom("System") => method.ContainingType.Name == "TensorPrimitives" ? 1 : 0,
        "Or" or "Xor" when method.ContainingType.Name == "BitArray" => 1,
        "DotProduct" when method.IsFrom("MathNet") => 1,
        _ when NamedArithmetic.IsDot(method) && callees.KernelDepth(method) == Callees.NotAKernel => 1,
        _ => callees.SumsProducts(method) ? callees.KernelDepth(method) : Callees.NotAKernel,
    };

    private void Note(IOperation multiplication, int loopsInside)
    {
        if (loopsInside != Callees.NotAKernel && _loops.Count > 0 && _loops.Count + _fusedLoops + loopsInside >= ProductDepth)
        {
            int loopsAround = Math.Max(1, ProductDepth - loopsInside);
            _sites.Add(new Site(multiplication, _loops[Math.Max(0, _loops.Count - loopsAround)], loopsInside > 0));
        }
    }

    private bool Passes(Site site)
    {
        if (site.Operation.Kind is OperationKind.ArrayElementReference or OperationKind.PropertyReference)
        {
            return IsEntry(site.Operation, site.Scope, 0);
        }

        if (site.Operation is IBinaryOperation product && ArePartsOfOneObject(product.LeftOperand, product.RightOperand))
        {
            return false;
        }

        // A local function or an instance method may take its matrices from around it.
        bool captures = site.Operation
            is IMethodReferenceOperation
            or IInvocationOperation { TargetMethod.IsStatic: false, Instance: null or IInstanceReferenceOperation };
        int entries = site.IsKernel && captures ? 2 : 0;
        foreach (IOperation child in site.Operation.ChildOperations)
        {
            IOperation operand = child is IArgumentOperation argument ? argument.Value : child;
            bool isEntry = site.IsKernel
                ? operand.Type.IsBuffer() && !IsUpdated(operand, site.Scope)
                : IsEntry(operand, site.Scope, 0);
            entries += isEntry ? 1 : 0;
        }

        return entries >= 2;
    }

    // In "line.Quantity * line.Price" both factors change with the same loops. A tuple may hold entries of two matrices.
    private static bool ArePartsOfOneObject(IOperation left, IOperation right) =>
        left.WithoutConversions() is IMemberReferenceOperation { Instance: { Type.IsTupleType: false } owner } first
        && right.WithoutConversions() is IMemberReferenceOperation { Instance: { } other } second
        && first is not IPropertyReferenceOperation { Arguments.IsEmpty: false }
        && second is not IPropertyReferenceOperation { Arguments.IsEmpty: false }
        && owner.Variable() is { } variable && SymbolEqualityComparer.Default.Equals(variable, other.Variable());

    private bool IsEntry(IOperation value, IOperation scope, int locals) => value switch
    {
        IConversionOperation conversion => IsEntry(conversion.Operand, scope, locals),
        IUnaryOperation sign => IsEntry(sign.Operand, scope, locals),
        IConditionalOperation { WhenFalse: { } other } choice =>
            IsEntry(choice.WhenTrue, scope, locals) || IsEntry(other, scope, locals),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply } product =>
            IsEntry(product.LeftOperand, scope, locals) || IsEntry(product.RightOperand, scope, locals),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder } part =>
            IsEntry(part.LeftOperand, scope, locals),
        IBinaryOperation or ILiteralOperation or IFieldReferenceOperation { Instance: null or IInstanceReferenceOperation } =>
            false,
        IParameterReferenceOperation parameter =>
            parameter.Parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction },
        ILocalReferenceOperation { Local.IsRef: true } => true,
        ILocalReferenceOperation local => locals < MaxLocalChain && HoldsEntry(local.Local, scope, locals + 1),
        IInvocationOperation { TargetMethod.ContainingType.Name: "Math" or "MathF", TargetMethod.Name: not "BigMul" } => false,
        IObjectCreationOperation when !value.Type.IsSimd() && value.ChildOperations.Count != 1 => false,
        _ => !IsUpdated(value, scope),
    };

    // Either a foreach variable, or a local that the scope never adds to and only sets to entries.
    private bool HoldsEntry(ILocalSymbol local, IOperation scope, int locals)
    {
        bool isEntry = local.IsForEach;
        foreach (IOperation write in _writes)
        {
            var declarator = write as IVariableDeclaratorOperation;
            ISymbol? target = declarator?.Symbol ?? (write as IAssignmentOperation)?.Target.Variable();
            if (!SymbolEqualityComparer.Default.Equals(target, local) || !scope.Syntax.Span.Contains(write.Syntax.Span))
            {
                continue;
            }

            if (write is ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract })
            {
                return false;
            }

            IOperation? value = declarator?.Initializer?.Value ?? (write as ISimpleAssignmentOperation)?.Value;
            if (value is { ConstantValue.HasValue: false })
            {
                if (!IsEntry(value, scope, locals))
                {
                    return false;
                }

                isEntry = true;
            }
        }

        return isEntry;
    }

    // A plain copy is not an update, since it may fill a scratch buffer.
    private bool IsUpdated(IOperation entry, IOperation scope)
    {
        SyntaxNode buffer = BufferOf(entry).Syntax;
        foreach (IOperation write in _writes)
        {
            IOperation? place = write switch
            {
                ICompoundAssignmentOperation update => update.Target,
                ISimpleAssignmentOperation
                {
                    Value: IBinaryOperation or IConditionalOperation or IObjectCreationOperation { Type.IsValueType: true },
                } update => update.Target,
                IInvocationOperation { TargetMethod.ReturnsVoid: true, Arguments: [_, _, { Value: IBinaryOperation } last] }
                    when !last.Value.Type.IsInteger() => write,
                _ => null,
            };
            if (place is not null && scope.Syntax.Span.Contains(write.Syntax.Span) && BufferOf(place) is var written
                && written != place
                && written.Syntax.IsEquivalentTo(buffer, topLevel: false))
            {
                return true;
            }
        }

        return false;
    }

    private static IOperation BufferOf(IOperation entry) => entry switch
    {
        IArrayElementReferenceOperation element => BufferOf(element.ArrayReference),
        IPropertyReferenceOperation { Instance: { IsImplicit: false } owner, Arguments.IsEmpty: false } => BufferOf(owner),
        IInvocationOperation { Instance: { IsImplicit: false } owner } => BufferOf(owner),
        IMemberReferenceOperation { Instance: { Type.IsValueType: true } whole }
            when BufferOf(whole) is var buffer && buffer != whole => buffer,
        _ => entry,
    };

    /// <summary>A multiplication, and the third loop out from it. A kernel is a call that has loops of its own.</summary>
    private sealed class Site(IOperation operation, IOperation scope, bool isKernel)
    {
        public IOperation Operation => operation;

        public IOperation Scope => scope;

        public bool IsKernel => isKernel;
    }
}
