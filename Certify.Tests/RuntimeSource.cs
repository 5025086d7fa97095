using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Certify.Tests;

/// <summary>The runtime as syntax, for the tests that read it or compile a changed copy.</summary>
internal static class RuntimeSource
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string Folder = Path.Combine(Checkout.Root, "Certify.Runtime");

    /// <summary>Their paths are relative to the project, with forward slashes.</summary>
    public static SyntaxTree[] Files { get; } =
    [
        .. from path in Directory.EnumerateFiles(Folder, "*.cs", SearchOption.AllDirectories)
           let relative = Path.GetRelativePath(Folder, path).Replace('\\', '/')
           where relative.Split('/')[0] is not ("bin" or "obj")
           select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: relative),
    ];

    public static CSharpCompilation Compile(IEnumerable<SyntaxTree> files) => CSharpCompilation.Create(
        "Certify.Runtime",
        [.. files, CSharpSyntaxTree.ParseText(Usings)],
        Net100.References.All,
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

    public static Diagnostic FirstErrorIn(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
}
