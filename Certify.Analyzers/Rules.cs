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
        "The product of {0} and {1} is not verified; {2}",
        Category, Warning, isEnabledByDefault: true,
        description: "Nothing would notice if these loops computed a wrong product. Mark the method [CertifiedMatMul], or pass " +
            "the operands and the result to MatMul.Verify. Suppress this where the product is always small, or is the " +
            "reference in a test.",
        helpLinkUri: HelpLink.For("CERT001"));

    public static readonly DiagnosticDescriptor LibraryProduct = new(
        "CERT002", "A library's matrix product is not verified",
        "The product from '{0}' is not verified; pass it to MatMul.Verify or compute it in a [CertifiedMatMul] method",
        Category, Warning, isEnabledByDefault: true,
        description: "Nothing would notice if the library returned a wrong product. Pass the operands and the result to " +
            "MatMul.Verify, or make the call in a method marked [CertifiedMatMul].",
        helpLinkUri: HelpLink.For("CERT002"));

    public static readonly DiagnosticDescriptor DiscardedCertificate = new(
        "CERT003", "A certificate is thrown away",
        "The certificate from '{0}' is never read, so a wrong product would go unseen",
        Category, Warning, isEnabledByDefault: true,
        description: "A wrong product is a verdict and no exception. Read the Verdict of the certificate, and throw a " +
            "CertificationException if it is Rejected.",
        helpLinkUri: HelpLink.For("CERT003"));

    public static readonly DiagnosticDescriptor WrittenOperand = new(
        "CERT005", "A certified method writes to its operand",
        "'{0}' writes to its operand '{1}', so the result would be checked against the changed values",
        Category, Warning, isEnabledByDefault: true,
        description: "The check reads the operands after the method has returned. Work on a copy, or change the operand in the " +
            "caller.",
        helpLinkUri: HelpLink.For("CERT005"));

    public static readonly DiagnosticDescriptor UnknownLibraryProduct = new(
        "CERT006", "An entry in the list of library products names no product",
        "The entry '{0}' in " + ConfiguredProducts.OptionName + " is ignored: {1}",
        Category, Warning, isEnabledByDefault: true,
        description: "Write each entry as the documentation id of a method, such as Acme.Grid.Times, and separate the entries " +
            "by a vertical bar.",
        helpLinkUri: HelpLink.For("CERT006"),
        customTags: WellKnownDiagnosticTags.CompilationEnd);
}
