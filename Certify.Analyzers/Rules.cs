using Microsoft.CodeAnalysis;

namespace Certify.Analyzers;

/// <summary>The rules about products that go unchecked. Those about the use of the attribute are in <c>Usage</c>.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor HandWrittenProduct = Warning(
        "CERT001",
        "A hand-written matrix product is not verified",
        "The product of {0} and {1} is not verified; mark the method [CertifiedMatMul] or pass the result to MatMul.Verify");

    public static readonly DiagnosticDescriptor LibraryProduct = Warning(
        "CERT002",
        "A library's matrix product is not verified",
        "The product from '{0}' is not verified; pass it to MatMul.Verify or compute it in a [CertifiedMatMul] method");

    public static readonly DiagnosticDescriptor DiscardedCertificate = Warning(
        "CERT003",
        "A certificate is thrown away",
        "The certificate from '{0}' is never read, so a wrong product would go unseen");

    public static readonly DiagnosticDescriptor WrittenOperand = Warning(
        "CERT005",
        "A certified method writes to its operand",
        "'{0}' writes to its operand '{1}', so the result would be checked against the changed values");

    public static readonly DiagnosticDescriptor UnknownLibraryProduct = Warning(
        "CERT006",
        "An entry in the list of library products names no product",
        "The entry '{0}' in " + Libraries.ConfiguredProducts.OptionName + " is ignored: {1}",
        WellKnownDiagnosticTags.CompilationEnd);

    private static DiagnosticDescriptor Warning(string id, string title, string message, params string[] tags) =>
        new(id, title, message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true, null, HelpLink.For(id), tags);
}
