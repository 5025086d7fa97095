using Certify.Cli;

namespace Certify.Tests.Cli;

/// <summary>A failure to write names the user's file and the cause, and never the temporary file.</summary>
public sealed class OutputFileTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_folder_that_has_gone_is_the_cause()
    {
        DirectoryInfo inner = Directory.CreateDirectory(_folder.PathOf("inner"));
        string name = Path.Combine(inner.FullName, "c.csv");
        using var file = new OutputFile(name);
        inner.Delete();

        BadInputException refusal = Assert.Throws<BadInputException>(() => file.Write(_ => { }));

        Assert.Equal($"{name}: it cannot be written. Its folder does not exist.", refusal.Message);
    }

    [Fact]
    public void Denied_access_is_the_cause()
    {
        string name = _folder.PathOf("c.csv");
        using var file = new OutputFile(name);

        BadInputException refusal =
            Assert.Throws<BadInputException>(() => file.Write(_ => throw new UnauthorizedAccessException(file.TemporaryPath)));

        Assert.Equal($"{name}: it cannot be written. Access to it or to its folder is denied.", refusal.Message);
    }

    [Fact]
    public void Any_other_error_is_given_in_the_words_of_the_system()
    {
        string name = _folder.PathOf("c.csv");
        using var file = new OutputFile(name);
        File.WriteAllText(file.TemporaryPath, "in the way");

        BadInputException refusal = Assert.Throws<BadInputException>(() => file.Write(_ => { }));

        Assert.Matches(@"c\.csv: it cannot be written\. (File|The file) exists\.$", refusal.Message);
    }
}
