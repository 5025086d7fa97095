namespace Certify.Cli;

/// <summary>Checks the product of a saved certificate again. Nothing in that file can make the check accept more.</summary>
internal static class RecheckCommand
{
    public static CommandOutcome Run(string certificatePath, CommandRequest request, CancellationToken cancellation)
    {
        using var workspace = new Workspace(request.MostUnpacked, cancellation);
        Certificate saved = Read(certificatePath, workspace);
        if (MissingFlag(saved.Options, request.Options) is { } flag)
        {
            throw new BadInputException(
                $"{certificatePath}: it was made with {flag}, which changes what is accepted. If you expect that, pass it too.");
        }

        request = request with
        {
            Options = request.Options with
            {
                MaxErrors = Math.Max(request.Options.MaxErrors, saved.Options.MaxErrors),
                SecurityBits = Math.Max(request.Options.SecurityBits, saved.Options.SecurityBits),
            },
        };
        List<string> notes = [];
        var examination = Examination.Of(
            request.Read(workspace, notes).Claim,
            request,
            (claim, options) => claim.Recheck(saved, options, cancellation),
            workspace);
        string? unsealed = saved.DigestA is null ? $"{certificatePath} has no digests, so it may be about other matrices." : null;
        return new CommandOutcome(examination.Certificate, [.. notes, examination.Note, unsealed]);
    }

    private static Certificate Read(string path, Workspace workspace)
    {
        try
        {
            using Stream json = MatrixFile.Open(new FileName(path, null), workspace).Bytes.OpenRead();
            return Certificate.FromJson(json);
        }
        catch (FormatException damage)
        {
            throw new BadInputException($"{path}: {damage.Message}");
        }
    }

    /// <summary>What the digits of text call for is worked out from the files again, and needs no flag.</summary>
    private static string? MissingFlag(CertifyOptions saved, CertifyOptions given)
    {
        bool isUncertain = (saved.LeftUncertainty, saved.RightUncertainty, saved.ResultUncertainty) != default;
        bool isFromDigits = isUncertain && saved.SumFormat == FloatFormat.Single;
        return saved switch
        {
            { Modulus: not null } when given.Modulus is null => $"--modulus {saved.Modulus}",
            { Wrapping: true } when !given.Wrapping => "--wrapping",
            { Tolerance: not 1 } when given.Tolerance == 1 => $"--tolerance {Number.Format(saved.Tolerance)}",
            { OperandFormat: not FloatFormat.Default } when given.OperandFormat == FloatFormat.Default =>
                $"--operand-format {saved.OperandFormat}",
            { SumFormat: not FloatFormat.Default } when given.SumFormat == FloatFormat.Default && !isFromDigits =>
                $"--sum-format {saved.SumFormat}",
            _ => null,
        };
    }
}
