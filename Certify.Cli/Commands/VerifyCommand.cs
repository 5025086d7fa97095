using System.Text;

namespace Certify.Cli;

/// <summary>Is C the product?</summary>
internal static class VerifyCommand
{
    /// <param name="request">The claim.</param>
    /// <param name="certificatePath">Where to save the certificate, if anywhere.</param>
    /// <param name="cancellation">Stops it.</param>
    public static CommandOutcome Run(CommandRequest request, string? certificatePath, CancellationToken cancellation)
    {
        using OutputFile? certificateFile = CertificateFile(certificatePath, request.Files);
        List<string> notes = [];
        Examination examination = Examine(request, notes, cancellation);
        Save(examination.Certificate, certificateFile);
        certificateFile?.Commit();
        return new CommandOutcome(examination.Certificate, [.. notes, examination.Note]);
    }

    /// <summary>Only its certificate and its note outlast the files.</summary>
    public static Examination Examine(CommandRequest request, List<string> notes, CancellationToken cancellation)
    {
        using var workspace = new Workspace(request.MostUnpacked, cancellation);
        return Examine(request.Read(workspace, notes).Claim, request, workspace);
    }

    public static Examination Examine(TensorClaim claim, CommandRequest request, Workspace workspace) =>
        Examination.Of(claim, request, (typed, options) => typed.Verify(options, workspace.Cancellation), workspace);

    public static OutputFile? CertificateFile(string? path, IEnumerable<FileName> matrices)
    {
        OutputFile? file = path is null ? null : new OutputFile(path);
        return file is not null && matrices.Any(matrix => file.Replaces(matrix.Path))
            ? throw new BadInputException($"{path}: the certificate would overwrite a matrix. Give it another name.")
            : file;
    }

    public static void Save(Certificate certificate, OutputFile? file) =>
        file?.Write(stream => stream.Write(Encoding.ASCII.GetBytes($"{certificate.ToJson()}\n")));
}
