using System.Numerics;
using System.Text;
using Certify.Cli;

namespace Certify.Tests.Cli;

/// <summary>How a command ended, and what it printed.</summary>
internal sealed record Ending(int Code, string Output, string Errors);

/// <summary>What the command makes of one file.</summary>
internal sealed record Contents(long[] Shape, EntryValue[] Entries, bool IsSparse, string Notes)
{
    public double[] Reals => Array.ConvertAll(Entries, entry => (double)entry);

    public Complex[] Complexes => Array.ConvertAll(Entries, entry => (Complex)entry);

    public BigInteger[] Integers => Array.ConvertAll(Entries, entry => (BigInteger)entry);
}

/// <summary>A temporary folder in which the command runs, within this process.</summary>
internal sealed class Folder : IDisposable
{
    private const long MostUnpacked = 16 << 20;

    private readonly string _root = Directory.CreateTempSubdirectory("certify-cli-").FullName + Path.DirectorySeparatorChar;

    public string[] Names => [.. Directory.GetFiles(_root).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public string PathOf(string name) => _root + name;

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(PathOf(name), bytes);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string TextOf(string name) => File.ReadAllText(PathOf(name));

    public Contents Read(string name, TableOptions table = null)
    {
        using var workspace = new Workspace(MostUnpacked, default);
        List<string> notes = [];
        Tensor tensor = new MatrixFile(workspace, table ?? new(), notes).Read(FileName.Parse(PathOf(name)));
        DenseTensor dense = tensor.Entries > 1e6 ? null : tensor.ToDense();
        EntryValue[] entries = dense is null ? [] : [.. dense.Places().Select(place => dense.Values[place])];
        return new Contents(tensor.Shape, entries, tensor is SparseTensor, Relative(string.Join('\n', notes)));
    }

    public string Refusal(string name) => Relative(Assert.Throws<BadInputException>(() => Read(name)).Message);

    /// <summary>Runs a command line, in which each word with a file's extension names a file of this folder.</summary>
    public Ending Run(string line, Func<TextWriter, TextWriter, Screen> screen = null, CancellationToken cancellation = default)
    {
        using StringWriter output = new() { NewLine = "\n" }, errors = new() { NewLine = "\n" };
        string[] arguments = Array.ConvertAll(line.Split(' '), word => HasExtension(word) ? PathOf(word) : word);
        Screen shown = screen?.Invoke(output, errors) ?? new Screen(output, errors);
        int code = CommandLine.RunAsync(arguments, shown, cancellation).GetAwaiter().GetResult();
        return new Ending(code, Relative(output.ToString()), Relative(errors.ToString()));
    }

    /// <returns>What it printed.</returns>
    public string Ends(int code, string line)
    {
        Ending ending = Run(line);
        Assert.True(ending.Code == code, $"certify {line}: {ending}");
        return ending.Output;
    }

    /// <returns>The one line that says why.</returns>
    public string Refuses(string line)
    {
        Ending ending = Run(line);
        Assert.True(ending is { Code: 2, Output: "" }, $"certify {line}: {ending}");
        Assert.DoesNotContain("could not go on", ending.Errors);
        return Assert.Single(ending.Errors.TrimEnd().Split('\n'));
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private static bool HasExtension(string word) => Path.GetExtension(word) is ['.', >= 'a' and <= 'z', ..];

    private string Relative(string text) => text.Replace(_root, "");
}
