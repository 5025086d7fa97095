using System.Diagnostics;

namespace Certify.Tests.Packaging;

/// <summary>A folder outside the checkout, with a fresh copy of the sources and the package that was built from it.</summary>
public sealed class Installation : IAsyncLifetime
{
    private static readonly string[] s_leftOut = ["bin", "obj", "artifacts", "samples", "Certify.Tests", "Certify.Benchmarks"];

    public string Root { get; } = Directory.CreateTempSubdirectory("certify tests ").FullName;

    /// <summary>The copy lies inside one consumer's folder, and so beside the others.</summary>
    public string Clone => Path.Combine(Root, "source", "Host", "certify");

    public string Feed => Path.Combine(Root, "feed");

    public async ValueTask InitializeAsync()
    {
        Copy(new DirectoryInfo(Checkout.Root), Clone);
        await DotnetAsync(Clone, "pack", "Certify.Runtime", "-c", "Release", "-o", Feed);

        // The only source is the new package and the cache starts empty, so no other Certify.MatMul can be picked up.
        Write("packaged/Directory.Build.props", $"""
            <Project>
              <PropertyGroup>
                <RestoreSources>{Feed}</RestoreSources>
                <RestorePackagesPath>{Path.Combine(Root, "cache")}</RestorePackagesPath>
              </PropertyGroup>
            </Project>
            """);
    }

    public ValueTask DisposeAsync()
    {
        Directory.Delete(Root, recursive: true);
        return ValueTask.CompletedTask;
    }

    /// <summary>Writes a project of one source file, and returns its folder.</summary>
    public string Project(string folder, string source, string items, string properties = "<OutputType>Exe</OutputType>")
    {
        Write($"{folder}/Code.cs", source);
        Write($"{folder}/{Path.GetFileName(folder)}.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <UseAppHost>false</UseAppHost>
                {properties}
              </PropertyGroup>
              {items}
            </Project>
            """);
        return Path.Combine(Root, folder);
    }

    public void Write(string path, string text)
    {
        var file = new FileInfo(Path.Combine(Root, path));
        file.Directory.Create();
        File.WriteAllText(file.FullName, text);
    }

    /// <summary>Runs a command that must succeed, and returns its output.</summary>
    public static Task<string> DotnetAsync(string folder, params string[] arguments) =>
        RunAsync(succeeds: true, folder, arguments);

    /// <summary>Runs a command that must fail, and returns its output.</summary>
    public static Task<string> DotnetFailsAsync(string folder, params string[] arguments) =>
        RunAsync(succeeds: false, folder, arguments);

    private static async Task<string> RunAsync(bool succeeds, string folder, string[] arguments)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The build that runs the tests leaves its own settings in the environment.
        foreach (string name in start.Environment.Keys.Where(
            name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        // A node that outlived the command would hold its output open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using Process process = Process.Start(start);
        string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        string output = string.Concat(streams);
        Assert.True(
            process.ExitCode == 0 == succeeds, $"dotnet {string.Join(' ', arguments)} exited with {process.ExitCode}:\n{output}");
        return output;
    }

    private static void Copy(DirectoryInfo from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (FileInfo file in from.EnumerateFiles().Where(file => file.Name != ".git"))
        {
            file.CopyTo(Path.Combine(to, file.Name));
        }

        foreach (DirectoryInfo folder in from.EnumerateDirectories()
            .Where(folder => folder.Name[0] != '.' && !s_leftOut.Contains(folder.Name)))
        {
            Copy(folder, Path.Combine(to, folder.Name));
        }
    }
}
