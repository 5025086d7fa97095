namespace Certify.Core;

/// <summary>What a call does with the wrong entries. This one, for verification, only names a few.</summary>
/// <param name="name">The operation's name in metrics and traces.</param>
internal class Goal(string name) : IGoal
{
    public static Goal Verify { get; } = new("verify");

    public static Goal AllZeroes { get; } = new("all_zeroes");

    public string Name { get; } = name;

    public virtual bool FindsAll => false;

    public virtual void Validate(in Operand a, in Operand b, in Operand c)
    {
    }

    /// <summary>For a matrix that C is computed from.</summary>
    public virtual void ValidateInput(in Operand input, in Operand c)
    {
    }

    public virtual Findings NewFindings(in Product product, CertifyOptions options) => new Witnesses();

    /// <summary>Whether it rejects a call whatever its product is.</summary>
    public virtual bool ObjectsTo(in Statement statement) => false;
}
