using Certify.Analyzers;

namespace Certify.Tests.Generator.Adapters;

public class SampleTests
{
    [Fact]
    public async Task The_analyzer_flags_the_unchecked_product_of_the_MathNet_sample_and_not_the_certified_one()
    {
        string[] lines =
        [
            .. File.ReadLines(Checkout.PathOf("samples/MathNet/Products.cs"))
                .Where(line => !line.StartsWith("#pragma", StringComparison.Ordinal)),
        ];
        var project =
            new TestProject(string.Join("\n", lines)) { Packages = Libraries.All, Analyzers = [new LibraryProductAnalyzer()] };

        var report = Assert.Single((await project.CompileAsync()).Diagnostics);

        Assert.Equal("CERT002", report.Id);
        Assert.Contains("Unchecked(", lines[report.Location.GetLineSpan().StartLinePosition.Line], StringComparison.Ordinal);
    }
}
