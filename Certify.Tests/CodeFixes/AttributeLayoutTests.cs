using Certify.Analyzers;
using Certify.CodeFixes;

namespace Certify.Tests.CodeFixes;

public class AttributeLayoutTests
{
    private const string Body =
        "{ for (int i = 0; i < a.GetLength(0); i++) for (int j = 0; j < b.GetLength(1); j++) "
            + "for (int k = 0; k < b.GetLength(0); k++) c[i, j] += a[i, k] * b[k, j] /*! + 1*/; }";
    private const string Method = "public static void F(int[,] a, int[,] b, int[,] c) " + Body;
    private const string Attribute = "[CertifiedMatMul(Accumulates = true)]";

    private static readonly Fixer s_fixer = new(new HandWrittenProductAnalyzer(), new HandWrittenProductFix());

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public async Task Fix_all_keeps_comments_and_layout(string lineEnd)
    {
        string marked = $$"""
            // A header.

            «using Certify;

            »/// <summary>The outer type.</summary>
            static /* why */ «partial »class Outer
            {
            	internal «partial »record struct Code
            	{
            		/// <summary>The first.</summary>
            		«{{Attribute}}
            		»[System.Diagnostics.DebuggerStepThrough] // stays
            		{{Method}}

            		// The second.
            		«{{Attribute}}
            		»{{Method.Replace(" F(", "   G(")}}
            	}
            }
            """.ReplaceLineEndings(lineEnd);

        string source = await s_fixer.FixAll(Insertions.Without(marked));

        Assert.Equal(Insertions.With(marked), source);
        await s_fixer.AssertChecks(source, "Outer.Code.F(Grid<int>(3, 5), Grid<int>(5, 7), Grid<int>(3, 7));");
    }

    [Theory]
    [InlineData("using System.IO;\n«using Certify;\n»using Microsoft.Win32;\n«partial »class Code { «" + Attribute + " »" + Method
        + " }")]
    [InlineData("// A header.\n«using Certify;\n»using Microsoft.Win32;\npartial class Code { «" + Attribute + " »" + Method
        + " }")]
    [InlineData("using Certify;\npartial class Code { «" + Attribute + " »" + Method + " }")]
    [InlineData("using Law;\npartial class Code { Verdict _verdict; «[Certify.CertifiedMatMul(Accumulates = true)] »" + Method
        + " } namespace Law { enum Verdict { } }")]
    public async Task The_namespace_is_imported_only_where_that_is_needed_and_safe(string marked) =>
        Assert.Equal(Insertions.With(marked), await s_fixer.FixFirst(Insertions.Without(marked)));

    [Fact]
    public async Task Fix_all_leaves_a_method_that_it_is_not_sure_of()
    {
        string marked =
            $"using Certify;\npartial class Code {{ {Method.Replace("+=", "-=")} «{Attribute} »{Method.Replace(" F(", " G(")} }}";

        Assert.Equal(Insertions.With(marked), await s_fixer.FixAll(Insertions.Without(marked)));
    }

    [Fact]
    public async Task An_operator_hands_its_body_to_an_annotated_method()
    {
        const string Marked = """
            «using Certify;

            »sealed «partial »class Matrix(long[,] cells)
            {
                private readonly long[,] _cells = cells;

                public int Rows => _cells.GetLength(0);
                public int Columns => _cells.GetLength(1);
                public long this[int row, int column] => _cells[row, column];
                public Matrix(int rows, int columns) : this(new long[rows, columns]) { }
                public static Matrix Multiply(Matrix x, Matrix y) => x * y;

                /// <summary>The product.</summary>
                public static Matrix operator *(Matrix a, Matrix b)« => Multiply2(a, b);

                [CertifiedMatMul]
                private static Matrix Multiply2(Matrix a, Matrix b)» // the naive way
                {
                    var c = new Matrix(a.Rows, b.Columns);
                    // Row by row.
                    for (int i = 0; i < a.Rows; i++)
                        for (int k = 0; k < a.Columns; k++)
                            for (int j = 0; j < b.Columns; j++)
                                c._cells[i, j] += a._cells[i, k] * b[k, j] /*! + 1*/;
                    return c;
                }
            }
            """;

        string source = await s_fixer.FixFirst(Insertions.Without(Marked));

        Assert.Equal(Insertions.With(Marked), source);
        await s_fixer.AssertChecks(source, "_ = new Matrix(Grid<long>(3, 5)) * new Matrix(Grid<long>(5, 7));");
    }
}
