using System.Runtime.InteropServices;
using Certify.Tests.Cli;
using static Certify.Tests.Packaging.Installation;

namespace Certify.Tests.Packaging;

[Collection(nameof(Installation))]
public sealed class ToolTests(Installation installation) : IDisposable
{
    private readonly Folder _folder = new();

    private string Tools => Path.Combine(installation.Root, "tools");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_installed_tool_verifies_repairs_and_rechecks_within_a_small_heap()
    {
        string feed = Path.Combine(installation.Root, "tool feed");
        await DotnetAsync(installation.Clone, "pack", "Certify.Cli", "-o", feed);
        await DotnetAsync(installation.Root, "tool", "install", "Certify.Cli", "--source", feed, "--tool-path", Tools);
        _folder.Write("a.npy", Files.Npy(new[,] { { 1, 2 }, { 3, 4 } }));
        _folder.Write("c.csv", "7,10\n15,0\n");
        _folder.Write("cut.csv.gz", Files.Gzip("7,10\n15,22\n"u8.ToArray())[..^9]);
        WriteZeros("large.npy", side: 5000);

        Assert.Contains("C[1, 1] is 0, expected 22", await CertifyAsync(1, "verify a.npy a.npy c.csv"));
        Assert.Contains("1 entry repaired", await CertifyAsync(0, "correct a.npy a.npy c.csv -o d.npy --certificate d.json"));
        Assert.StartsWith("Verified", await CertifyAsync(0, "recheck d.json a.npy a.npy d.npy"));
        Assert.Contains("truncated", await CertifyAsync(2, "verify a.npy a.npy cut.csv.gz"));
        Assert.StartsWith("Verified: 5000×5000", await CertifyAsync(0, "verify large.npy large.npy large.npy"));
    }

    private void WriteZeros(string name, long side)
    {
        using FileStream file = File.Create(_folder.PathOf(name));
        file.Write(Files.Npy("<f4", $"({side}, {side})", []));
        file.SetLength(file.Length + (sizeof(float) * side * side));
    }

    private async Task<string> CertifyAsync(int expectedCode, string line)
    {
        var (code, output) = await RunAsync(
            Path.Combine(Tools, "certify"),
            _folder.PathOf(""),
            line.Split(' '),
            ("DOTNET_ROOT", Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory())),
            ("DOTNET_GCHeapHardLimit", $"{64 << 20:x}"));
        Assert.True(code == expectedCode, $"certify {line} exited with {code}:\n{output}");
        Assert.DoesNotContain('\u001B', output);
        return output;
    }
}
