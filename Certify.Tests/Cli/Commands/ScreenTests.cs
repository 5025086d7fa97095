using Certify.Cli;
using Spectre.Console;

namespace Certify.Tests.Cli;

public sealed class ScreenTests : IDisposable
{
    private const char Escape = '\u001B';

    private readonly Folder _folder = new();

    public ScreenTests()
    {
        _folder.Write("a.csv", "x,y\n1,2\n3,4\n");
        _folder.Write("c.csv", "7,10\n15,27\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_pipe_gets_plain_text_and_a_terminal_a_coloured_map()
    {
        string plain = _folder.Run("verify a.csv a.csv c.csv").Output;
        string coloured = _folder.Run("verify a.csv a.csv c.csv", OfTerminal).Output;

        Assert.Contains("    ..\n    .#\n", plain);
        Assert.DoesNotContain(Escape, plain);
        Assert.Matches(@"\e\[[0-9;]+m#\e\[0m", coloured);
        Assert.Equal(plain, System.Text.RegularExpressions.Regex.Replace(coloured, @"\e\[[0-9;]+m", ""));
    }

    [Fact]
    public void With_json_the_output_is_the_certificate_alone()
    {
        Ending ending = _folder.Run("verify a.csv a.csv c.csv --json", OfTerminal);

        Assert.Equal((1, Verdict.Rejected), (ending.Code, Certificate.FromJson(ending.Output).Verdict));
        Assert.Contains("a.csv: took line 1 as a header.", ending.Errors);
    }

    [Fact]
    public void Text_from_a_file_is_never_markup_or_an_escape_code()
    {
        _folder.Write("[red]x.csv", $"1,2\n3,[/]{Escape}[2J\u202E\n");

        Ending ending = _folder.Run("verify [red]x.csv a.csv c.csv", OfTerminal);

        Assert.Equal(@"certify: [red]x.csv, line 2, column 2: ""[/]\u001b[2J\u202e"" is not a number.", ending.Errors.TrimEnd());
    }

    [Fact]
    public void Long_work_gets_a_bar_on_a_terminal()
    {
        using var errors = new WatchedWriter();
        var screen = new Screen(TextWriter.Null, errors, colouredErrors: Terminal(errors)) { Patience = TimeSpan.Zero };

        bool wasShown = screen.Follow(progress =>
        {
            progress.Report(0.5);
            return errors.HasBar.Wait(TimeSpan.FromMinutes(1));
        });

        Assert.True(wasShown);
    }

    private static Screen OfTerminal(TextWriter output, TextWriter errors) =>
        new(output, errors, Terminal(output), Terminal(errors)) { Patience = TimeSpan.FromMinutes(1) };

    private static IAnsiConsole Terminal(TextWriter writer)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.Yes,
            ColorSystem = ColorSystemSupport.Standard,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = 120;
        return console;
    }

    private sealed class WatchedWriter : StringWriter
    {
        public ManualResetEventSlim HasBar { get; } = new();

        public override void Write(string value)
        {
            base.Write(value);
            if (ToString().Contains("50%", StringComparison.Ordinal))
            {
                HasBar.Set();
            }
        }
    }
}
