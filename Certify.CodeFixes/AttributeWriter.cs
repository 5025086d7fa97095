using Certify.Analyzers.Inference;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Certify.CodeFixes;

/// <summary>Writes the shortest attribute arguments that the generator's own binder reads back as the claim.</summary>
/// <param name="body">The body of the method to annotate.</param>
/// <param name="prover">What established the claim.</param>
/// <param name="bind">Binds the method as if it had these arguments. Null if that gives an error.</param>
internal sealed class AttributeWriter(IOperation body, ClaimProver prover, Func<string, Trial?> bind)
{
    public string? Write(ProvenClaim claim) => claim.Obstacle is not null || claim.HasConstantScale
        ? null
        : claim.Readings.Select(WriteAs).FirstOrDefault(arguments => arguments is not null);

    private static string Join(IEnumerable<string> arguments) => string.Join(", ", arguments.Where(argument => argument != ""));

    private string? WriteAs(ProvenClaim claim)
    {
        Differences differences = prover.DifferencesOf(claim);
        long? residues = ResidueModulus.Of(prover.Objects.EntryType(claim.Left), body.SemanticModel!.Compilation);
        string modulus = residues is null ? "" : FormattableString.Invariant($"Modulus = {residues}");
        if (differences.Bindings() is not { } bindings || bind(Join([.. bindings, modulus])) is not { } plain)
        {
            return null;
        }

        if (differences.From(plain.Product, plain.Annotation) is not { } settings)
        {
            return null;
        }

        List<string> arguments = [.. bindings, .. settings, modulus, residues is null && Wraps(claim) ? "Wrapping = true" : ""];
        if (bind(Join(arguments)) is not { HasWarnings: false } whole || !IsExact(whole, claim, differences))
        {
            return null;
        }

        foreach (string inferable in bindings.Where(text => text != ""))
        {
            if (bind(Join(arguments.Where(argument => argument != inferable))) is { HasWarnings: false } shorter
                && shorter.Product == whole.Product)
            {
                arguments.Remove(inferable);
            }
        }

        return Join(arguments);
    }

    private bool IsExact(Trial trial, ProvenClaim claim, Differences differences)
    {
        BoundProduct bound = trial.Product;
        Element element = bound.Matrices.Result.Container.Element;
        Value?[] sizes = [bound.Dimensions.Rows, bound.Dimensions.Inner, bound.Dimensions.Columns];
        bool hasSizes = sizes.Zip(claim.Sizes, (given, used) => given is null == prover.Layouts.IsShape(used, claim.Matrices))
            .All(same => same);
        return hasSizes && prover.CanBeCheckedIn(element) && differences.IsAbout(bound) && differences.HasStridesOf(bound)
            && differences.From(bound, trial.Annotation) is [];
    }

    private bool Wraps(ProvenClaim claim) => claim.Modulus is null && prover.Precision == int.MaxValue
        && body.Syntax.DescendantNodes().Any(
            node => node.Kind() is SyntaxKind.UncheckedExpression or SyntaxKind.UncheckedStatement);
}

/// <summary>What the binder makes of an attribute that is tried out.</summary>
internal sealed record Trial(BoundProduct Product, Annotation Annotation, bool HasWarnings);
