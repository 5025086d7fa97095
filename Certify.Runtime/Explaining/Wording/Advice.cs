using Certify.Core;

namespace Certify.Explaining;

/// <summary>Says how to state what a kernel really computes: in the call, or in the attribute.</summary>
/// <param name="method">The annotated method, if there is one.</param>
internal class Advice(string? method)
{
    /// <summary>
    /// A kernel's test has the options of a check, but no steps and no views, and has tried C's old contents itself.
    /// </summary>
    public static Advice ForKernelTest { get; } = new(null) { IsForKernelTest = true };

    public bool IsForKernelTest { get; private init; }

    /// <summary>For an option, which has the same name in both places.</summary>
    public string Set(string assignment) => Offer($"set {assignment}", $"set {assignment}");

    /// <summary>For a step of an expression, and the property that stands for it.</summary>
    public string? Step(string step, string inAttribute) => Either(Chained(step), inAttribute);

    public string? Either(string inCall, string inAttribute) => IsForKernelTest ? null : Offer(inCall, inAttribute);

    public virtual string Choose(string inCall, string inAttribute) =>
        method is null ? inCall : $"{inAttribute} in the [CertifiedMatMul] attribute of {method}";

    public static string Chained(string step) => $"state it with MatMul.Of(a, b){step}";

    private string Offer(string inCall, string inAttribute) => $"If that is what you want, {Choose(inCall, inAttribute)}.";
}
