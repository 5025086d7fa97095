using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>The threads of a GPU kernel as loops around its body. The libraries share no types, so names tell.</summary>
internal sealed class Threads
{
    private readonly Loop _blockY;
    private readonly Loop _blockX;
    private readonly Loop _threadY;
    private readonly Loop _threadX;

    public Threads(IOperation nest)
    {
        _blockY = new Loop(nest, null, isInlined: false);
        _blockX = new Loop(nest, _blockY, isInlined: false);
        _threadY = new Loop(nest, _blockX, isInlined: false) { IsThread = true };
        _threadX = new Loop(nest, _threadY, isInlined: false) { IsThread = true };
    }

    public Loop Innermost => _threadX;

    /// <summary>The body of the kernel that the loop stands in, or null if it stands in none.</summary>
    public static IOperation? KernelAround(IOperation loop)
    {
        IOperation body = loop;
        while (body is not (IAnonymousFunctionOperation or ILocalFunctionOperation) && body.Parent is { } outer)
        {
            body = outer;
        }

        body = (body as IAnonymousFunctionOperation)?.Body ?? (body as ILocalFunctionOperation)?.Body ?? body;
        return body.Descendants().Any(operation => IsIndex(operation.Type) || CoordinateIn(operation.Syntax) is not null)
            ? body
            : null;
    }

    /// <summary>Whether the type is a thread's position, such as ILGPU's <c>Index2D</c>.</summary>
    public static bool IsIndex(ITypeSymbol? type) =>
        type?.Name is "Index1D" or "Index2D" or "Index3D" or "Index1" or "Index2" or "LongIndex1D" or "LongIndex2D"
            or "ThreadId" or "ThreadIndex";

    /// <summary>The value of an expression that reads the thread's position, or null for any other.</summary>
    public Formula? ValueOf(IOperation operation)
    {
        if (operation is IParameterReferenceOperation && IsIndex(operation.Type))
        {
            return operation.Type!.Name.Contains('1')
                ? _threadX.Iteration
                : Formula.Of(AtomKind.Tuple, null, _threadX.Iteration, _threadY.Iteration);
        }

        if (operation.Syntax is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "XY" } pair
            && pair.Expression.GetLastToken().ValueText is "GlobalIndex" or "ThreadIds")
        {
            return Formula.Of(AtomKind.Tuple, null, Global(_blockX, _threadX), Global(_blockY, _threadY));
        }

        (bool IsBlock, bool IsY)? coordinate =
            operation is IMemberReferenceOperation { Instance: IParameterReferenceOperation index } part && IsIndex(index.Type)
                ? AxisOf(part.Member.Name, isBlock: false)
                : CoordinateIn(operation.Syntax);
        Loop? loop = coordinate switch
        {
            (IsBlock: true, IsY: true) => _blockY,
            (IsBlock: true, IsY: false) => _blockX,
            (IsBlock: false, IsY: true) => _threadY,
            (IsBlock: false, IsY: false) => _threadX,
            null => null,
        };
        return loop is null ? null : (Formula)loop.Iteration;
    }

    private static Formula Global(Loop block, Loop thread) =>
        (Formula.Of(AtomKind.Variable, "threads in a block") * block.Iteration) + thread.Iteration;

    private static (bool IsBlock, bool IsY)? CoordinateIn(SyntaxNode node)
    {
        if (node is not MemberAccessExpressionSyntax access)
        {
            return null;
        }

        string member = access.Name.Identifier.ValueText;
        return access.Expression.GetLastToken().ValueText switch
        {
            "threadIdx" or "ThreadIdx" or "ThreadIndex" or "ThreadIds" or "GlobalIndex" or "GroupIds" =>
                AxisOf(member, isBlock: false),
            "blockIdx" or "BlockIdx" or "BlockIndex" or "GridIds" => AxisOf(member, isBlock: true),
            "Group" when member is "IdxX" or "IdxY" => (false, member == "IdxY"),
            "Grid" when member is "IdxX" or "IdxY" => (true, member == "IdxY"),
            _ => null,
        };
    }

    private static (bool IsBlock, bool IsY)? AxisOf(string member, bool isBlock) => member switch
    {
        "X" or "x" or "Column" or "Col" => (isBlock, false),
        "Y" or "y" or "Row" => (isBlock, true),
        _ => null,
    };
}
