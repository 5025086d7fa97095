using Certify.CodeFixes.Usage;
using Certify.Tests.CodeFixes;
using Certify.Tests.Generator;
using Microsoft.CodeAnalysis.CodeFixes;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Usage;

/// <summary>
/// Each fix must give exactly the expected text, which must then build with the generator and without a diagnostic.
/// </summary>
public class FixTests
{
    [Fact]
    public Task Partial_is_added_to_every_type_around_the_method() => Fix<AddPartialFix>(
        """
        // Outer
        class Outer
        {
            /// <summary>Inner</summary>
            [Serializable]
            internal /* why */ static class Inner
            {
                [{|CERT100:CertifiedMatMul|}] static int[,] M(int[,] a, int[,] b) => a;
                [{|CERT100:CertifiedMatMul|}] static int[,] N(int[,] a, int[,] b) => a;
            }
        }
        """,
        """
        // Outer
        partial class Outer
        {
            /// <summary>Inner</summary>
            [Serializable]
            internal /* why */ static partial class Inner
            {
                [CertifiedMatMul] static int[,] M(int[,] a, int[,] b) => a;
                [CertifiedMatMul] static int[,] N(int[,] a, int[,] b) => a;
            }
        }
        """);

    [Theory]
    [InlineData("{|CERT103:CertifiedMatMul|}", "(Result = nameof(a))", 0, "void M(int[,] a, int[,] b) { }")]
    [InlineData(
        "{|CERT103:CertifiedMatMul(t: 4)|}", "(t: 4, Result = nameof(dst))", 0, "void M(int[,] dst, int[,] x, int[,] y) { }")]
    [InlineData("{|CERT103:CertifiedMatMul|}", "(Result = \"return\")", 0, "int[,] M(int[,] a, int[,] b, int[,] temp) => A;")]
    [InlineData("{|CERT103:CertifiedMatMul|}", "(Left = nameof(a), Right = nameof(a))", 0, "int[,] M(int[,] a) => A;")]
    [InlineData(
        "{|CERT104:CertifiedMatMul|}",
        "(Rows = nameof(x), Inner = nameof(z), Columns = nameof(y))",
        1,
        "int[] M(int[] a, int[] b, int x, int y, int z) => [];")]
    [InlineData(
        "{|CERT103:CertifiedMatMul|}",
        "(Left = nameof(a), Right = nameof(b), Result = \"this\")",
        0,
        "void M(K a, K b) { } MatrixView<int> AsMatrixView() => A;")]
    [InlineData("{|CERT104:CertifiedMatMul|}", "(Columns = \"1\")", 0, "int[] M(int[,] a, int[] x) => [];")]
    [InlineData("CertifiedMatMul({|CERT105:Rows = \"gone\"|})", "", 0, "int[,] M(int[,] a, int[,] b) => A;")]
    [InlineData(
        "CertifiedMatMul(t: 4 /* few */, {|CERT107:Tolerance = 2|})",
        "(t: 4 /* few */)",
        0,
        "int[,] M(int[,] a, int[,] b) => A;")]
    [InlineData("CertifiedMatMul({|CERT107:t: 0|}, Modulus = 7)", "(Modulus = 7)", 0, "int[,] M(int[,] a, int[,] b) => A;")]
    [InlineData(
        "CertifiedMatMul({|CERT108:Using = \"Typo\"|})",
        "(Using = nameof(Core))",
        0,
        "private partial int[,] M(int[,] a, int[,] b); int[,] Core(int[,] a, int[,] b) => a;")]
    [InlineData("{|CERT111:CertifiedMatMul|}", "(ModulusFrom = nameof(mod))", 0, "int[,] M(int[,] a, int[,] b, int mod) => A;")]
    [InlineData("{|CERT111:CertifiedMatMul|}", "(TransposeRight = true)", 0, "int[,] M(int[,] a, int[,] bT) => A;")]
    public Task The_suggested_argument_is_set_or_removed(
        string before, string after, int choice, string method) => Fix<AttributeArgumentFix>(
        $"partial class K {{ [{before}] {method} }}", $"partial class K {{ [CertifiedMatMul{after}] {method} }}", choice);

    [Fact]
    public async Task An_operator_is_made_to_call_an_annotated_method()
    {
        const string After = """
            partial class Matrix(int[,] entries) : Dense(entries)
            {
                /// <summary>The product.</summary>
                public static Matrix operator *(Matrix x, in Matrix y) => Multiply(x, y);

                [CertifiedMatMul(t: 4)] // why
                private static Matrix Multiply(Matrix x, in Matrix y)
                {
                    // how
                    return new(Mul(x.Entries, y.Entries));
                }
            }
            """;
        await Fix<ExtractOperatorFix>(
            """
            class Matrix(int[,] entries) : Dense(entries)
            {
                /// <summary>The product.</summary>
                [{|CERT102:CertifiedMatMul(t: 4)|}] // why
                public static Matrix operator *(Matrix x, in Matrix y)
                {
                    // how
                    return new(Mul(x.Entries, y.Entries));
                }
            }
            """,
            After);
        await Catches(After, "_ = new Matrix(A) * new Matrix(B);");
    }

    [Fact]
    public async Task A_bypassed_method_gets_a_generated_body()
    {
        const string After = """
            static partial class K
            {
                /// <summary>The product.</summary>
                [CertifiedMatMul(t: 4, Using = nameof(MCore))] // why
                private static partial Task<int[,]> M(int[,] a, int[,] b, int depth = 0);

                private static async Task<int[,]> MCore(int[,] a, int[,] b, int depth = 0)
                {
                    // how
                    return depth == 0 ? await MCore(a, b, 1) : Mul(a, b);
                }

                public static Func<int[,], int[,], int, Task<int[,]>> First = M, Second = M;
            }
            """;
        await Fix<GenerateBodyFix>(
            """
            static partial class K
            {
                /// <summary>The product.</summary>
                [CertifiedMatMul(t: 4)] // why
                static async Task<int[,]> M(int[,] a, int[,] b, int depth = 0)
                {
                    // how
                    return depth == 0 ? await M(a, b, 1) : Mul(a, b);
                }

                public static Func<int[,], int[,], int, Task<int[,]>> First = {|CERT004:M|}, Second = {|CERT004:M|};
            }
            """,
            After);
        await Catches(After, "await K.First(A, B, 0);");
    }

    [Fact]
    public Task A_generic_override_gives_its_inherited_constraints_to_the_moved_body() => Fix<GenerateBodyFix>(
        """
        abstract class Base { public abstract T[,] M<T>(T[,] a, T[,] b) where T : INumber<T>; }
        partial class K : Base
        {
            [CertifiedMatMul]
            public override T[,] {|CERT004:M|}<T>(T[,] a, T[,] b) => Mul(a, b); // how
        }
        """,
        """
        abstract class Base { public abstract T[,] M<T>(T[,] a, T[,] b) where T : INumber<T>; }
        partial class K : Base
        {
            [CertifiedMatMul(Using = nameof(MCore))]
            public override partial T[,] M<T>(T[,] a, T[,] b);

            private T[,] MCore<T>(T[,] a, T[,] b) where T : INumber<T> => Mul(a, b); // how
        }
        """);

    [Fact]
    public Task The_method_is_found_in_the_project_that_declares_it() => FixerOf<GenerateBodyFix>().AssertFixes(
        [
            "class User { System.Delegate F = {|CERT004:K.M|}; }",
            """
            public static partial class K
            {
                [CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => a;
            }
            """,
        ],
        [
            "class User { System.Delegate F = K.M; }",
            """
            public static partial class K
            {
                [CertifiedMatMul(Using = nameof(MCore))] public static partial int[,] M(int[,] a, int[,] b);

                private static int[,] MCore(int[,] a, int[,] b) => a;
            }
            """,
        ]);

    [Fact]
    public Task A_method_of_a_private_type_gets_a_generated_body() => Fix<GenerateBodyFix>(
        """
        partial class K
        {
            partial class Hidden
            {
                [{|CERT109:CertifiedMatMul|}] public int[,] M(int[,] a, int[,] b) => a;
                int MCore => 0;
            }
        }
        """,
        """
        partial class K
        {
            partial class Hidden
            {
                [CertifiedMatMul(Using = nameof(MCore2))] public partial int[,] M(int[,] a, int[,] b);

                private int[,] MCore2(int[,] a, int[,] b) => a;
                int MCore => 0;
            }
        }
        """);

    private static Task Fix<TFix>(string before, string after, int choice = 0)
        where TFix : CodeFixProvider, new() => FixerOf<TFix>().AssertFixes([before], [after], choice);

    private static Fixer FixerOf<TFix>()
        where TFix : CodeFixProvider, new() => new(TestProject.UsageAnalyzers, new TFix()) { UsesKit = true };
}
