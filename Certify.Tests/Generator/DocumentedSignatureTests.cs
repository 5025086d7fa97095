using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Certify.Tests.Generator;

/// <summary>
/// Compiles and runs the table in docs/signatures.md. The page has the headers, and this class the bodies and calls.
/// </summary>
public partial class DocumentedSignatureTests
{
    private const string Flats = "Flat(A), Flat(B)";
    private const string Padded = "Make(5, 5, (i, j) => i < x.GetLength(0) && j < x.GetLength(1) ? x[i, j] : 99)";

    private static readonly Dictionary<string, (string Body, string Call)> s_examples = new()
    {
        ["Rectangular arrays"] = ("Mul(a, b)", "K.Multiply(A, B)"),
        ["Jagged arrays"] = ("Mul(a, b)", "K.Multiply(Jagged(A), Jagged(B))"),
        ["Flat arrays"] = ("Mul(a, b, m, k, n)", $"K.Multiply({Flats}, 2, 3, 4)"),
        ["Spans"] = ("Mul(a, b, rows, inner, columns).CopyTo(c)", $"K.Multiply({Flats}, stackalloc int[20], 2, 3, 4)"),
        ["Memory"] = ("Mul(a.Span, b.Span, rowsA, colsA, colsB).CopyTo(c)", $"K.Multiply({Flats}, new int[8], 2, 3, 4)"),
        ["Other flat collections"] = (
            "[.. Mul<int>(a.AsSpan(), b, m, k, n)]", "K.Multiply([.. Flat(A)], new([0, .. Flat(B)], 1, 12), 2, 3, 4)"),
        ["Pointers"] = (
            "Mul<int>(new(a, 6), new(b, 12), 2, 3, 4).CopyTo(new Span<int>(c, 8))",
            "unsafe { fixed (int* a = A, b = B, c = new int[8]) K.Multiply(a, b, c, 2, 4, 3); }"),
        ["Strides"] = (
            "Store(Mul<int>(MatrixView.RowMajor(a, m, k, lda), MatrixView.RowMajor(b, k, n, ldb)), MatrixView.RowMajor(c, m, " +
            "n, ldc))",
            "K.Multiply(2, 2, 2, Flat(A), 3, Flat(B), 4, new int[7], 5)"),
        ["Square and flat"] = ("Mul(a, b, n, n, n)", "K.Multiply(Flat(Square), Flat(Square), 2)"),
        ["Named dimensions"] = ("Mul(a, b, n, m, p)", $"K.Multiply({Flats}, 2, 3, 4)"),
        ["Part of larger arrays"] = (
            "Store(Mul(A, B), c)",
            $"static int[,] Pad(int[,] x) => {Padded}; K.Multiply(Pad(A), Pad(B), new int[5, 5], 2, 3, 4)"),
        ["Matrix times vector"] = ("Mul(Flat(a), x, 2, 3, 1)", "K.Multiply(A, [1, 2, 3])"),
        ["Views"] = ("Store(Mul(a, b), c)", "K.Multiply(A, MatrixView.Of(Transposed(B)).Transpose(), new int[2, 4])"),
        ["A type with a view"] = ("new(Mul(a.Entries, b.Entries))", "K.Multiply(new(A), new(B))"),
        ["A type with an indexer"] = ("new(Mul(a.Entries, b.Entries))", "K.Multiply(new(A), new(B))"),
        ["A method of a matrix type"] = ("new(Mul(Entries, other.Entries))", "new Matrix().Multiply(new(B))"),
        ["An operand in a field"] = ("Mul(input, _weights); private readonly int[,] _weights = B", "new K().Multiply(A)"),
        ["Extension"] = ("Mul(a, b)", "A.Multiply(B)"),
        ["Generic"] = ("Mul(a, b)", "K.Multiply(As<float>(A), As<float>(B))"),
        ["Boolean, or-and"] = (
            "Make(2, 4, (i, j) => (a[i, 0] && b[0, j] || a[i, 1] && b[1, j] || a[i, 2] && b[2, j]) != Faulty)",
            "K.Multiply(Map(A, x => x > 2), Map(B, x => x > 4))"),
        ["Output parameter"] = ("Store(Mul(a, b), c)", "K.Multiply(A, B, new int[2, 4])"),
        ["`out` parameter"] = ("c = Mul(a, b)", "K.Multiply(A, B, out _)"),
        ["Output first"] = ("Store(Mul(a, b), c)", "K.Multiply(new int[2, 4], A, B)"),
        ["In place"] = ("Store(Mul(a, b), a)", "K.Multiply(Square, Square)"),
        ["Result beside a scratch matrix"] = ("Mul(a, b)", "K.Multiply(A, B, Square)"),
        ["C += AB"] = ("Store(Make(2, 4, (i, j) => c[i, j] + Mul(a, b)[i, j]), c)", "K.Multiply(A, B, AB)"),
        ["A transposed"] = ("Mul(Transposed(aT), b)", "K.Multiply(Transposed(A), B)"),
        ["B transposed"] = ("Flat(Mul(A, B))", "K.Multiply(Flat(A), Flat(Transposed(B)), 2, 3, 4)"),
        ["Column-major"] = ("Mul(b, a, n, k, m)", "K.Multiply(Flat(Transposed(A)), Flat(Transposed(B)), 2, 3, 4)"),
        ["Modulus in a parameter"] = ("Map(Mul(a, b), x => x % modulus)", "K.Multiply(A, B, 7)"),
        ["`Task`"] = ("Task.Run(() => Mul(a, b), cancellation)", "await K.Multiply(A, B, default)"),
        ["`ValueTask`"] = ("new(Mul(a, b))", "await K.Multiply(A, B)"),
    };

    private static readonly Dictionary<string, Match> s_table = Row()
        .Matches(File.ReadAllText(Checkout.PathOf("docs/signatures.md")))
        .ToDictionary(row => row.Groups["name"].Value);

    public static MatrixTheoryData<string, bool> Rows => new(s_table.Keys.Union(s_examples.Keys), [false, true]);

    [Theory]
    [MemberData(nameof(Rows))]
    public async Task The_example_catches_a_wrong_product(string name, bool generatesBody)
    {
        var (body, call) = s_examples[name];
        string Part(string group) => s_table[name].Groups[group].Value;
        string arguments = Part("arguments"), modifiers = Part("modifiers"), header = Part("header");
        string method = generatesBody
            ? $"""
                [CertifiedMatMul(Using = nameof(Core){(arguments.Length > 0 ? ", " : "")}{arguments})] public {modifiers} partial {header};
                {modifiers} {header.Replace("Multiply", "Core", StringComparison.Ordinal)} => {body};
                """
            : $"[CertifiedMatMul({arguments})] public {modifiers} {header} => {body};";
        string type = call.StartsWith("new Matrix", StringComparison.Ordinal) ? "partial class Matrix() : Grid(A)"
            : modifiers.Length > 0 ? "static partial class K"
            : "partial class K";

        var project = await new TestProject(
            $"using System.Collections.Immutable;\n{type} {{ {method} }}", $"{call};").CompileAsync();

        await project.AssertClean().AssertCatchesAsync();
        Assert.Empty(WarningsWithoutPragma(project));
    }

    // Generated files disable warnings for the sake of obsolete types. An ordinary signature must not rely on that.
    private static IEnumerable<Diagnostic> WarningsWithoutPragma(CompiledProject project) => project.Generated
        .Aggregate(project.Output, (output, tree) => output.ReplaceSyntaxTree(
            tree,
            TestProject.Parse(tree.ToString().Replace("#pragma warning disable", "//", StringComparison.Ordinal), tree.FilePath)))
        .GetDiagnostics()
        .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

    [GeneratedRegex(
        @"^\| (?<name>[^|]+) \| `\[CertifiedMatMul(\((?<arguments>.*)\))?\] (?<modifiers>(static )?(unsafe )?)(?<header>.+)` \|\r?$",
        RegexOptions.Multiline)]
    private static partial Regex Row();
}
