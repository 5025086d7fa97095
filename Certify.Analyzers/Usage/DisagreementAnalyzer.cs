using System.Collections.Immutable;
using Certify.Analyzers.Inference;
using Certify.Analyzers.Symbolic;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Certify.Analyzers.Usage;

/// <summary>CERT114: an attribute that claims something other than what the method's loops are proven to compute.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DisagreementAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [UsageRules.Disagreement];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Attribute);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        if (AnnotatedBody.Of(context) is not var (method, annotation, bound, hasProblems, called, body)
            || hasProblems
            || DependsOnTheCall(bound))
        {
            return;
        }

        CancellationToken cancellation = context.CancellationToken;
        var prover = ClaimProver.OfMethod(method, MethodBodies.PartWithBody(called), body, cancellation);
        (string, string)? disagreement = prover.Prove() is { } claim
            ? Compare(claim, prover, bound, annotation)
            : CompareOperands(prover, bound);
        if (disagreement is null && IsOneThreadsShare(body, cancellation))
        {
            disagreement = ("each thread computes only its own entries, so annotate the method that launches it", "");
        }

        if (disagreement is var (reason, arguments))
        {
            var report = new BindingContext(method, annotation, context.Operation.SemanticModel!);
            report.Report(UsageRules.Disagreement, null, BindingContext.Setting([arguments]), reason);
            context.ReportDiagnostic(report.Problems[0]);
        }
    }

    // What becomes of the product is not known here, so no fix is sure.
    private static (string Reason, string Arguments)? CompareOperands(ClaimProver prover, BoundProduct bound)
    {
        var (left, right, _, _) = bound.Matrices;
        if (prover.ProveOperands() is not var (first, second) || left.Source == right.Source)
        {
            return null;
        }

        bool isInOrder = prover.Means(left.Source.Name, first) && prover.Means(right.Source.Name, second);
        bool isSwapped = prover.Means(left.Source.Name, second) && prover.Means(right.Source.Name, first);
        bool isLeftAcross = (isInOrder ? first.IsTransposed : !second.IsTransposed) != left.IsTransposed;
        bool isRightAcross = (isInOrder ? second.IsTransposed : !first.IsTransposed) != right.IsTransposed;
        if (!(isInOrder || isSwapped) || !(isLeftAcross || isRightAcross))
        {
            return null;
        }

        string advice = (isLeftAcross, isRightAcross) switch
        {
            (true, true) => "Left and Right, or ColumnMajor",
            (true, false) => "TransposeLeft",
            _ => "TransposeRight",
        };
        string operand = (isLeftAcross ? left : right).Source.Name;
        return ($"it sums along the other side of '{operand}', so if that is right, set {advice}", "");
    }

    private static bool IsOneThreadsShare(IOperation body, CancellationToken cancellation) =>
        body.Descendants().OfType<ILoopOperation>().Where(Products.LoopNests.IsOutermost).Any(loop =>
            Threads.KernelAround(loop) == body.Root()
            && Products.LoopNests.ProductsInKernel(loop, new Callees(body.SemanticModel!.Compilation), cancellation).Count > 0);

    private static bool DependsOnTheCall(BoundProduct bound) =>
        bound.Matrices.All.Any(matrix => matrix.Settings.Any()) || bound.Dimensions.Batches is not null
        || bound.Steps.All.Any(step => step.Role is not ("Alpha" or "Beta" or "Bias"));

    private static (string Reason, string Arguments)? Compare(
        ProvenClaim claim, ClaimProver prover, BoundProduct bound, Annotation annotation)
    {
        List<List<string>?> remedies =
        [
            .. claim.Readings.Select(prover.DifferencesOf).Where(reading => reading.IsAbout(bound))
                .Select(reading => reading.From(bound, annotation)),
        ];
        if (remedies.Count == 0 || (claim.Obstacle is null && remedies.Exists(remedy => remedy is [])))
        {
            return null;
        }

        if (claim.Obstacle is not null || remedies.Find(remedy => remedy is not null) is not { } changes)
        {
            string obstacle = claim.Obstacle ?? "it scales, reduces or lays out the product in a way that no argument can name";
            return ($"{obstacle}, so annotate a method that computes the product alone", "");
        }

        string arguments = string.Join(", ", changes);
        return ($"if its loops are right, set {arguments}", arguments);
    }
}
