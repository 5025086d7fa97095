using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

/// <summary>A diagnosis of an annotated method speaks of its attribute, and following it makes the method pass.</summary>
public class AdviceTests
{
    [Theory]
    [InlineData("c[i, j] + sum", "Old contents added", "Accumulates = true")]
    [InlineData("3 * c[i, j] + sum", "Old contents added", "Beta = \"3\"")]
    [InlineData("-2 * sum", "Constant factor", "Alpha = \"-2\"")]
    [InlineData("sum % 97", "Modulus", "Modulus = 97")]
    [InlineData("Enumerable.Range(0, 9).Sum(l => (a[i, l] - 5) * b[l, j])", "Zero point", "LeftZeroPoint = \"5\"")]
    [InlineData("c[i, j]", "Left unwritten: the wrong entries tested hold what C held before the call", null)]
    public Task The_advice_is_an_argument_of_the_attribute(string entry, string start, string? argument) => Holds(
        InK($$"""
            [CertifiedMatMul] public static void Bare(int[,] a, int[,] b, int[,] c) => Kernel(a, b, c);
            [CertifiedMatMul({{argument}})] public static void Stated(int[,] a, int[,] b, int[,] c) => Kernel(a, b, c);

            static void Kernel(int[,] a, int[,] b, int[,] c)
            {
                int[,] sums = Mul(a, b);
                Store<int>(Fill(7, 8, (i, j) => sums[i, j] is var sum ? {{entry}} : 0), c);
            }

            public static int[,] Fill(int rows, int columns, Func<int, int, int> entry)
            {
                var x = new int[rows, columns];
                for (int at = 0; at < x.Length; at++) x[at / columns, at % columns] = entry(at / columns, at % columns);
                return x;
            }
            """),
        $$""""
        var random = new Random(1);
        int[,] a = K.Fill(7, 9, Draw), b = K.Fill(9, 8, Draw);
        string diagnosis = Assert.Throws<CertificationException>(() => K.Bare(a, b, K.Fill(7, 8, Draw))).Certificate.Diagnosis!;
        Assert.StartsWith("{{start}}", diagnosis);
        {{(argument is null ? "" : $""""
            Assert.EndsWith("""set {argument} in the [CertifiedMatMul] attribute of K.Bare.""", diagnosis);
            K.Stated(a, b, K.Fill(7, 8, Draw));
            """")}}

        int Draw(int i, int j) => random.Next(1, 1000);
        """");
}
