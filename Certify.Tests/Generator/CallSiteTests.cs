using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

public class CallSiteTests
{
    private const string Kernels = """
        partial class K
        {
            [CertifiedMatMul] public static int[,] Multiply(int[,] a, int[,] b) => Mul(a, b);
            [CertifiedMatMul] public static int[][] Multiply(int[][] a, int[][] b) => Mul(a, b);
            public static int Multiply(int a, int b) => a * b;
            [CertifiedMatMul] public int[,] Times(int[,] a, int[,] b) => Mul(a, b);
            [CertifiedMatMul] public static T[,] Generic<T>(T[,] a, T[,] b) where T : INumberBase<T> => Mul(a, b);

            public static int[,] Bare() => Multiply(A, B);
            public int[,] BareInstance() => Times(A, B);
            public static T[,] Open<T>() where T : INumber<T> => Generic(As<T>(A), As<T>(B));
            public static int[,] Property => Multiply(A, B);
        }

        class Initialized { public int[,] Field = K.Multiply(A, B); }
        class Derived : K { public int[,] Inherited() => Times(A, B); }
        """;

    [Theory]
    [InlineData("K.Multiply(A, B);")]
    [InlineData("K? k = new(); k?.Times(A, B);")]
    [InlineData("K.Bare();")]
    [InlineData("new K().BareInstance();")]
    [InlineData("new Derived().Inherited();")]
    [InlineData("new Derived().Times(A, B);")]
    [InlineData("K.Multiply(new int[0, 0], new int[0, 0]); K.Multiply(A, B);")]
    [InlineData("K.Multiply(K.Multiply(new int[1, 0], new int[0, 0]), new int[0, 1]);")]
    [InlineData("K.Multiply(b: B, a: A);")]
    [InlineData("Assert.Equal(6, K.Multiply(2, 3)); K.Multiply(Jagged(A), Jagged(B));")]
    [InlineData("var (empty, _) = K.MultiplyCertified(new int[2, 0], new int[0, 0]); K.Multiply(empty, new int[0, 1]);")]
    [InlineData("K.Open<long>();")]
    [InlineData("K.Generic<double>(As<double>(A), As<double>(B));")]
    [InlineData("Func<int[,]> f = () => K.Multiply(A, B); f();")]
    [InlineData("Local(); static void Local() => K.Multiply(A, B);")]
    [InlineData("_ = (from a in new[] { A } select K.Multiply(a, B)).ToList();")]
    [InlineData("_ = K.Property;")]
    [InlineData("_ = new Initialized();")]
    [InlineData("global::K /* comment */ .@Multiply\n(A, B);")]
    [InlineData("static void Through<T>(T k) where T : K => k.Times(A, B); Through(new K());")]
    [InlineData("Assert.Equal(\"Times\", nameof(K.Times)); K.MultiplyCertified(A, B);")]
    public Task A_wrong_product_is_caught(string call) => Catches(Kernels, call);

    [Fact]
    public Task A_conditional_call_on_null_does_nothing() =>
        Holds(Kernels, "K? k = null; Assert.Null(k?.Times(A, B));", faulty: true);

    [Fact]
    public Task The_receiver_and_the_arguments_are_evaluated_once_and_in_the_order_written() => Holds(Kernels, """
        var log = new List<string>();
        T Note<T>(string name, T value) { log.Add(name); return value; }
        Note("receiver", new K()).Times(b: Note("b", B), a: Note("a", A));
        Assert.Equal(["receiver", "b", "a"], log);
        """);

    [Theory]
    [InlineData("var s = new S(); s.Multiply(A, B); Assert.Equal(1, s.Calls);")]
    [InlineData("var s = new S[1]; s[0].Multiply(A, B); Assert.Equal(1, s[0].Calls);")]
    [InlineData("new S().Multiply(A, B);")]
    [InlineData("S? s = new S(); s?.Multiply(A, B);")]
    [InlineData("static void Call(in S s) => s.Multiply(A, B); var s = new S(); Call(s); Assert.Equal(0, s.Calls);")]
    [InlineData("static void Call(in S s) => s.Pure(A, B); Call(default);")]
    [InlineData("var s = new S(); s.Hidden(); Assert.Equal(1, s.Calls);")]
    [InlineData("var s = new S(); await s.MultiplyAsync(A, B); Assert.Equal(1, s.Calls);")]
    public Task A_struct_receiver_is_neither_copied_nor_missed(string call) => Catches("""
        partial struct S
        {
            public int Calls;
            [CertifiedMatMul] public int[,] Multiply(int[,] a, int[,] b) { Calls++; return Mul(a, b); }
            [CertifiedMatMul] public readonly int[,] Pure(int[,] a, int[,] b) => Mul(a, b);
            [CertifiedMatMul] public Task<int[,]> MultiplyAsync(int[,] a, int[,] b) { Calls++; return Task.FromResult(Mul(a, b)); }
            [CertifiedMatMul] private int[,] Private(int[,] a, int[,] b) { Calls++; return Mul(a, b); }
            public void Hidden() => Private(A, B);
        }
        """, call);

    [Theory]
    [InlineData("A.Times(B);")]
    [InlineData("K.Times(A, B);")]
    [InlineData("int[,]? a = A; a?.Times(b: B);")]
    public Task An_extension_is_caught_in_both_spellings(string call) =>
        Catches(InK("[CertifiedMatMul] public static int[,] Times(this int[,] a, int[,] b) => Mul(a, b);"), call);

    [Theory]
    [InlineData("Base x = new Plain(); x.Multiply(A, B);")]
    [InlineData("new Plain().Multiply(A, B);")]
    [InlineData("new Annotated().Multiply(A, B);")]
    [InlineData("Base x = new Annotated(); x.Multiply(A, B);")]
    [InlineData("new Plain().Guarded();")]
    [InlineData("Assert.IsType<Narrow>(new Plain().Wrap(new Dense(A), new Dense(B)));")]
    [InlineData("IMultiplier x = new Implementation(); x.Multiply(A, B);")]
    public Task An_annotated_virtual_method_checks_whichever_override_runs(string call) => Catches("""
        abstract partial class Base<T> where T : INumber<T>
        {
            [CertifiedMatMul] public virtual T[,] Multiply(T[,] a, T[,] b) => throw new NotSupportedException();
            [CertifiedMatMul] protected abstract T[,] Protected(T[,] a, T[,] b);
            [CertifiedMatMul] public abstract Dense Wrap(Dense a, Dense b);
        }

        abstract class Base : Base<int>;

        class Narrow(int[,] entries) : Dense(entries);

        class Plain : Base
        {
            public override int[,] Multiply(int[,] a, int[,] b) => Mul(a, b);
            protected override int[,] Protected(int[,] a, int[,] b) => Mul(a, b);
            public override Narrow Wrap(Dense a, Dense b) => new(Mul(a.Entries, b.Entries));
            public void Guarded() => Protected(A, B);
        }

        partial class Annotated : Plain
        {
            [CertifiedMatMul] public override int[,] Multiply(int[,] a, int[,] b) => base.Multiply(a, b);
        }

        partial interface IMultiplier { [CertifiedMatMul] int[,] Multiply(int[,] a, int[,] b); }
        class Implementation : IMultiplier { public int[,] Multiply(int[,] a, int[,] b) => Mul(a, b); }
        """, call);

    // The inner calls return garbage, so a check of any of them would throw.
    [Theory]
    [InlineData("[CertifiedMatMul] public static int[,] Multiply(int[,] a, int[,] b, int depth = 0)", "Multiply")]
    [InlineData("""
        [CertifiedMatMul(Using = nameof(Core))] public static partial int[,] Multiply(int[,] a, int[,] b, int depth = 0);
        static int[,] Core(int[,] a, int[,] b, int depth)
        """, "Core")]
    public Task Recursion_is_checked_once_at_the_outside(string header, string self) => Catches(
        InK($$"""
            {{header}}
            {
                if (depth > 0) return new int[1, 1];
                {{self}}(a, b, 1);
                Parallel.Invoke(() => {{self}}(a, b, 1), Local);
                return Mul(a, b);
                void Local() => {{self}}(a, b, 1);
            }
            """),
        "K.Multiply(A, B);");

    [Theory]
    [InlineData("new K().Multiply(A, B);")]
    [InlineData("Func<int[,], int[,], int[,]> f = new K().Multiply; f(A, B);")]
    [InlineData("((IMultiplier)new K()).Multiply(A, B);")]
    [InlineData("new Derived().Multiply(A, B);")]
    [InlineData("System.Linq.Expressions.Expression<Func<int[,]>> e = () => new K().Multiply(A, B); e.Compile()();")]
    [InlineData(
        "typeof(K).GetMethod(\"Multiply\")!.Invoke(new K(), System.Reflection.BindingFlags.DoNotWrapExceptions, null, [A, B], " +
        "null);")]
    public Task A_generated_body_is_checked_however_it_is_reached(string call) => Catches("""
        interface IMultiplier { int[,] Multiply(int[,] a, int[,] b); }

        partial class K : IMultiplier
        {
            [CertifiedMatMul(Using = nameof(Core))] public virtual partial int[,] Multiply(int[,] a, int[,] b);
            private static int[,] Core(int[,] x, int[,] y) => Mul(x, y);
        }

        class Derived : K { public override int[,] Multiply(int[,] a, int[,] b) => base.Multiply(a, b); }
        """, call);
}
