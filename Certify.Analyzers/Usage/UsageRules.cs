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
        Category, Warning, isEnabledByDefault: true,
        description: "A method with a body is checked by rerouting each direct call to it, and this use cannot be rerouted. " +
            "Call its Certified twin, or make the method partial and set Using, so that the generator writes a body " +
            "that always checks.",
        helpLinkUri: HelpLink.For("CERT004"));

    public static readonly DiagnosticDescriptor TypeNotPartial = new(
        "CERT100", "The type of an annotated method must be partial",
        "Make '{1}' partial, so that the check of '{0}' can be added to it",
        Category, Error, isEnabledByDefault: true,
        description: "The check is generated into the type. Add the partial modifier to it and to each type around it.",
        helpLinkUri: HelpLink.For("CERT100"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnsupportedMethod = new(
        "CERT101", "This kind of method cannot be checked", "'{0}' cannot be checked: {1}",
        Category, Error, isEnabledByDefault: true,
        description: "No check can be generated around this kind of method. Move the product to an ordinary method that has " +
            "finished it when it returns, or when its task does, and annotate that.",
        helpLinkUri: HelpLink.For("CERT101"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor Operator = new(
        "CERT102", "An operator cannot be checked",
        "Uses of '{0}' cannot be intercepted: move its body to an annotated method, and have the operator call that",
        Category, Error, isEnabledByDefault: true,
        description: "Move the body of the operator to an ordinary method, annotate that, and have the operator call it.",
        helpLinkUri: HelpLink.For("CERT102"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnknownMatrices = new(
        "CERT103", "The operands or the result are not clear", "The matrices of '{0}' are not clear: {1}",
        Category, Error, isEnabledByDefault: true,
        description: "The matrix parameters in order are taken for A, B and the output. Where that does not settle it, set " +
            "Left, Right and Result. A type of your own needs an AsMatrixView() method, or counts of its rows and " +
            "columns and a way to read an entry.",
        helpLinkUri: HelpLink.For("CERT103"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnknownDimensions = new(
        "CERT104", "The dimensions are not clear",
        "'{0}' has flat matrices of unknown shape: set {1}, where A is Rows×Inner and B is Inner×Columns",
        Category, Error, isEnabledByDefault: true,
        description: "A flat buffer does not know its shape. Set Rows, Inner and Columns to a parameter, a field, a property " +
            "or a number.",
        helpLinkUri: HelpLink.For("CERT104"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor BadName = new(
        "CERT105", "The attribute names something that it cannot use", "The attribute on '{0}' sets {1} to '{2}', which {3}",
        Category, Error, isEnabledByDefault: true,
        description: "Use nameof with a parameter, a field or a property of a type that fits the argument.",
        helpLinkUri: HelpLink.For("CERT105"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor UnsupportedElements = new(
        "CERT106", "The element types cannot be checked", "The entries that '{0}' multiplies cannot be checked: {1}",
        Category, Error, isEnabledByDefault: true,
        description: "A, B and C must be all integers, all floating point or all bool. A residue type needs a modulus in the " +
            "attribute. Convert other entries outside the annotated method.",
        helpLinkUri: HelpLink.For("CERT106"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor InvalidOption = new(
        "CERT107", "An option is out of range or contradicts the method", "Change or remove {1} on '{0}': {2}",
        Category, Error, isEnabledByDefault: true,
        description: "The runtime would refuse this option on every call. Change it or remove it.",
        helpLinkUri: HelpLink.For("CERT107"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor InvalidUsing = new(
        "CERT108", "Using must join a partial method to its implementation", "The body of '{0}' cannot be generated: {1}",
        Category, Error, isEnabledByDefault: true,
        description: "Declare the annotated method partial and without a body, and set Using to another method of the same " +
            "signature.",
        helpLinkUri: HelpLink.For("CERT108"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor NotInterceptable = new(
        "CERT109", "Calls to the method cannot be intercepted",
        "Calls to '{0}' cannot be intercepted, because {1}: change that, or make the method partial and set Using",
        Category, Error, isEnabledByDefault: true,
        description: "Calls are rerouted by code in another type, which cannot repeat this signature. Make its types visible " +
            "to the assembly, or make the method partial and set Using.",
        helpLinkUri: HelpLink.For("CERT109"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor TwinNameTaken = new(
        "CERT110", "The name of the generated twin is taken",
        "Rename '{1}': the twin that is generated for '{0}' needs that name",
        Category, Error, isEnabledByDefault: true,
        description: "The generator adds a method whose name ends in Certified. Rename the member that has that name.",
        helpLinkUri: HelpLink.For("CERT110"), customTags: Mandatory);

    public static readonly DiagnosticDescriptor IgnoredParameter = new(
        "CERT111", "The check ignores something that seems to change the product",
        "The check of '{0}' may be of the wrong product: {1}",
        Category, Warning, isEnabledByDefault: true,
        description: "The check ignores the parameters that it was not told about. Name the parameter in the attribute, or " +
            "suppress this if it does not affect the product.",
        helpLinkUri: HelpLink.For("CERT111"));

    public static readonly DiagnosticDescriptor CallersLackGenerator = new(
        "CERT112", "Other projects can call an annotated method without the generator",
        "'{0}' runs unchecked when called from a project that does not import Certify itself: make it partial and set Using",
        Category, Warning, isEnabledByDefault: true,
        description: "Calls are rerouted by the generator of the calling project, and this project does not pass the generator " +
            "on. Make the method partial and set Using, or hide it from other projects. Suppress this if every " +
            "calling project has Certify itself.",
        helpLinkUri: HelpLink.For("CERT112"));

    public static readonly DiagnosticDescriptor Disagreement = new(
        "CERT114", "The attribute disagrees with the method's body", "'{0}' does not compute what its attribute claims: {1}",
        Category, Warning, isEnabledByDefault: true,
        description: "The loops compute something other than what the attribute claims, so the check would reject their " +
            "result. If the loops are right, set the arguments that the message names. Otherwise correct the loops.",
        helpLinkUri: HelpLink.For("CERT114"));

    public static readonly DiagnosticDescriptor UnsupportedTypeArgument = new(
        "CERT115", "A generic method is called with entries that cannot be checked",
        "This call to '{0}' will throw, because entries of type '{1}' cannot be checked: convert them to integers or floats",
        Category, Warning, isEnabledByDefault: true,
        description: "The runtime checks integers, floating point and bool, and throws an ArgumentException for any other " +
            "entry. Convert the entries, or call a method that is not annotated.",
        helpLinkUri: HelpLink.For("CERT115"));

    public static ImmutableArray<DiagnosticDescriptor> OfDeclarations { get; } =
    [
        TypeNotPartial, UnsupportedMethod, Operator, UnknownMatrices, UnknownDimensions, BadName, UnsupportedElements,
        InvalidOption, InvalidUsing, NotInterceptable, TwinNameTaken, IgnoredParameter,
    ];
}
