namespace Certify.Core;

/// <summary>
/// Repairs C. Nothing is written until every wrong entry is known and fits, so a call that fails leaves C as it was.
/// </summary>
internal sealed class RepairGoal() : Goal("correct")
{
    public static RepairGoal Instance { get; } = new();

    public override bool FindsAll => true;

    public override void Validate(in Operand a, in Operand b, in Operand c)
    {
        ValidateInput(a, c);
        ValidateInput(b, c);
        if (Overlap.Within(c.Storage))
        {
            throw Shared(c, c.Storage.Jagged is null ? "entries with itself, since its strides overlap" : "a row with itself");
        }
    }

    public override void ValidateInput(in Operand input, in Operand c)
    {
        if (c.Overlaps(input))
        {
            throw Shared(c, $"memory with {input.Name}");
        }
    }

    public override Findings NewFindings(in Product product, CertifyOptions options) => new Repairs(product, options.Modulus);

    private static ArgumentException Shared(in Operand c, string what) =>
        new($"c ({c.Storage.Shape}) shares {what}, so repairing it would change other entries. Pass a copy.", nameof(c));
}
