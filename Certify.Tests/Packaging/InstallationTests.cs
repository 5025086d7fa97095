using System.IO.Compression;
using Certify.Tests.Docs;
using static Certify.Tests.Packaging.Installation;

namespace Certify.Tests.Packaging;

/// <summary>Builds and runs real projects, as a user would.</summary>
[Collection(nameof(Installation))]
public class InstallationTests(Installation installation)
{
    private const string Package = """<ItemGroup><PackageReference Include="Certify.MatMul" Version="*" /></ItemGroup>""";
    private const string LibraryReference = """<ItemGroup><ProjectReference Include="../Library/Library.csproj" /></ItemGroup>""";

    // The kernel is right only for operands of zeros.
    private const string Kernels = """
        /// <summary>Products.</summary>
        public static partial class Kernels
        {
            /// <summary>AB.</summary>
            [Certify.CertifiedMatMul]
            public static long[,] Multiply(int[,] a, int[,] b) => new long[a.GetLength(0), b.GetLength(1)];
        }
        """;

    private const string Calls = """
        Kernels.Multiply(new[,] { { 0 } }, new[,] { { 0 } });
        try
        {
            Kernels.Multiply(new[,] { { 2 } }, new[,] { { 3 } });
            Console.WriteLine("unchecked");
        }
        catch (Exception error)
        {
            Console.WriteLine(error.GetType().Name);
        }

        """;

    private const string Caught = nameof(CertificationException);

    [Fact]
    public void The_package_holds_everything_and_depends_on_nothing()
    {
        using ZipArchive package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(installation.Feed, "*.nupkg")));
        using ZipArchive symbols = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(installation.Feed, "*.snupkg")));
        using var manifest = new StreamReader(package.GetEntry("Certify.MatMul.nuspec").Open());
        HashSet<string> expected =
        [
            "README.md",
            "lib/net10.0/Certify.Runtime.dll",
            "lib/net10.0/Certify.Runtime.xml",
            "analyzers/dotnet/cs/Certify.Analyzers.dll",
            "analyzers/dotnet/cs/Certify.CodeFixes.dll",
            "analyzers/dotnet/cs/Certify.Generator.dll",
            .. Directory.GetFiles(Checkout.PathOf("docs/rules")).Select(page => $"docs/rules/{Path.GetFileName(page)}"),
        ];

        Assert.Superset(expected, package.Entries.Select(entry => entry.FullName).ToHashSet());
        Assert.NotNull(symbols.GetEntry("lib/net10.0/Certify.Runtime.pdb"));
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_the_package_a_plain_call_throws_until_interception_is_turned_off()
    {
        string app = installation.Project("packaged/Direct", Calls + Kernels, Package);

        Assert.Equal(Caught, (await DotnetAsync(app, "run")).Trim());
        Assert.Equal("unchecked", (await DotnetAsync(app, "run", "--no-restore", "-p:CertifyInterceptCalls=false")).Trim());
    }

    [Fact]
    public async Task The_package_works_transitively_and_beside_another_interceptor_namespace()
    {
        installation.Project("packaged/Library", Kernels, Package, properties: "");
        string app = installation.Project(
            "packaged/Transitive",
            Calls,
            LibraryReference,
            "<OutputType>Exe</OutputType><InterceptorsNamespaces>Other.Generated</InterceptorsNamespaces>");

        Assert.Equal(Caught, (await DotnetAsync(app, "run")).Trim());
        Assert.Contains(
            "Other.Generated",
            await DotnetAsync(app, "msbuild", "-getProperty:InterceptorsNamespaces"),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("OldCompiler", "", "-p:CompilerApiVersion=roslyn4.14", "CERT113")]
    [InlineData(
        "NoGenerator",
        """<Target Name="Drop" AfterTargets="ResolveReferences"><ItemGroup><Analyzer Remove="@(Analyzer)" /></ItemGroup></Target>""",
        "-v:q",
        "CERT113")]
    [InlineData(
        "PrivatePackage",
        """<ItemGroup><PackageReference Update="Certify.MatMul" PrivateAssets="All" /></ItemGroup>""",
        "-v:q",
        "CERT112")]
    public async Task A_build_that_could_run_unchecked_fails(
        string name, string items, string option, string id) => Assert.Contains(
        $"error {id}",
        await DotnetFailsAsync(
            installation.Project($"packaged/{name}", Kernels, Package + items, properties: ""), "build", option),
        StringComparison.Ordinal);

    [Fact]
    public async Task A_project_that_gets_the_package_through_a_private_reference_does_not_pass_it_on()
    {
        installation.Project("packaged/private/Library", "", Package, properties: "");
        string middle = installation.Project(
            "packaged/private/Middle",
            Kernels,
            LibraryReference.Replace(" />", " PrivateAssets=\"all\" />"),
            properties: "");

        Assert.Contains("error CERT112", await DotnetFailsAsync(middle, "build"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_README_example_prints_what_the_README_says()
    {
        string app = installation.Project("packaged/Readme", Manual.Examples("README.md")[0], Package);

        Assert.Equal(Manual.Blocks("README.md", "text")[0], (await DotnetAsync(app, "run")).ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task The_FSharp_example_of_the_manual_runs()
    {
        string example = Manual.Blocks("docs/installation.md", "fsharp")[0];
        installation.Write("fsharp/Example.fsx", $"#r @\"{typeof(MatMul).Assembly.Location}\"\n{example}");

        string output = await DotnetAsync(Path.Combine(installation.Root, "fsharp"), "fsi", "Example.fsx");

        Assert.Equal(["Verified", "Verified", "Verified"], output.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_misuse_is_reported_once_with_or_without_analyzers(bool runAnalyzers)
    {
        string library = installation.Project(
            $"packaged/Misuse{runAnalyzers}",
            "static partial class K { [Certify.CertifiedMatMul] public static partial int[,] M(int[,] a, int[,] b); }",
            Package,
            $"<RunAnalyzers>{runAnalyzers}</RunAnalyzers>");

        string output = await DotnetFailsAsync(library, "build");

        Assert.Contains("error CERT108", output, StringComparison.Ordinal);
        Assert.Contains(" 1 Error(s)", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Dotnet_format_applies_a_fix_from_the_package()
    {
        // The sum overflows, which only a check notices.
        const string Loops = """
            try
            {
                Kernels.Multiply(new[,] { { 1 << 20 } }, new[,] { { 1 << 20 } });
            }
            catch (Exception error)
            {
                Console.WriteLine(error.GetType().Name);
            }

            static class Kernels
            {
                public static int[,] Multiply(int[,] a, int[,] b)
                {
                    var c = new int[a.GetLength(0), b.GetLength(1)];
                    for (int i = 0; i < a.GetLength(0); i++)
                        for (int j = 0; j < b.GetLength(1); j++)
                            for (int k = 0; k < a.GetLength(1); k++)
                                c[i, j] += a[i, k] * b[k, j];
                    return c;
                }
            }
            """;
        string app = installation.Project("packaged/Formatted", Loops, Package);

        await DotnetAsync(app, "format", "analyzers", "--diagnostics", "CERT001");

        Assert.Contains("[CertifiedMatMul]", File.ReadAllText(Path.Combine(app, "Code.cs")), StringComparison.Ordinal);
        Assert.Equal(Caught, (await DotnetAsync(app, "run", "--no-restore")).Trim());
    }

    [Fact]
    public async Task A_clone_inside_the_project_makes_a_plain_call_throw()
    {
        string app = installation.Project(
            "source/Host", Calls + Kernels.Replace(
                "public static partial", "static partial"), """<Import Project="certify/Certify.targets" />""");

        Assert.Equal(Caught, (await DotnetAsync(app, "run", "-c", "Release")).Trim());
    }

    [Fact]
    public async Task A_clone_beside_a_library_serves_its_callers_but_does_not_lend_them_an_attribute_that_does_nothing()
    {
        installation.Project(
            "source/Library",
            """
            /// <summary>Products.</summary>
            public static partial class Kernels
            {
                /// <summary>AB.</summary>
                [Certify.CertifiedMatMul(Using = nameof(Core))]
                public static partial long[,] Multiply(int[,] a, int[,] b);
                private static long[,] Core(int[,] a, int[,] b) => new long[1, 1];
            }
            """,
            """<Import Project="../Host/certify/Certify.targets" />""",
            properties: "");
        string caller = installation.Project("source/Caller", Calls, LibraryReference);
        string annotator = installation.Project("source/Annotator", Kernels, LibraryReference, properties: "");

        Assert.Equal(Caught, (await DotnetAsync(caller, "run", "-c", "Release")).Trim());
        Assert.Contains(
            "'CertifiedMatMul' does not exist",
            await DotnetFailsAsync(annotator, "build", "-c", "Release", "--no-dependencies"),
            StringComparison.Ordinal);
    }
}
