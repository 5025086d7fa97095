using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>
/// Finds the parameters and members that a body visibly hands back. The runtime catches the cases that this misses.
/// </summary>
internal static class ReturnedNames
{
    private const int MaxHelpers = 2;

    /// <summary>
    /// The names, as <paramref name="method"/> has them, of what <paramref name="implementation"/> returns or assigns to an out
    /// parameter.
    /// </summary>
    public static HashSet<string> In(IMethodSymbol implementation, IMethodSymbol method) =>
        In(implementation, method, MaxHelpers);

    private static HashSet<string> In(IMethodSymbol implementation, IMethodSymbol method, int helpers)
    {
        HashSet<string> names = [];
        if (MethodBodies.SyntaxOf(implementation) is not { } code)
        {
            return names;
        }

        List<SyntaxNode> body = [.. code.DescendantNodes(node => !IsFunction(node))];
        Add((code as ArrowExpressionClauseSyntax)?.Expression);
        foreach (SyntaxNode node in body)
        {
            Add((node as ReturnStatementSyntax)?.Expression);
        }

        foreach (IParameterSymbol output in implementation.Parameters.Where(parameter => parameter.RefKind == RefKind.Out))
        {
            AddWhatIsAssignedTo(output.Name);
        }

        IEnumerable<string> locals = body.OfType<VariableDeclaratorSyntax>().Select(local => local.Identifier.ValueText);
        return [.. names.Except(locals).Select(AsTheMethodHasIt)];

        string AsTheMethodHasIt(string name) => implementation.Parameters.FirstOrDefault(own => own.Name == name) is { } parameter
            ? method.Parameters[parameter.Ordinal].Name
            : name;

        void Add(ExpressionSyntax? expression)
        {
            string? name = expression switch
            {
                ThisExpressionSyntax => Scope.This,
                IdentifierNameSyntax identifier => identifier.Identifier.ValueText,
                MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } member => member.Name.Identifier.ValueText,
                _ => null,
            };
            if (name is not null && names.Add(name))
            {
                AddWhatIsAssignedTo(name);
            }

            foreach (ExpressionSyntax part in PartsOf(expression))
            {
                Add(part);
            }

            if (helpers > 0 && expression is InvocationExpressionSyntax { Expression: SimpleNameSyntax callee } call)
            {
                AddWhatHelpersReturn(callee.Identifier.ValueText, call.ArgumentList.Arguments);
            }
        }

        void AddWhatHelpersReturn(string callee, SeparatedSyntaxList<ArgumentSyntax> arguments)
        {
            foreach (IMethodSymbol helper in implementation.ContainingType.GetMembers(callee).OfType<IMethodSymbol>()
                .Where(overload => overload.Parameters.Length == arguments.Count))
            {
                foreach (string name in In(helper, helper, helpers - 1))
                {
                    IParameterSymbol? parameter = helper.Parameters.FirstOrDefault(own => own.Name == name);
                    Add(parameter is null ? SyntaxFactory.ParseExpression(name) : arguments[parameter.Ordinal].Expression);
                }
            }
        }

        void AddWhatIsAssignedTo(string name)
        {
            foreach (SyntaxNode node in body)
            {
                Add(node switch
                {
                    VariableDeclaratorSyntax local when local.Identifier.ValueText == name => local.Initializer?.Value,
                    AssignmentExpressionSyntax { Left: IdentifierNameSyntax target } assignment
                        when target.Identifier.ValueText == name => assignment.Right,
                    _ => null,
                });
            }
        }
    }

    private static bool IsFunction(SyntaxNode node) => node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;

    // The subexpressions whose value can become the expression's own.
    private static IEnumerable<ExpressionSyntax> PartsOf(ExpressionSyntax? expression) => expression switch
    {
        ParenthesizedExpressionSyntax parentheses => [parentheses.Expression],
        CastExpressionSyntax cast => [cast.Expression],
        PostfixUnaryExpressionSyntax forgiven when forgiven.IsKind(SyntaxKind.SuppressNullableWarningExpression) =>
            [forgiven.Operand],
        ConditionalExpressionSyntax choice => [choice.WhenTrue, choice.WhenFalse],
        SwitchExpressionSyntax choice => choice.Arms.Select(arm => arm.Expression),
        BinaryExpressionSyntax choice when choice.IsKind(SyntaxKind.CoalesceExpression) => [choice.Left, choice.Right],
        AssignmentExpressionSyntax assignment => [assignment.Left, assignment.Right],
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "FromResult" } } task =>
            task.ArgumentList.Arguments.Select(argument => argument.Expression),
        AwaitExpressionSyntax awaited => [awaited.Expression],

        // A wrapper, a slice or a member may share the memory.
        BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: [var wrapped] } => [wrapped.Expression],
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method }
            when method.Name.Identifier.ValueText is "AsSpan" or "AsMemory" or "Slice" or "AsMatrixView" => [method.Expression],
        ElementAccessExpressionSyntax { ArgumentList.Arguments: [{ Expression: RangeExpressionSyntax }] } range =>
            [range.Expression],
        MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax, Parent: not ArgumentSyntax } member =>
            [member.Expression],
        _ => [],
    };
}
