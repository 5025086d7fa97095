using Certify.Analyzers.Symbolic;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Inference;

/// <summary>A function of a finished sum, such as an activation or a rounding, which would hide the product inside it.</summary>
internal static class Functions
{
    /// <summary>Makes each such store write the function's argument, and says whether there was one.</summary>
    public static bool Strip(List<Store> stores)
    {
        bool isFound = false;
        for (int i = 0; i < stores.Count; i++)
        {
            if (stores[i].Value.AsAtom is { Kind: AtomKind.Opaque, Key: IMethodSymbol function } call
                && function.ContainingType.Name is "Math" or "MathF"
                && Array.FindAll(call.Arguments, argument => argument.Varies) is [var sum]
                && sum.Contains(atom => atom.Kind == AtomKind.Sum))
            {
                stores[i] = stores[i] with { Value = sum };
                isFound = true;
            }
        }

        return isFound;
    }
}
