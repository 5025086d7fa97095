using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>Operands that the method itself sets, and results that turn out to be an operand's memory.</summary>
public class ChangingOperandTests
{
    [Theory]
    [InlineData("int[,] _w = Square;", "_w = B; return Mul(x, _w);")]
    [InlineData("int[,]? _w;", "_w ??= B; return Mul(x, _w);")]
    [InlineData("int[,]? _w;", "return Mul(x, _w ??= B);")]
    [InlineData("int[,]? _w;", "var loaded = B; _w = loaded; return Mul(x, loaded);")]
    [InlineData("int[,]? _w; void Load() { if (_w is null) this._w = B; }", "Load(); return Mul(x, _w!);")]
    [InlineData("int[,]? _w;", "LazyInitializer.EnsureInitialized(ref _w, () => B); return Mul(x, _w);")]
    [InlineData("Grid? _w;", "_w ??= new(B); return Mul(x, _w.Entries);")]
    [InlineData("int[,] _w = B;", "var y = Mul(x, _w); _w = Square; return y;")]
    [InlineData("int[,] _w = B; int[,] Now => _w;", "var y = Mul(x, Now); _w = Square; return y;")]
    public Task A_field_is_read_as_the_method_used_it(string members, string body) => Catches(
        $"partial class Layer {{ {members} [CertifiedMatMul(Right = nameof(_w))] public int[,] M(int[,] x) {{ {body} }} }}",
        "new Layer().M(A);");

    [Fact]
    public Task A_field_may_be_loaded_by_a_partial_method_of_a_generic_base() => Catches(
        """
        partial class Layer<T>
        {
            protected int[,] _w = new int[3, 4];
            protected partial void Load();
            protected partial void Load() => _w = B;
        }
        partial class K : Layer<int>
        {
            [CertifiedMatMul(Right = nameof(_w))] public int[,] M(int[,] a) { Load(); return Mul(a, _w); }
        }
        """,
        "new K().M(A);");

    [Fact]
    public Task A_field_that_is_loaded_late_may_be_accumulated_from() => Catches(
        """
        partial class Layer
        {
            int[,]? _w;
            [CertifiedMatMul(Right = nameof(_w), Accumulates = true)] public void M(int[,] x, int[,] y) =>
                Store(Mul(x, _w ??= B), y);
        }
        """,
        "new Layer().M(A, new int[2, 4]);");

    [Theory]
    [InlineData("ValueTask<int[,]> M(int[,] a, int[,] b) => new(Faulty ? Mul(a, b) : b);", "await K.M(Identity, Square);")]
    [InlineData("ValueTask<int[,]> M(int[,] a, int[,] b) => Faulty ? new(a) : new(b);", "await K.M(Identity, Square);")]
    [InlineData("int[,] M(int[,] a, int[,] b) => Pick(a, b); static int[,] Pick(int[,] x, int[,] y) => Faulty ? x : y;",
        "K.M(Identity, Square);")]
    [InlineData("Dense M(int[,] a, int[,] b) => new(Faulty ? a : b);", "K.M(Identity, Square);")]
    [InlineData("int[,] M(Dense a, Dense b) => Faulty ? a.Entries : b.Entries;", "K.M(new(Identity), new(Square));")]
    [InlineData(
        "int[] M(int[] a, int[] b, int n) { Mul<int>(a, b, n, n, n).CopyTo(s_buffer, 0); return s_buffer; } "
            + "static readonly int[] s_buffer = new int[4];",
        "K.M(K.M(Flat(Square), Flat(Square), 2), Flat(Square), 2);")]
    public Task A_result_may_be_the_memory_of_an_operand(string method, string call) =>
        Catches(InK($"[CertifiedMatMul] public static {method}"),
            $"int[,] Identity = {{ {{ 1, 0 }}, {{ 0, 1 }} }}; _ = Identity; {call}");
}
