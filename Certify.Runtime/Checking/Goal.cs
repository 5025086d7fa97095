using Certify.Algorithms;
using Certify.Certificates;
using Certify.Diagnosing;

namespace Certify.Checking;

/// <summary>What a call does with the wrong entries. This one, for verification, only describes them.</summary>
/// <param name="name">The operation's name in metrics and traces.</param>
internal class Goal(string name)
{
    public static Goal Verify { get; } = new("verify");

    public static Goal AllZeroes { get; } = new("all_zeroes");

    public string Name { get; } = name;

    public virtual void Validate(in Operand a, in Operand b, in Operand c)
    {
    }

    public virtual Findings NewFindings(in Product product, CertifyOptions options) => new(product.Rows, product.Columns);

    /// <summary>Judges what a finished algorithm found, which is at least one wrong entry. It writes nothing.</summary>
    public virtual Outcome Conclude(Findings findings, Investigation investigation) =>
        Outcome.Of(Verdict.Rejected, findings.Survey.First, findings, investigation);

    /// <summary>A reason to reject the matrices even if their product is right, in a sentence; null if there is none.</summary>
    public virtual string? Objection(in Product product, Digests? digests) => null;

    /// <summary>The last step of a call, which cannot fail.</summary>
    public virtual void Commit(in Product product, Findings findings, in Outcome outcome)
    {
    }
}
