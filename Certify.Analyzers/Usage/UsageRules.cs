using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace Certify.Analyzers.Usage;

/// <summary>The rules about <c>[CertifiedMatMul]</c> itself. CERT113 comes from the build, where no analyzer can load.</summary>
internal static class UsageRules
{
    private const string Category = "Usage";

    // A misused attribute generates no check, so suppressing its error would leave the method unchecked.
    private const string Mandatory = WellKnownDiagnosticTags.NotConfigurable;

    public static readonly DiagnosticDescriptor Bypassed = new(
        "CERT004", "An annotated method can run unchecked", "'{0}' runs unchecked {1}",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT004"));

    public static readonly DiagnosticDescriptor TypeNotPartial = new(
        "CERT100", "The type of an annotated method must be partial",
        "Make '{1}' partial, so that the check of '{0}' can be added to it",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT100"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnsupportedMethod = new(
        "CERT101", "This kind of method cannot be checked", "'{0}' cannot be checked: {1}",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT101"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor Operator = new(
        "CERT102", "An operator cannot be checked",
        "Uses of '{0}' cannot be intercepted: move its body to an annotated method, and have the operator call that",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT102"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnknownMatrices = new(
        "CERT103", "The operands or the result are not clear", "The matrices of '{0}' are not clear: {1}",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT103"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnknownDimensions = new(
        "CERT104", "The dimensions are not clear",
        "'{0}' has flat matrices of unknown shape: set {1}, where A is Rows×Inner and B is Inner×Columns",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT104"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor BadName = new(
        "CERT105", "The attribute names something that it cannot use", "The attribute on '{0}' sets {1} to '{2}', which {3}",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT105"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnsupportedElements = new(
        "CERT106", "The element types cannot be checked", "The entries that '{0}' multiplies cannot be checked: {1}",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT106"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor InvalidOption = new(
        "CERT107", "An option is out of range or contradicts the method", "Change or remove {1} on '{0}': {2}",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT107"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor InvalidUsing = new(
        "CERT108", "Using must join a partial method to its implementation", "The body of '{0}' cannot be generated: {1}",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT108"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor NotInterceptable = new(
        "CERT109", "Calls to the method cannot be intercepted",
        "Calls to '{0}' cannot be intercepted, because {1}: change that, or make the method partial and set Using",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT109"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor TwinNameTaken = new(
        "CERT110", "The name of the generated twin is taken",
        "Rename '{1}': the twin that is generated for '{0}' needs that name",
        Category, Error, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT110"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor IgnoredParameter = new(
        "CERT111", "The check ignores something that seems to change the product",
        "The check of '{0}' may reject right results: {1}",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT111"));

    public static readonly DiagnosticDescriptor CallersLackGenerator = new(
        "CERT112", "Other projects can call an annotated method without the generator",
        "'{0}' runs unchecked when called from a project that does not import Certify itself: make it partial and set Using",
        Category, Warning, isEnabledByDefault: true, helpLinkUri: HelpLink.For("CERT112"));

    public static ImmutableArray<DiagnosticDescriptor> OfDeclarations { get; } =
    [
        TypeNotPartial, UnsupportedMethod, Operator, UnknownMatrices, UnknownDimensions, BadName, UnsupportedElements,
        InvalidOption, InvalidUsing, NotInterceptable, TwinNameTaken, IgnoredParameter,
    ];
}
