using Certify.Analyzers;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Analyzers;

/// <summary>Runs CERT001 on statements that have operands of every kind in scope.</summary>
internal static class Nest
{
    /// <summary>The three loops of a product in the textbook order, with the report expected at the first.</summary>
    public const string Marked = "[|for|] (int i = 0; i < m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) ";

    public const string Unmarked = "for (int i = 0; i < m; i++) for (int j = 0; j < n; j++) for (int k = 0; k < p; k++) ";

    public static Task<Diagnostic[]> Expect(string statements, string members = "") =>
        Snippet.Expect(new HandWrittenProductAnalyzer(), $$"""
            static void Run(
                int m, int n, int p, long mod,
                double[,] a, double[,] b, double[,] c,
                double[][] ja, double[][] jb, double[][] jc,
                double[] fa, double[] fb, double[] fc,
                long[,] la, long[,] lb, long[,] lc,
                bool[,] ba, bool[,] bb, bool[,] bc)
            {
                {{statements}}
            }

            {{members}}
            """);
}
