using static Certify.Tests.Generator.Adapters.Libraries;

namespace Certify.Tests.Generator.Adapters;

/// <summary>The libraries' types in annotated methods.</summary>
public class AnnotatedTests
{
    private const string Correct = "OnMismatch = MismatchAction.Correct";

    public static TheoryData<string, string, string> Storages => new()
    {
        { "Matrix<double>", "Matrix<double>", "DenseOf SparseOf" },
        { "Mat<double>", "Mat<double>", "MatOf SubmatrixOf" },
        { "Tensor<double>", "Tensor<double>", "TensorOf SlicedOf TransposedOf SpacedOf" },
        { "ReadOnlyTensorSpan<double>", "TensorSpan<double>", "SlicedOf TransposedOf SpacedOf" },
        { "ReadOnlySpan2D<double>", "Span2D<double>", "Span2DOf" },
        { "ReadOnlyMemory2D<double>", "Memory2D<double>", "Memory2DOf Slice2DOf" },
    };

    [Theory]
    [MemberData(nameof(Storages))]
    public Task Every_storage_is_checked_repaired_and_kept_if_overwritten(string input, string output, string makers) => Hold(
        $$"""
        [CertifiedMatMul] public static void Into({{input}} a, in {{input}} b, {{output}} c) => Write(Mul(Read(a), Read(b)), c);
        [CertifiedMatMul] public static void Erase({{input}} a, {{input}} b, {{output}} c) => Write(new double[2, 2], c);
        [CertifiedMatMul({{Correct}}, Accumulates = true)] public static void Add({{input}} a, {{input}} b, {{output}} c) { }
        [CertifiedMatMul({{Correct}}, TransposeLeft = true)]
        public static {{output}} Returned({{input}} aT, {{input}} b, {{output}} c) => c;
        """,
        string.Concat(makers.Split(' ').Select(of => $$"""
            {
                Faulty = false;
                K.Into({{of}}(X), {{of}}(Y), {{of}}(Z));
                var square = {{of}}(As<double>(Square));
                K.Into(square, square, square);

                var sum = {{of}}(XY);
                K.Add({{of}}(X), {{of}}(Y), sum);
                Assert.Equal(Map(AB, x => 2.0 * x), Read(sum));
                Assert.Equal(XY, Read(K.Returned({{of}}(Transposed(X)), {{of}}(Y), {{of}}(Z))));

                // Were the operand read after the call, 0·0 = 0 would pass.
                Assert.Throws<CertificationException>(() => { var s = {{of}}(As<double>(Square)); K.Erase(s, s, s); });
                Faulty = true;
                Assert.Throws<CertificationException>(() => K.Into({{of}}(X), {{of}}(Y), {{of}}(Z)));
            }
            """)));

    [Fact]
    public Task The_products_of_the_libraries_pass_without_a_copy() => Hold(
        """
        [CertifiedMatMul] public static Matrix<T> Net<T>(Matrix<T> a, Matrix<T> b)
            where T : struct, IEquatable<T>, IFormattable => a * b;
        [CertifiedMatMul] public static void Flat(Mat<double> a, Mat<double> b, Mat<double> c) { }
        [CertifiedMatMul] public static void Idle(Matrix<double> a, Tensor<double> b, Memory2D<double> c) { }
        """,
        """
        K.Net(DenseOf(X), SparseOf(Y));
        K.Net(Matrix<Complex>.Build.Random(9, 5, 1), Matrix<Complex>.Build.Random(5, 7, 2));

        // One copy of the large operand would be 2 MB.
        double[,] large = new double[512, 512], thin = new double[512, 1], row = new double[1, 512];
        var (dense, tensor, mat) = (DenseOf(large), TransposedOf(large), MatOf(large));
        long allocated = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            K.Idle(dense, TensorOf(thin), thin);
            K.Idle(DenseOf(row), tensor, row);
            K.Flat(mat, MatOf(thin), MatOf(thin));
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(allocated, 0, 1 << 20);
        """);

    // Dense, each of these matrices would take 80 GB.
    [Fact]
    public Task Sparse_matrices_are_checked_in_place() => Hold(
        $$"""
        [CertifiedMatMul({{Correct}})] public static Matrix<double> Net(Matrix<double> a, Matrix<double> b) => Faulty ? a : a * b;
        [CertifiedMatMul] public static CSparse.Storage.CompressedColumnStorage<double> Times(
            CSparse.Double.SparseMatrix a, CSparse.Double.SparseMatrix b) => Faulty ? a.Clone() : a.Multiply(b);
        """,
        """
        Matrix<double> twice = Matrix<double>.Build.DiagonalIdentity(100_000) * 2, shift = new SparseMatrix(100_000);
        shift[5, 99_999] = 3;
        var doubled = (CSparse.Double.SparseMatrix)CSparse.Double.SparseMatrix.CreateDiagonal(100_000, 2);
        K.Net(twice, shift);
        K.Times(doubled, doubled);
        Assert.Equal(new double[3, 2], new CSparse.Double.SparseMatrix(3, 2).AsMatrixView().ToArray());

        Faulty = true;
        Assert.Throws<CertificationException>(() => K.Times(doubled, doubled));
        Assert.Contains("MultiplySparse", Assert.Throws<InvalidOperationException>(() => K.Net(shift, twice)).Message);
        Assert.Contains("MultiplySparse", Assert.Throws<ArgumentException>(() => shift.AsWritableMatrixView()).Message);
        """);

    [Fact]
    public Task A_sparse_operand_that_is_also_the_output_is_kept_as_it_was() => Hold(
        "[CertifiedMatMul] public static void Erase(Matrix<double> a, Matrix<double> b, Matrix<double> c) => c.Clear();",
        """
        Matrix<double> a = SparseOf(As<double>(Square));
        Assert.Throws<CertificationException>(() => K.Erase(a, a, a));
        """);

    [Fact]
    public Task Derived_types_constraints_fields_and_tasks_are_served() => Hold(
        $$"""
        static Tensor<double> Weights { get; } = SpacedOf(Y);
        [CertifiedMatMul({{Correct}}, Right = nameof(Weights))]
        public static Task<Matrix<double>> Later<M>(M a) where M : Matrix<double> => Task.Run(() => SparseOf(Z));
        [CertifiedMatMul({{Correct}}, Using = nameof(Core))]
        public static partial void Out(SparseMatrix a, Mat<double> b, out Tensor<double>? c);
        static void Core(SparseMatrix a, Mat<double> b, out Tensor<double>? c) => c = SpacedOf(Z);
        """,
        """
        var sparse = SparseMatrix.OfArray(X);
        Assert.Equal(XY, Read(await K.Later(sparse)));
        K.Out(sparse, MatOf(Y), out var c);
        Assert.Equal(XY, Read(c!));
        """);

    [Fact]
    public Task An_output_that_is_copied_may_still_overwrite_an_operand_that_is_not() => Hold(
        "[CertifiedMatMul] public static void Erase(Tensor<int> a, Tensor<int> b, Tensor<int> c) => c.Fill(0);",
        """
        int[] shared = [1, 0, 2, 0, 3, 0, 4, 0];
        Tensor<int> a = Tensor.Create(shared, [2, 4]), c = Tensor.Create(shared, [2, 2], [4, 2]);
        Assert.Throws<CertificationException>(() => K.Erase(a, Tensor.Create([1, 1, 1, 1, 1, 1, 1, 1], [4, 2]), c));
        """);

    [Fact]
    public Task A_repair_that_the_storage_cannot_hold_throws() => Hold(
        $$"""
        [CertifiedMatMul({{Correct}})]
        public static Matrix<double> Diagonal(double[,] a, double[,] b) => Matrix<double>.Build.Diagonal(2, 4);
        [CertifiedMatMul({{Correct}})]
        public static Tensor<int> Broadcast(int[,] a, int[,] b) => Tensor.Create(new int[4], [2, 4], [0, 1]);
        """,
        """
        Assert.Contains("DiagonalMatrix cannot hold", Assert.Throws<InvalidOperationException>(() => K.Diagonal(X, Y)).Message);
        Assert.Contains("K.Broadcast is wrong", Assert.Throws<InvalidOperationException>(() => K.Broadcast(A, B)).Message);
        """);

    [Fact]
    public Task The_method_has_the_first_word_on_what_is_no_matrix() => Hold(
        """
        [CertifiedMatMul]
        public static void Strict(Tensor<double> a, Matrix<double> b, Tensor<double> c) => throw new FormatException();
        [CertifiedMatMul] public static Tensor<double> Lax(Tensor<double> a, Matrix<double> b) => Tensor.Create(new double[8]);
        """,
        """
        var vector = Tensor.Create(new double[3]);
        Assert.Throws<FormatException>(() => K.Strict(null!, null!, null!));
        Assert.Throws<FormatException>(() => K.Strict(vector, DenseOf(Y), vector));
        Assert.Throws<ArgumentException>("a", () => K.Lax(vector, DenseOf(Y)));
        Assert.Throws<ArgumentNullException>("a", () => K.Lax(null!, DenseOf(Y)));
        Assert.Throws<ArgumentNullException>("b", () => K.Lax(TensorOf(X), null!));
        Assert.Contains("rank 1", Assert.Throws<InvalidOperationException>(() => K.Lax(TensorOf(X), DenseOf(Y))).Message);
        """);

    [Theory]
    [InlineData("ReadOnlyTensorSpan<int>")]
    [InlineData("ReadOnlyMemory2D<int>")]
    public async Task A_read_only_result_cannot_be_repaired(string type)
    {
        string method = $"[CertifiedMatMul({Correct})] public static {type} M(int[,] a, int[,] b) => default;";

        Assert.Equal("CERT107", Assert.Single((await Project(Prove.InK(method), "").CompileAsync()).Diagnostics).Id);
    }
}
