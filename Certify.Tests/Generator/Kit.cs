using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Certify.Tests.Generator;

/// <summary>The library that every test program references: operands, and kernels that go wrong on demand.</summary>
internal static class Kit
{
    public const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Numerics;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Certify;
        global using Xunit;
        global using static Kit;
        """;

    // The shapes are 2×3 and 3×4, so that a dimension bound to the wrong role cannot go unnoticed.
    private const string Source = """
        public static class Kit
        {
            public static bool Faulty { get; set; }

            public static int[,] A => new[,] { { 1, -2, 3 }, { 4, 5, -6 } };
            public static int[,] B => new[,] { { 7, 8, 9, 1 }, { -1, 2, 3, 5 }, { 4, -5, 6, 2 } };
            public static int[,] AB => new[,] { { 21, -11, 21, -3 }, { -1, 72, 15, 17 } };
            public static int[,] Square => new[,] { { 1, 2 }, { 3, 4 } };

            public static T[,] Mul<T>(MatrixView<T> a, MatrixView<T> b) where T : INumberBase<T>
            {
                var c = new T[a.Rows, b.Columns];
                for (int i = 0; i < a.Rows; i++)
                    for (int j = 0; j < b.Columns; j++)
                        for (int p = 0; p < a.Columns; p++)
                            c[i, j] += a[i, p] * b[p, j];
                if (Faulty && c.Length > 0) c[a.Rows - 1, b.Columns - 1]++;
                return c;
            }

            public static T[,] Mul<T>(T[,] a, T[,] b) where T : INumberBase<T> => Mul<T>(MatrixView.Of(a), MatrixView.Of(b));

            public static T[][] Mul<T>(T[][] a, T[][] b) where T : INumberBase<T> => Jagged(Mul<T>(MatrixView.Of(a), MatrixView.Of(b)));

            public static T[] Mul<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int m, int k, int n) where T : INumberBase<T> =>
                Flat(Mul<T>(MatrixView.RowMajor(a, m, k), MatrixView.RowMajor(b, k, n)));

            public static void Store<T>(T[,] from, WritableMatrixView<T> to)
            {
                for (int i = 0; i < from.GetLength(0); i++)
                    for (int j = 0; j < from.GetLength(1); j++)
                        to[i, j] = from[i, j];
            }

            public static T[,] Map<T>(int[,] x, Func<int, T> f) => Make(x.GetLength(0), x.GetLength(1), (i, j) => f(x[i, j]));
            public static T[,] As<T>(int[,] x) where T : INumberBase<T> => Map(x, T.CreateTruncating);
            public static T[,] Transposed<T>(T[,] x) => MatrixView.Of(x).Transpose().ToArray();
            public static T[] Flat<T>(T[,] x) => x.Cast<T>().ToArray();
            public static T[][] Jagged<T>(T[,] x) =>
                Enumerable.Range(0, x.GetLength(0)).Select(i => Enumerable.Range(0, x.GetLength(1)).Select(j => x[i, j]).ToArray()).ToArray();

            public static T[,] Make<T>(int rows, int columns, Func<int, int, T> entry)
            {
                var x = new T[rows, columns];
                for (int i = 0; i < rows; i++)
                    for (int j = 0; j < columns; j++)
                        x[i, j] = entry(i, j);
                return x;
            }
        }

        public class Dense(int[,] entries)
        {
            public int[,] Entries { get; set; } = entries;
            public WritableMatrixView<int> AsMatrixView() => Entries;
        }

        public class Grid(int[,] entries)
        {
            public int[,] Entries => entries;
            public int Rows => entries.GetLength(0);
            public int Columns => entries.GetLength(1);
            public int this[int row, int column] { get => entries[row, column]; set => entries[row, column] = value; }
        }
        """;

    public static MetadataReference[] References { get; } =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(MatMul).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(Assert).Assembly.Location),
    ];

    public static byte[] Image { get; } = Compile();

    private static byte[] Compile()
    {
        using var image = new MemoryStream();
        var compilation = CSharpCompilation.Create(
            "Kit", [CSharpSyntaxTree.ParseText(Usings + Source)], References, new(OutputKind.DynamicallyLinkedLibrary));
        Assert.True(compilation.Emit(image).Success);
        return image.ToArray();
    }
}
