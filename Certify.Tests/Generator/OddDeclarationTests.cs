using Microsoft.CodeAnalysis;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>What is generated compiles, or a diagnostic on the user's code says why there is no check.</summary>
public class OddDeclarationTests
{
    [Theory]
    [InlineData("unsafe int[,] M(int[,] a, int[,] b, List<int*[]>? scratch)", "M(A, B, null)")]
    [InlineData("int[,] Interceptors(int[,] a, int[,] b)", "Interceptors(A, B)")]
    public Task An_odd_signature_is_checked(string header, string call) => Catches(
        InK($"[CertifiedMatMul] public static {header} => Mul(a, b); public static unsafe void Go() => {call};"), "K.Go();");

    [Theory]
    [InlineData(
        "CS0261",
        "partial class K { [CertifiedMatMul] static int[,] M(int[,] a, int[,] b) => a; } "
            + "partial struct K { [CertifiedMatMul] static int[,] M(int[,] a, int[,] b) => a; }")]
    [InlineData(
        "CERT101",
        "unsafe partial class K { [CertifiedMatMul, System.Runtime.InteropServices.UnmanagedCallersOnly] "
            + "static void M(int* a, int* b, int* c, int n) { } }")]
    [InlineData(
        "CERT107",
        "struct S { int _x; public int Rows => 1; public int Columns => 1; public int this[int i, int j] { get => _x; "
            + "set => _x = value; } } "
            + "partial class K { S C { get; set; } "
            + "[CertifiedMatMul(Result = nameof(C), OnMismatch = MismatchAction.Correct)] void M(S a, S b) { } }")]
    [InlineData(
        "CERT004",
        "partial class Base<T> { [CertifiedMatMul] public virtual int[,] M<U>(int[,] a, int[,] b, U tag) where U : T => a; } "
            + "class D : Base<string> { public override int[,] M<U>(int[,] a, int[,] b, U tag) => a; "
            + "void Use() => M(A, B, \"\"); }")]
    public async Task What_cannot_be_generated_gets_one_diagnostic(string id, string source) =>
        Assert.Equal(id, Assert.Single((await new TestProject(source).CompileAsync()).Diagnostics).Id);

    [Fact]
    public Task A_method_in_the_namespace_System_is_checked() => Catches(
        "namespace System.Numerics;" + InK("[CertifiedMatMul] public static int[,] M(int[,] a, int[,] b) => Mul(a, b);"),
        "K.M(A, B);");

    [Fact]
    public async Task A_method_behind_an_extern_alias_is_checked()
    {
        const string Library = """
            #pragma warning disable CS1591
            namespace Lib;
            public class Box(int[,] e) : Grid(e);
            public static partial class K { [CertifiedMatMul] public static int[,] M(Box a, int[,] b) => Mul(a.Entries, b); }
            """;
        CompiledProject library = await new TestProject(Library) { Name = "Lib" }.CompileAsync();

        await Catches(new TestProject(
            "extern alias L; static class Caller { public static void Go() => L::Lib.K.M(new(A), B); }", "Caller.Go();")
        {
            References = [library],
            ReferenceProperties = new MetadataReferenceProperties(aliases: ["L"]),
        });
    }
}
