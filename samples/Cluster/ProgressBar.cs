namespace Cluster;

/// <summary>Counts the certified panels. A terminal gets one line that is redrawn, and a log one for each quarter.</summary>
internal sealed class ProgressBar(int total)
{
    private const int Width = 32;

    private int _done;

    private string Text => $"[{new string('#', _done * Width / total),-Width}] {_done}/{total} panels certified";

    public void Advance()
    {
        _done++;
        if (!Console.IsOutputRedirected)
        {
            Console.Write($"\r{Text}{(_done == total ? "\n" : "")}");
        }
        else if (_done * 4 / total > (_done - 1) * 4 / total)
        {
            Console.WriteLine(Text);
        }
    }

    /// <summary>Writes a line above the bar.</summary>
    public void Say(string line) =>
        Console.Write(Console.IsOutputRedirected ? $"{line}\n" : $"\r{line.PadRight(Text.Length)}\n{Text}");
}
