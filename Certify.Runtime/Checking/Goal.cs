using Certify.Algorithms;

namespace Certify.Checking;

/// <summary>What a call does with the wrong entries. This one, for verification, only lists them.</summary>
internal class Goal
{
    public static Goal Verify { get; } = new();

    public virtual void Validate(in Operand a, in Operand b, in Operand c)
    {
    }

    public virtual Findings NewFindings(in Product product) => new();

    /// <summary>Acts on what a finished algorithm found, which is at least one wrong entry.</summary>
    public virtual Outcome Conclude(in Product product, Findings findings) => Outcome.Rejected(product, findings.First);
}
