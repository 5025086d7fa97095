using Certify.Analyzers.Libraries;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace Certify.Analyzers;

/// <summary>The rules about products that go unchecked. Those about the use of the attribute are in <c>Usage</c>.</summary>
internal static class Rules
{
    private const string Category = "Reliability";

    public static readonly DiagnosticDescriptor HandWrittenProduct = new(
        "CERT001", "A hand-written matrix product is not verified",
        "The product of {0} and {1} is not verified; mark the method [CertifiedMatMul] or pass the result to MatMul.Verify",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT001"));

    public static readonly DiagnosticDescriptor LibraryProduct = new(
        "CERT002", "A library's matrix product is not verified",
        "The product from '{0}' is not verified; pass it to MatMul.Verify or compute it in a [CertifiedMatMul] method",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT002"));

    public static readonly DiagnosticDescriptor DiscardedCertificate = new(
        "CERT003", "A certificate is thrown away",
        "The certificate from '{0}' is never read, so a wrong product would go unseen",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT003"));

    public static readonly DiagnosticDescriptor WrittenOperand = new(
        "CERT005", "A certified method writes to its operand",
        "'{0}' writes to its operand '{1}', so the result would be checked against the changed values",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT005"));

    public static readonly DiagnosticDescriptor UnknownLibraryProduct = new(
        "CERT006", "An entry in the list of library products names no product",
        "The entry '{0}' in " + ConfiguredProducts.OptionName + " is ignored: {1}",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT006"),
        customTags: WellKnownDiagnosticTags.CompilationEnd);
}
