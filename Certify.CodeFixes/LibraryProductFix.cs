using System.Collections.Immutable;
using System.Composition;
using Certify.Analyzers;
using Certify.Analyzers.Libraries;
using Certify.Analyzers.Usage;
using Certify.CodeFixes.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.CodeFixes;

/// <summary>Fixes CERT002: adds a check after the statement that multiplies.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
internal sealed class LibraryProductFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.LibraryProduct.Id];

    protected override string? Fix(SyntaxNode reported, Edit edit)
    {
        if (edit.Model.GetOperation(reported, edit.Cancellation) is not { } product
            || LibraryCall.TargetOf(product) is not { } method
            || !new KnownProducts(edit.Model.Compilation).Includes(method, product)
            || reported.FirstAncestorOrSelf<StatementSyntax>() is not { } statement || !CheckStatement.HasRoom(statement))
        {
            return null;
        }

        var call = LibraryCall.Of(product);
        IOperation left = call.Operands[0].WithoutConversions();
        IOperation right = call.Operands[1].WithoutConversions();
        if (!IsRepeatable(left) || !IsRepeatable(right)
            || LibraryViews.Transposes(call) is not var (transposeLeft, transposeRight)
            || Destination(product, call, statement, edit) is not var (result, resultType))
        {
            return null;
        }

        if (LibraryViews.Of(left.Syntax.ToString(), left.Type, transposeLeft, statement, edit) is not { } a
            || LibraryViews.Of(right.Syntax.ToString(), right.Type, transposeRight, statement, edit) is not { } b
            || LibraryViews.Of(result, resultType, isTransposed: false, statement, edit) is not { } c)
        {
            return null;
        }

        // An operand that the statement may replace or overwrite is taken before it: as a view if replaced, else as a copy.
        bool mayAlias = call.Output is not null && LibraryViews.MultipliesInPlace(resultType);
        string copy = mayAlias ? ".ToArray()" : "";
        a = mayAlias || IsPartOf(left, result) ? Hoist(a + copy, "left", statement, edit) : a;
        b = mayAlias || IsPartOf(right, result) ? Hoist(b + copy, "right", statement, edit) : b;
        string check = $"{CheckStatement.Head}{edit.TypeName("MatMul", statement)}.Verify({a}, {b}, {c})"
            + CheckStatement.Tail(statement, edit);
        if (statement is ReturnStatementSyntax returning)
        {
            edit.Replace(returning.ReturnKeyword.Span, $"var {result} =");
            check += $"{edit.Break(statement)}return {result};";
        }

        edit.InsertLineAfter(statement, check);
        return "Verify the product";
    }

    // The variable that holds the product when the statement has run.
    private static (string Name, ITypeSymbol? Type)? Destination(
        IOperation product, LibraryCall call, StatementSyntax statement, Edit edit)
    {
        IOperation? use =
            product.Parent is IConversionOperation { IsImplicit: true } conversion ? conversion.Parent : product.Parent;
        (IOperation? target, IOperation? whole) = use switch
        {
            ISimpleAssignmentOperation assignment => (assignment.Target, use.Parent),
            _ => (call.Output?.WithoutConversions() ?? (product as ICompoundAssignmentOperation)?.Target, use),
        };
        return whole switch
        {
            IExpressionStatementOperation when whole.Syntax == statement && target is not null && IsRepeatable(target) =>
                (target.Syntax.ToString(), target.Type),
            IReturnOperation when whole.Syntax == statement && product is not ICompoundAssignmentOperation =>
                (edit.NewLocal(statement, "product"), product.Type),
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator }
                when statement is LocalDeclarationStatementSyntax { Declaration.Variables: [var only] }
                    && declarator.Syntax == only =>
                (only.Identifier.Text, declarator.Symbol.Type),
            _ => null,
        };
    }

    private static string Hoist(string view, string name, StatementSyntax statement, Edit edit)
    {
        string local = edit.NewLocal(statement, name);
        edit.InsertLineBefore(statement, $"var {local} = {view};");
        return local;
    }

    private static bool IsPartOf(IOperation operand, string result) =>
        operand.Syntax.ToString().Split('.').Contains(result.Split('.').Last());

    // A variable, a field or an auto-property gives the same matrix when it is read again.
    private static bool IsRepeatable(IOperation value) => value switch
    {
        ILocalReferenceOperation or IParameterReferenceOperation => true,
        IInstanceReferenceOperation => !value.IsImplicit || value.Parent is IMemberReferenceOperation,
        IMemberReferenceOperation { Member: var member, Instance: var owner } => (owner is null || IsRepeatable(owner))
            && member.IsStorage(),
        _ => false,
    };
}
