using Spectre.Console;

namespace Certify.Cli;

/// <summary>Where a command's words go. A terminal gets colour and a progress bar; anything else gets plain text.</summary>
/// <param name="output">For the result.</param>
/// <param name="errors">For all else.</param>
/// <param name="colouredOutput">The same as <paramref name="output"/>, if that takes colour.</param>
/// <param name="colouredErrors">The same as <paramref name="errors"/>, if that does.</param>
internal sealed class Screen(
    TextWriter output, TextWriter errors, IAnsiConsole? colouredOutput = null, IAnsiConsole? colouredErrors = null)
{
    /// <summary>Shorter work gets no bar.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(1);

    public TextWriter Output { get; } = output;

    public static Screen OfConsole()
    {
        bool isPlain = Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
            || Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new Screen(
            Console.Out,
            Console.Error,
            isPlain || Console.IsOutputRedirected ? null : Terminal(Console.Out),
            isPlain || Console.IsErrorRedirected ? null : Terminal(Console.Error));

        static IAnsiConsole Terminal(TextWriter writer) => AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes });
    }

    public void ShowError(string message) => errors.WriteLine($"certify: {Wording.Inert(message)}");

    /// <summary>With JSON, the output holds the certificate and nothing else.</summary>
    public void Show(Certificate certificate, IEnumerable<string> notes, bool asJson)
    {
        if (asJson)
        {
            Output.WriteLine(certificate.ToJson());
        }
        else
        {
            ShowInWords(certificate);
        }

        foreach (string note in notes.Distinct())
        {
            (asJson ? errors : Output).WriteLine(Wording.Inert(note));
        }
    }

    /// <summary>Runs some work, with a bar once it has taken a while.</summary>
    public T Follow<T>(Func<IProgress<double>?, T> work)
    {
        if (colouredErrors is null)
        {
            return work(null);
        }

        var fraction = new Fraction();
        Task<T> running = Task.Run(() => work(fraction));
        if (Task.WaitAny([running], Patience) < 0)
        {
            colouredErrors.Progress().AutoClear(true).Start(context =>
            {
                ProgressTask bar = context.AddTask("Reading", maxValue: 1).IsIndeterminate();
                while (Task.WaitAny([running], TimeSpan.FromMilliseconds(50)) < 0)
                {
                    bar.Description = fraction.Value is null ? "Reading" : "Checking";
                    bar.IsIndeterminate = fraction.Value is null or 1;
                    bar.Value = Math.Min(fraction.Value ?? 0, 0.99);
                }
            });
        }

        return running.GetAwaiter().GetResult();
    }

    private static Style StyleOf(char cell) => cell switch
    {
        '#' => new Style(Color.Red, decoration: Decoration.Bold),
        '?' => new Style(Color.Yellow),
        _ => new Style(Color.Green, decoration: Decoration.Dim),
    };

    private void ShowInWords(Certificate certificate)
    {
        string words = Wording.ForCommandLine(certificate.ToString());
        string[] lines = Array.ConvertAll(words.Split(Environment.NewLine), Wording.Inert);
        Color colour = certificate.Verdict switch
        {
            Verdict.Verified => Color.Green,
            Verdict.Corrected => Color.Yellow,
            _ => Color.Red,
        };
        Write(lines[0], new Style(colour, decoration: Decoration.Bold));
        Output.WriteLine();
        Array.ForEach(lines[1..], Output.WriteLine);
        if (certificate.ErrorMap is not { } map)
        {
            return;
        }

        Output.WriteLine("  Where in C (# wrong, ? in doubt):");
        foreach (string row in map.Split('\n'))
        {
            Output.Write("    ");
            foreach (char cell in row)
            {
                Write(cell.ToString(), StyleOf(cell));
            }

            Output.WriteLine();
        }
    }

    /// <remarks>The text is never read as markup.</remarks>
    private void Write(string text, Style style)
    {
        if (colouredOutput is null)
        {
            Output.Write(text);
        }
        else
        {
            colouredOutput.Write(new Text(text, style));
        }
    }

    private sealed class Fraction : IProgress<double>
    {
        private double _value = double.NaN;

        /// <summary>Null until a check has begun.</summary>
        public double? Value => Volatile.Read(ref _value) is var value && double.IsNaN(value) ? null : value;

        public void Report(double value) => Volatile.Write(ref _value, value);
    }
}
