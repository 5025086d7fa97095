using Certify.Tests.Runtime;
using static Certify.Tests.Cli.Files;

namespace Certify.Tests.Cli;

/// <summary>Numbers that were printed with few digits.</summary>
public sealed class DigitTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("F3", "3 decimals")]
    [InlineData("F6", "6 decimals")]
    [InlineData("G4", "up to 4 significant digits")]
    [InlineData("E5", "up to 6 significant digits")]
    public void A_printed_product_passes_with_a_note_and_a_wrong_entry_does_not(string format, string digits) =>
        Property.ForSeeds(6, random =>
        {
            RealData data = random.Pick(RealData.Gaussian, RealData.Positive, RealData.Relu);
            var (a, b) = random.Operands(random.Next(3, 12), random.Next(4, 60), random.Next(3, 12), data);
            double[,] c = Reals.Multiply(a, b, random.Pick(FloatFormat.Double, FloatFormat.Single));
            _folder.Write("a.csv", Csv(a, format));
            _folder.Write("b.csv", Csv(b, format));
            _folder.Write("c.csv", Csv(c, format));
            c[1, 2] += c.Rms() / 10;
            _folder.Write("wrong.csv", Csv(c, format));

            Assert.Contains($"a.csv has {digits}", _folder.Ends(0, "verify a.csv b.csv c.csv --certificate c.json"));
            _folder.Ends(0, "recheck c.json a.csv b.csv c.csv");
            _folder.Ends(1, "verify a.csv b.csv c.csv --exact");
            Assert.Contains("C[1, 2] is", _folder.Ends(1, "verify a.csv b.csv wrong.csv"));
            Assert.Contains("1 entry repaired", _folder.Ends(0, "correct a.csv b.csv wrong.csv -o fixed.csv"));
            _folder.Ends(0, "verify a.csv b.csv fixed.csv");
        });

    [Theory]
    [InlineData("R")]
    [InlineData("E18")]
    public void Floats_pass_with_all_their_digits(string format)
    {
        var (a, b) = new Random(1).Operands(8, 50, 8, RealData.Gaussian);
        _folder.Write("a.csv", Csv(a.Singles(), format));
        _folder.Write("b.csv", Csv(b.Singles(), format));
        _folder.Write("c.csv", Csv(Reals.Multiply(a.In(FloatFormat.Single), b, FloatFormat.Single).Singles(), format));

        _folder.Ends(0, "verify a.csv b.csv c.csv");
    }

    [Fact]
    public void Short_exact_numbers_do_not_hide_a_wrong_entry()
    {
        var random = new Random(2);
        double[,] a = random.Integers(6, 30, 9).Map(entry => entry / 2.0);
        double[,] c = Reals.Multiply(a, a.Transposed());
        _folder.Write("a.csv", Csv(a));
        _folder.Write("c.csv", Csv(c));
        c[2, 3] += 0.25;
        _folder.Write("wrong.csv", Csv(c));

        Assert.DoesNotContain("digits", _folder.Ends(0, "verify a.csv a.csv c.csv --transpose-b"));
        _folder.Ends(1, "verify a.csv a.csv wrong.csv --transpose-b");
    }

    [Fact]
    public void Digits_never_explain_a_product_that_is_plainly_wrong()
    {
        var (a, b) = new Random(3).Operands(6, 4000, 6, RealData.Gaussian);
        _folder.Write("a.csv", Csv(a, "F1"));
        _folder.Write("b.csv", Csv(b, "F1"));
        _folder.Write("c.csv", Csv(Reals.Multiply(a, b).Map(entry => entry / 2), "F1"));

        Assert.Contains("too few digits", _folder.Ends(1, "verify a.csv b.csv c.csv"));
    }
}
