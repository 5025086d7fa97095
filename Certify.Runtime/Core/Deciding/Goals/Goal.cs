using Certify.Checking;
using Certify.Explaining;

namespace Certify.Core;

/// <summary>What a call does with the wrong entries. This one, for verification, only describes them.</summary>
/// <param name="name">The operation's name in metrics and traces.</param>
internal class Goal(string name)
{
    public static Goal Verify { get; } = new("verify");

    public static Goal AllZeroes { get; } = new("all_zeroes");

    public string Name { get; } = name;

    /// <summary>Whether it needs every wrong entry.</summary>
    public virtual bool FindsAll => false;

    public virtual void Validate(in Operand a, in Operand b, in Operand c)
    {
    }

    /// <summary>For a matrix that C is computed from.</summary>
    public virtual void ValidateInput(in Operand input, in Operand c)
    {
    }

    public virtual Findings NewFindings(in Product product, CertifyOptions options) => new(product.Rows, product.Columns);

    /// <summary>Judges what a finished algorithm found, which is at least one wrong entry. It writes nothing.</summary>
    public virtual Outcome Conclude(Findings findings, FailedClaim failed) =>
        Outcome.Of(Verdict.Rejected, findings.Survey.First, findings, failed);

    /// <summary>Has the last word on the certificate.</summary>
    public virtual Statement Review(in Statement statement) => statement;

    /// <summary>The last thing that is done to a wrong product, which cannot fail.</summary>
    public virtual void Commit(in Claim claim, Findings findings, Verdict verdict)
    {
    }
}
