using Certify.Tests.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Tests.Docs;

public class ExampleTests
{
    /// <summary>What an example may take for granted.</summary>
    private const string Given = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Certify;
        global using static Given;

        static class Given
        {
            public static int[,] a = new int[2, 2], b = new int[2, 2];
            public static long[,] c = new long[2, 2];
        }
        """;

    private static readonly string[] s_libraries =
    [
        "CommunityToolkit.*",
        "CSparse",
        "MathNet.*",
        "Microsoft.ML.*",
        "NumFlat",
        "NumSharp*",
        "System.Numerics.Tensors",
        "TorchSharp",
    ];

    private static readonly MetadataReference[] s_references =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        MetadataReference.CreateFromFile(typeof(MatMul).Assembly.Location),
        .. s_libraries
            .SelectMany(name => Directory.GetFiles(AppContext.BaseDirectory, $"{name}.dll"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string, int> Examples =>
        [.. Manual.Pages.SelectMany(page => Manual.Examples(page).Select((_, index) => (page, index)))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_compiles(string page, int index)
    {
        SyntaxTree example = TestProject.Parse(Manual.Examples(page)[index], page);
        bool isProgram = example.GetRoot().ChildNodes().Any(node => node is GlobalStatementSyntax);
        var source = CSharpCompilation.Create(
            "Example",
            [example, TestProject.Parse(Given, "Given.cs")],
            s_references,
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

        new TestProject("").Driver().RunGeneratorsAndUpdateCompilation(source, out Compilation output, out var generated);

        IEnumerable<Diagnostic> problems = generated.Concat(output.Emit(Stream.Null).Diagnostics);
        Assert.Equal("", string.Join('\n', problems.Where(problem => problem.Severity == DiagnosticSeverity.Error)));
    }
}
