namespace Certify.Cli;

/// <summary>Writes the product, from a C that may have wrong entries.</summary>
internal sealed class CorrectCommand(CommandRequest request, FileName output, CancellationToken cancellation)
{
    private readonly MatrixOutput _format = new(output);
    private readonly List<string> _notes = [];

    /// <param name="mayOverwrite">Whether the output may be one of the inputs.</param>
    /// <param name="certificatePath">Where to save a certificate of the file that is written, if anywhere.</param>
    public CommandOutcome Run(bool mayOverwrite, string? certificatePath)
    {
        using var file = new OutputFile(output.Path);
        using OutputFile? certificateFile = VerifyCommand.CertificateFile(certificatePath, request.Files.Append(output));
        if (!mayOverwrite && request.Files.Any(input => file.Replaces(input.Path)))
        {
            throw new BadInputException($"{output.Path}: it is one of the inputs. Pass --overwrite to replace it.");
        }

        var (certificate, written) = RepairInto(file);
        if (written is null)
        {
            return new CommandOutcome(certificate, [.. _notes, $"Nothing was written to {output}."]);
        }

        // Another format may hold the numbers in another type, so only a check of the file itself can be sealed to it.
        if (certificateFile is not null)
        {
            CommandRequest ofFile = request with { C = new FileName(file.TemporaryPath, written.Member) };
            VerifyCommand.Save(VerifyCommand.Examine(ofFile, [], cancellation).Certificate, certificateFile);
        }

        file.Commit();
        certificateFile?.Commit();
        return new CommandOutcome(certificate, [.. _notes, $"Wrote {written}."]);
    }

    private static Tensor RoundedLike(Tensor result, Digits digits) => result with
    {
        Values = ParsedValues.Of(result.Values.Kind, (int)result.Values.Count, index => digits.Round(result.Values[index])),
    };

    /// <returns>The name that the result is going to have; null if there is none.</returns>
    private (Certificate Certificate, FileName? Written) RepairInto(OutputFile file)
    {
        using var workspace = new Workspace(request.MostUnpacked, cancellation);
        var (claim, original) = request.Read(workspace, _notes);
        _format.Validate(original);
        Repair repair = Mend(claim, workspace);
        if (repair.Note is not null)
        {
            _notes.Add(repair.Note);
        }

        if (repair.Result?.Reshaped(original.Shape) is not { } result)
        {
            return (repair.Certificate, null);
        }

        file.Write(stream => _format.Write(result, stream, workspace));
        return (repair.Certificate, output with { Member = _format.MemberFor(result) });
    }

    private Repair Mend(TensorClaim claim, Workspace workspace)
    {
        if (claim.Inputs.Append(claim.C).All(tensor => tensor.Digits is null) && claim.C is DenseTensor)
        {
            return Repair.Of(request.InCommonKind(claim, workspace), request.Options, workspace);
        }

        var (typed, options, certificate, note) = VerifyCommand.Examine(claim, request, workspace);
        _notes.AddRange(note is null ? [] : [note]);

        // Few digits can stay only in text, which shows how few they are. A binary file's entries would be taken as exact.
        Digits? digits = options.ResultUncertainty != default && typed.C.IsText ? typed.C.Digits : null;
        if (digits is not null && !_format.IsText)
        {
            return Repair.Of(typed, options with { ResultUncertainty = default }, workspace);
        }

        if (certificate.Verdict == Verdict.Verified)
        {
            return new Repair(certificate, typed.C);
        }

        // A repaired entry gets no more digits than the others have, unless those turn out to be exact.
        Repair repair = Repair.Of(typed, options, workspace);
        if (digits is null || repair.Result is not { } result)
        {
            return repair;
        }

        Certificate asExact = (typed with { C = result }).Verify(request.Options, cancellation);
        return asExact.Verdict == Verdict.Verified ? repair : repair with { Result = RoundedLike(result, digits) };
    }
}
