using System.CommandLine;
using System.CommandLine.Parsing;

namespace Certify.Cli;

/// <summary>The commands of <c>certify</c>, and how each ends.</summary>
internal sealed class CommandLine
{
    private const int Right = 0;
    private const int Wrong = 1;
    private const int BadInput = 2;
    private const int Interrupted = 130;

    private readonly Screen _screen;
    private readonly RequestFlags _flags = new();
    private readonly Option<bool> _json = Flag.Switch("--json", "Prints the certificate alone, as JSON.");
    private readonly Option<string?> _certificate = Flag.Text("--certificate", "file", "Saves a certificate, with digests.");
    private readonly Option<bool> _seal = Flag.Switch("--seal", "Gives the digests even if the certificate is not saved.");
    private readonly Option<bool> _noSeal = Flag.Switch("--no-seal", "Leaves them out, which saves time on large files.");

    private CommandLine(Screen screen) => _screen = screen;

    private delegate CommandOutcome Job(ParseResult given, CommandRequest request, CancellationToken cancellation);

    /// <returns>The exit code.</returns>
    public static async Task<int> RunAsync(string[] arguments, Screen screen, CancellationToken cancellation = default)
    {
        var commands = new CommandLine(screen);
        var root = new Command("certify", "Proves that a matrix product in files is right, or repairs it.")
        {
            commands.Verify(),
            commands.Correct(),
            commands.Recheck(),
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };

        // A file's name may start with @.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            Command command = parsed.CommandResult.Command;
            screen.ShowError($"{Describe(parsed)} See certify {(command == root ? "" : $"{command.Name} ")}--help.");
            return BadInput;
        }

        return await parsed.InvokeAsync(new InvocationConfiguration { Output = screen.Output }, cancellation);
    }

    /// <summary>An option that is not known has been taken for a file, and the error is then about a later argument.</summary>
    private static string Describe(ParseResult parsed) =>
        parsed.Tokens.FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', _, ..] }) is { } unknown
            ? $"There is no option {unknown.Value}."
            : parsed.Errors[0].Message;

    private Command Verify() => Define(
        new Command("verify", "Is C the product of A and B? Exits with 0 if it is, 1 if it is not, and 2 for bad input.")
        {
            _certificate, _seal, _noSeal,
        },
        (given, request, cancellation) => VerifyCommand.Run(request, given.GetValue(_certificate), cancellation));

    private Command Correct()
    {
        Option<string> output = new("--output", "-o")
        {
            Description = "Receives the product, as .npy, .npz, .safetensors, .mtx, .csv, .tsv or .txt.",
            HelpName = "file",
            Required = true,
        };
        Option<bool> overwrite = Flag.Switch("--overwrite", "Lets the output replace an input.");
        var command = new Command("correct", "Writes C with its wrong entries repaired.")
        {
            output, overwrite, _certificate, _seal, _noSeal,
        };
        return Define(command, (given, request, cancellation) =>
        {
            var correction = new CorrectCommand(request, FileName.Parse(given.GetRequiredValue(output)), cancellation);
            return correction.Run(given.GetValue(overwrite), given.GetValue(_certificate));
        });
    }

    private Command Recheck()
    {
        Argument<string> saved = new("CERTIFICATE") { Description = "A certificate that was saved." };
        return Define(
            new Command("recheck", "Checks a certificate's matrices again. It needs the same flags.") { saved },
            (given, request, cancellation) => RecheckCommand.Run(given.GetRequiredValue(saved), request, cancellation));
    }

    private Command Define(Command command, Job run)
    {
        command.Options.Add(_json);
        _flags.AddTo(command);
        command.SetAction((given, cancellation) => Task.Run(() => Conclude(given, run, cancellation), CancellationToken.None));
        return command;
    }

    private int Conclude(ParseResult given, Job run, CancellationToken cancellation)
    {
        try
        {
            bool seals = (given.GetValue(_seal) || given.GetValue(_certificate) is not null) && !given.GetValue(_noSeal);
            var (certificate, notes) = _screen.Follow(progress => run(given, _flags.Read(given, seals, progress), cancellation));
            _screen.Show(certificate, notes.OfType<string>(), given.GetValue(_json));
            return certificate.Verdict == Verdict.Rejected ? Wrong : Right;
        }
        catch (OperationCanceledException)
        {
            _screen.ShowError("It was interrupted, and wrote nothing.");
            return Interrupted;
        }
        catch (OutOfMemoryException)
        {
            _screen.ShowError("There is not enough memory. Binary files such as .npy need none, since they are read in place.");
            return BadInput;
        }
        catch (Exception failure)
        {
            // Even a fault of the tool's own must not end with the code of a wrong product.
            _screen.ShowError(failure is BadInputException ? failure.Message : $"It could not go on. {failure.Message}");
            return BadInput;
        }
    }
}
