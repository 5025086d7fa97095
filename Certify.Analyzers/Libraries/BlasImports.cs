using System.Text.RegularExpressions;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;

namespace Certify.Analyzers.Libraries;

/// <summary>Recognizes a native BLAS's general matrix product by the symbol that is imported.</summary>
internal static class BlasImports
{
    private const int FortranParameters = 13;

    public static bool Includes(IMethodSymbol method)
    {
        if (!(method.IsExtern || method.IsPartialDefinition) || SymbolOf(method) is not { } symbol
            || Annotation.On(method) is not null)
        {
            return false;
        }

        // Without a prefix or an underscore, only the signature says that it is the BLAS routine.
        return Regex.IsMatch(symbol, "^(cblas_[sdcz]gemm|[sdcz]gemm_)(_?64_?)?$", RegexOptions.IgnoreCase)
            || (method.Parameters.Length >= FortranParameters && Regex.IsMatch(symbol, "^[sdcz]gemm$", RegexOptions.IgnoreCase));
    }

    private static string? SymbolOf(IMethodSymbol method)
    {
        if (method.GetDllImportData() is { } import)
        {
            return import.EntryPointName ?? method.Name;
        }

        if (!method.IsPartialDefinition || method.GetAttributes().FirstOrDefault(IsLibraryImport) is not { } generated)
        {
            return null;
        }

        TypedConstant entryPoint = generated.NamedArguments.FirstOrDefault(argument => argument.Key == "EntryPoint").Value;
        return entryPoint.Value as string ?? method.Name;

        static bool IsLibraryImport(AttributeData attribute) =>
            attribute.AttributeClass.Is("System.Runtime.InteropServices.LibraryImportAttribute");
    }
}
