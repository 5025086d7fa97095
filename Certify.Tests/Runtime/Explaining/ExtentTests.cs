namespace Certify.Tests.Runtime;

public class ExtentTests
{
    public static TheoryData<string> Checks =>
        ["Checksum", "Freivalds", "Polynomial", "Sampled", "Recompute", "prepared", "float", "float recomputed",
            "float prepared", "Half", "bool"];

    [Theory]
    [MemberData(nameof(Checks))]
    public void The_ends_are_exact_and_the_map_leaves_nothing_out(string check) => Property.ForSeeds(8, random =>
    {
        var (m, n) = random.Pick((150, 170), (700, 20), (12, 900));
        var (top, left) = (random.Next(m / 2), random.Next(n / 2));
        var (bottom, right) = (random.Next(m / 2, m), random.Next(n / 2, n));
        double share = random.Pick(0.002, 0.05, 1);
        bool[,] isWrong =
            Grid.Of(m, n, (i, j) => i >= top && i <= bottom && j >= left && j <= right && random.NextDouble() < share);
        isWrong[top, random.Next(left, right)] = isWrong[bottom, left] = isWrong[random.Next(top, bottom), right] = true;

        Certificate rejection = Reject(check, isWrong, random);

        Assert.Matches($"rows {top}–{bottom} and (\\d+ of the )?columns {left}–{right}\\b", rejection.Diagnosis);
        Assert.DoesNotContain("elsewhere", rejection.Diagnosis);
        Assert.All(rejection.Mismatches, at => Assert.True(isWrong[at.Row, at.Column]));
        Assert.Distinct(rejection.Mismatches);
        string[] map = rejection.ErrorMap.Split('\n');
        Assert.Equal((Math.Min(m, 16), Math.Min(n, 32)), (map.Length, map[0].Length));
        HashSet<(int, int)> cells =
            [.. isWrong.Positions().Where(at => isWrong[at.Row, at.Column]).Select(at =>
                (at.Row * map.Length / m, at.Column * map[0].Length / n))];
        Assert.All(new bool[map.Length, map[0].Length].Positions(), cell =>
            Assert.NotEqual(cells.Contains(cell) ? '.' : '#', map[cell.Row][cell.Column]));
    });

    [Theory]
    [InlineData("Checksum", 70_000, 65_536, "The errors begin at row 65536, which is 2^16.")]
    [InlineData("float", 70_000, 65_535, "The errors begin at row 65535, which is 2^16 − 1.")]
    [InlineData("float", 3000, 1024, "The errors begin at row 1024, which is 2^10.")]
    [InlineData("Checksum", 3000, 1000, null)]
    [InlineData("Checksum", 70, 64, null)]
    public void A_boundary_at_a_power_of_two_is_pointed_out(string check, int rows, int firstWrong, string? expected)
    {
        string diagnosis = Reject(check, Grid.Of(rows, 12, (i, _) => i >= firstWrong), new Random(1)).Diagnosis;

        Assert.Contains($"rows {firstWrong}–{rows - 1} and columns 0–11", diagnosis);
        Assert.Equal(expected is not null,
            diagnosis.EndsWith($"{expected} That suggests an index overflow or a launch limit.", StringComparison.Ordinal));
    }

    [Fact]
    public void So_is_one_in_the_offset_into_C() => Assert.Contains(
        "The errors begin 2^16 entries into C.",
        Reject("Checksum", Grid.Of(300, 300, (i, j) => (300 * i) + j >= 1 << 16), new Random(1)).Diagnosis);

    private static Certificate Reject(string check, bool[,] isWrong, Random random)
    {
        var (m, n) = (isWrong.GetLength(0), isWrong.GetLength(1));
        int[,] a = random.Integers(m, 10, 5), b = random.Integers(10, n, 5);
        int[,] c = Grid.Of(m, n, (i, j) => Enumerable.Range(0, 10).Sum(l => a[i, l] * b[l, j])
            + (isWrong[i, j] ? (2 * random.Next(150, 400)) + 1 : 0));
        return check switch
        {
            "prepared" => MatMul.Prepare(b).Verify(a, c),
            "float" => MatMul.Verify(Singles(a), Singles(b), Singles(c), new() { Algorithm = CheckAlgorithm.Checksum }),
            "float recomputed" =>
                MatMul.Verify(Singles(a), Singles(b), Singles(c), new() { Algorithm = CheckAlgorithm.Recompute }),
            "float prepared" => MatMul.Prepare(Singles(b)).Verify(Singles(a), Singles(c)),
            "Half" => MatMul.Verify(a.Map(x => (Half)x), b.Map(x => (Half)x), c.Map(x => (Half)x)),
            "bool" => MatMul.Verify(
                a.Map(x => x > 2), b.Map(x => x > 2), Grid.Of(
                    m, n, (i, j) => isWrong[i, j] != Enumerable.Range(0, 10).Any(l => a[i, l] > 2 && b[l, j] > 2))),
            _ => MatMul.Verify(a, b, c, new() { Algorithm = Enum.Parse<CheckAlgorithm>(check) }),
        };

        static float[,] Singles(int[,] matrix) => matrix.Map(x => (float)x);
    }
}
