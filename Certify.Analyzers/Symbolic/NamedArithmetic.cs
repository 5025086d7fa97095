using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Symbolic;

/// <summary>
/// Arithmetic that only its name gives away: behind an interface, a delegate, a table or a vector class. That is enough to
/// report a product, and never enough to prove what it computes.
/// </summary>
internal static class NamedArithmetic
{
    public static Formula? CallByName(this Machine machine, IInvocationOperation invocation, CallSite call)
    {
        if (machine.IsThorough || call.Values.Length < 2)
        {
            return null;
        }

        Formula left = call.Values[call.Values.Length - 2];
        Formula right = call.Values[call.Values.Length - 1];
        if (IsDot(call.Method) && machine.Callees.KernelDepth(call.Method) == Callees.NotAKernel)
        {
            return machine.Dot(invocation, left, right);
        }

        bool multiplies = Multiplies(invocation);
        if (!multiplies && !IsRingOperation(invocation, "add", "plus", "sum"))
        {
            return null;
        }

        machine.HasNamedArithmetic = true;
        return multiplies ? left * right : left + right;
    }

    public static bool Multiplies(IInvocationOperation call) => IsRingOperation(call, "mul", "times", "product");

    /// <summary>Whether it makes one number of two vector objects.</summary>
    public static bool IsDot(IMethodSymbol method) =>
        method.Name is "Dot" or "dot" or "DotProduct" or "InnerProduct" or "ScalarProduct"
            or WellKnownMemberNames.MultiplyOperatorName
        && !method.ReturnType.IsBuffer() && !method.ReturnsVoid
        && method.Parameters.Length == (method.IsStatic ? 2 : 1)
        && method.Parameters.All(vector => vector.Type.IsBuffer());

    // ring.Add(x, y), add(x, y) or x.Add(y), all of one type.
    private static bool IsRingOperation(IInvocationOperation call, string first, string second, string third)
    {
        IMethodSymbol method = call.TargetMethod;
        string name =
            method.MethodKind == MethodKind.DelegateInvoke ? call.Instance?.Syntax.GetLastToken().ValueText ?? "" : method.Name;
        if (!(Has(first) || Has(second) || Has(third)))
        {
            return false;
        }

        bool takesTwo = method.Parameters.Length == 2
            || (method.Parameters.Length == 1 && call.Instance?.Type is { } receiver && IsResult(receiver));
        return takesTwo && method.ReturnType is not IArrayTypeSymbol && method.Parameters.All(operand => IsResult(operand.Type));

        bool IsResult(ITypeSymbol type) => SymbolEqualityComparer.Default.Equals(type, method.ReturnType);

        bool Has(string word) => name.IndexOf(word, StringComparison.OrdinalIgnoreCase) >= 0;
    }
}
