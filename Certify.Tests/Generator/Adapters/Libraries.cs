using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Generator.Adapters;

/// <summary>Projects that reference the real matrix libraries, and do not allow unsafe code.</summary>
internal static class Libraries
{
    private const string Usings = """
        global using System.Numerics.Tensors;
        global using CommunityToolkit.HighPerformance;
        global using MathNet.Numerics.LinearAlgebra;
        global using MathNet.Numerics.LinearAlgebra.Double;
        global using NumFlat;
        global using static Make;

        """;

    // Each gives the same entries in another storage. A slice lies among 99s, which would spoil any product that read them.
    private const string Makers = """

        static class Make
        {
            public static double[,] X => As<double>(A);
            public static double[,] Y => As<double>(B);
            public static double[,] XY => As<double>(AB);
            public static double[,] Z => new double[2, 4];
            public static int Height(double[,] x) => x.GetLength(0);
            public static int Width(double[,] x) => x.GetLength(1);

            public static double[,] Framed(double[,] x) => Kit.Make(
                Height(x) + 2, Width(x) + 3,
                (i, j) => i >= 1 && i <= Height(x) && j >= 2 && j < Width(x) + 2 ? x[i - 1, j - 2] : 99);

            public static Matrix<double> DenseOf(double[,] x) => Matrix<double>.Build.DenseOfArray(x);
            public static Matrix<double> SparseOf(double[,] x) => Matrix<double>.Build.SparseOfArray(x);
            public static Mat<double> MatOf(double[,] x) => x.ToMatrix();
            public static Mat<double> SubmatrixOf(double[,] x) => MatOf(Framed(x))[1..^1, 2..^1];
            public static Memory2D<double> Memory2DOf(double[,] x) => x;
            public static Memory2D<double> Slice2DOf(double[,] x) => Memory2DOf(Framed(x))[1..^1, 2..^1];
            public static Span2D<double> Span2DOf(double[,] x) => Slice2DOf(x).Span;
            public static Tensor<double> TensorOf(double[,] x) => Tensor.Create(Flat(x), [Height(x), Width(x)]);
            public static Tensor<double> SlicedOf(double[,] x) => TensorOf(Framed(x)).Slice(1..^1, 2..^1);
            public static Tensor<double> TransposedOf(double[,] x) => Tensor.Transpose(SlicedOf(Transposed(x)));

            public static Tensor<double> SpacedOf(double[,] x) =>
                Tensor.Create(Flat(x).SelectMany(v => new[] { v, 99 }).ToArray(), [Height(x), Width(x)], [2 * Width(x), 2]);

            // The kernels go through the libraries' own indexers, so that they do not share a mistake with the adapters.
            public static double[,] Read(Matrix<double> x) => x.ToArray();
            public static double[,] Read(Mat<double> x) => x.ToArray();
            public static double[,] Read(ReadOnlySpan2D<double> x) => x.ToArray();
            public static double[,] Read(ReadOnlyMemory2D<double> x) => x.ToArray();

            public static double[,] Read(ReadOnlyTensorSpan<double> x)
            {
                var entries = new double[x.Lengths[0], x.Lengths[1]];
                for (nint i = 0; i < x.Lengths[0]; i++) for (nint j = 0; j < x.Lengths[1]; j++) entries[i, j] = x[i, j];
                return entries;
            }

            public static void Write(double[,] x, Matrix<double> to) => DenseOf(x).CopyTo(to);
            public static void Write(double[,] x, Mat<double> to) => MatOf(x).CopyTo(to);
            public static void Write(double[,] x, Span2D<double> to) => Memory2DOf(x).Span.CopyTo(to);
            public static void Write(double[,] x, Memory2D<double> to) => Write(x, to.Span);

            public static void Write(double[,] x, TensorSpan<double> to)
            {
                for (nint i = 0; i < Height(x); i++) for (nint j = 0; j < Width(x); j++) to[i, j] = x[i, j];
            }
        }
        """;

    public static ImmutableArray<MetadataReference> All { get; } =
    [
        .. new[] { "MathNet.Numerics", "CSparse", "NumFlat", "System.Numerics.Tensors", "CommunityToolkit.HighPerformance" }
            .Select(Named),
    ];

    public static PortableExecutableReference Named(string name) =>
        MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, name + ".dll"));

    public static TestProject Project(string declarations, string statements) =>
        new(Usings + declarations + Makers, statements) { Packages = All, AllowsUnsafe = false };

    /// <summary>The assertions among the statements hold. The members are those of <c>K</c>.</summary>
    public static async Task Hold(string members, string statements, bool faulty = false) =>
        await (await Project(Prove.InK(members), statements).CompileAsync()).AssertClean().RunAsync(faulty);
}
