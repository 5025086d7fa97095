using Certify.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace Certify.Tests.Generator;

/// <summary>
/// Checks the generator's output, and the diagnostics of the analyzers that go with it, against marked-up source.
/// </summary>
internal sealed class GeneratorTest : CSharpSourceGeneratorTest<CertifyGenerator, DefaultVerifier>
{
    public GeneratorTest()
    {
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestState.AdditionalReferences.AddRange(TestProject.Libraries);
    }

    /// <summary>Expects exactly the diagnostics that the source marks, compiler errors included.</summary>
    public static GeneratorTest Diagnosing(string source)
    {
        var test = new GeneratorTest { TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck };
        test.TestState.Sources.Add(source);
        test.TestState.Sources.Add(Kit.Usings);
        return test;
    }

    protected override ParseOptions CreateParseOptions() => TestProject.ParseOptions;

    protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => TestProject.UsageAnalyzers;
}
