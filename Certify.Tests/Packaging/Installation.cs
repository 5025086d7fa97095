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

        // The build of the checkout has run the analyzers, which take most of the time.
        string properties = Path.Combine(Clone, "Directory.Build.props");
        File.WriteAllText(
            properties, File.ReadAllText(properties).Replace("<Version>", "<RunAnalyzers>false</RunAnalyzers><Version>"));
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
                <EnableNETAnalyzers>false</EnableNETAnalyzers>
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

    /// <summary>Runs any program, with some more variables in its environment.</summary>
    public static async Task<(int Code, string Output)> RunAsync(
        string program, string folder, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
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

        // Starting more nodes takes longer than these builds, and so does profiling.
        start.Environment["BuildInParallel"] = "false";
        start.Environment["RestoreBuildInParallel"] = "false";
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        using Process process = Process.Start(start);
        string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, string.Concat(streams));
    }

    private static async Task<string> RunAsync(bool succeeds, string folder, string[] arguments)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var (code, output) = await RunAsync(host, folder, arguments);
        Assert.True(code == 0 == succeeds, $"dotnet {string.Join(' ', arguments)} exited with {code}:\n{output}");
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

/// <summary>The tests that share one installation.</summary>
[CollectionDefinition(nameof(Installation))]
public sealed class Installed : ICollectionFixture<Installation>;
