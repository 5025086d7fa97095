using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Certify.Analyzers.Usage;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Generator;

/// <summary>A test project's assembly, and the warnings and errors of its build.</summary>
internal sealed record CompiledProject(
    TestProject Project, Compilation Output, byte[] Image, ImmutableArray<Diagnostic> Diagnostics)
{
    public IEnumerable<SyntaxTree> Generated => Output.SyntaxTrees.Where(GeneratedNames.IsGenerated);

    public string GeneratedText => string.Join("\n", Generated);

    public CompiledProject AssertClean()
    {
        Assert.True(Diagnostics.IsEmpty, $"{string.Join("\n", Diagnostics)}\n\n{GeneratedText}");
        return this;
    }

    /// <summary>Runs the statements in a fresh copy of the program, with every kernel of the kit right or wrong.</summary>
    public async Task RunAsync(bool faulty)
    {
        var context = new AssemblyLoadContext(Project.Name, isCollectible: true);
        byte[][] images = [Kit.Image, .. Project.References.Select(reference => reference.Image), Image];
        Assembly[] assemblies = [.. images.Select(image => context.LoadFromStream(new MemoryStream(image)))];
        try
        {
            assemblies[0].GetType("Kit").GetProperty("Faulty").SetValue(null, faulty);
            await (Task)assemblies[^1].GetType("Program").GetMethod("Run").Invoke(null, null);
        }
        finally
        {
            context.Unload();
        }
    }

    public async Task AssertCatchesAsync()
    {
        await RunAsync(faulty: false);
        var exception = await Assert.ThrowsAsync<CertificationException>(() => RunAsync(faulty: true));
        Assert.Equal(Verdict.Rejected, exception.Certificate.Verdict);
    }
}
