using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Usage;

/// <summary>The methods that the compiler calls for a construct without showing an invocation of them.</summary>
internal static class ImplicitCalls
{
    private static readonly ImmutableArray<OperationKind> s_kinds =
    [
        OperationKind.CollectionExpression, OperationKind.ImplicitIndexerReference, OperationKind.SlicePattern,
        OperationKind.DeconstructionAssignment, OperationKind.RecursivePattern, OperationKind.Loop, OperationKind.Using,
        OperationKind.UsingDeclaration,
    ];

    /// <summary>The names that the compiler looks for, in these constructs and in initializers and queries.</summary>
    public static ImmutableArray<string> Names { get; } =
    [
        "Add", "Slice", "Create", "Deconstruct", "GetEnumerator", "GetAsyncEnumerator", "Dispose", "DisposeAsync", "Select",
        "SelectMany", "Where", "Join", "GroupJoin", "GroupBy", "OrderBy", "ThenBy", "Cast", "AppendFormatted", "AppendLiteral",
    ];

    /// <summary>The constructs that are worth a look. Only a collection's builder can have a name of any kind.</summary>
    public static ImmutableArray<OperationKind> KindsFor(AnnotatedNames annotated) =>
        Names.Any(annotated.MayInclude) ? s_kinds : [OperationKind.CollectionExpression];

    public static IEnumerable<IMethodSymbol> In(IOperation operation) => Candidates(operation).OfType<IMethodSymbol>();

    private static IEnumerable<ISymbol?> Candidates(IOperation operation) => operation switch
    {
        ICollectionExpressionOperation { ConstructMethod.MethodKind: MethodKind.Constructor, Elements.IsEmpty: false } =>
            Members(operation.Type, "Add"),
        ICollectionExpressionOperation collection => [collection.ConstructMethod],
        IDynamicInvocationOperation { Syntax: not InvocationExpressionSyntax, Operation: IDynamicMemberReferenceOperation add } =>
            Members(add.Instance?.Type, add.MemberName),
        IImplicitIndexerReferenceOperation indexer => [indexer.IndexerSymbol],
        ISlicePatternOperation slice => [slice.SliceSymbol],
        IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
        IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax assignment } =>
            Methods(operation.SemanticModel.GetDeconstructionInfo(assignment)),
        IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop } => Methods(loop, operation.SemanticModel!),
        IUsingOperation block => Disposers(block.Resources),
        IUsingDeclarationOperation declaration => Disposers(declaration.DeclarationGroup),
        _ => [],
    };

    private static IEnumerable<ISymbol> Members(ITypeSymbol? type, string name) =>
        type is null ? [] : type.GetMembers(name).Concat(Members(type.BaseType, name));

    private static IEnumerable<ISymbol?> Methods(DeconstructionInfo parts) =>
        parts.Nested.SelectMany(Methods).Append(parts.Method);

    private static IEnumerable<ISymbol?> Methods(CommonForEachStatementSyntax loop, SemanticModel model)
    {
        ForEachStatementInfo calls = model.GetForEachStatementInfo(loop);
        IEnumerable<ISymbol?> parts = loop is ForEachVariableStatementSyntax deconstructing
            ? Methods(model.GetDeconstructionInfo(deconstructing))
            : [];
        return [calls.GetEnumeratorMethod, calls.DisposeMethod, .. parts];
    }

    private static IEnumerable<ISymbol> Disposers(IOperation resources)
    {
        ITypeSymbol? type = resources.Type
            ?? resources.Descendants().OfType<IVariableDeclaratorOperation>().FirstOrDefault()?.Symbol.Type;
        return Members(type, "Dispose").Concat(Members(type, "DisposeAsync"));
    }
}
