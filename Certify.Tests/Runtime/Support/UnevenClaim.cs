using System.Numerics;

namespace Certify.Tests.Runtime;

/// <summary>
/// A floating-point claim with every feature drawn at random: formats, zero points, factors, addends, a batch, sparse and
/// prepared operands, and lines and factors that are zero, tiny or huge. It uses only the public API.
/// </summary>
internal sealed class UnevenClaim
{
    private static readonly FloatFormat[] UsualFormats = [.. Formats.Stored, FloatFormat.Single, FloatFormat.Double];

    private readonly Random _random;
    private readonly (FloatFormat A, FloatFormat B, FloatFormat C) _formats;
    private readonly (bool A, bool B) _isSparse;
    private readonly double[,] _a, _b;
    private readonly int _zeroPoint;
    private readonly List<(bool IsFactor, double[,] Numbers)> _steps = [];
    private readonly CertifyOptions _options;
    private readonly bool _isPrepared;
    private readonly int _batches;
    private PreparedOperand _prepared;

    public UnevenClaim(Random random)
    {
        _random = random;
        (Rows, Inner, Columns) = (random.Next(4, 24), random.Pick(8, 33, 70), random.Pick(9, 24, 50, 90));

        // The default format stands for sbyte.
        FloatFormat operands = random.Next(4) == 0 ? FloatFormat.Default : random.Pick(UsualFormats);
        FloatFormat result = operands == FloatFormat.Default || random.Next(3) == 0 ? random.Pick(UsualFormats) : operands;
        _formats = (operands, random.Next(6) == 0 ? random.Pick(UsualFormats) : operands, result);
        _isSparse = (random.Next(6) == 0, random.Next(6) == 0);
        _batches = _isSparse.A ? 1 : random.Pick(1, 1, 1, 3);
        _isPrepared = random.Next(3) == 0;
        _zeroPoint = operands == FloatFormat.Default && !_isSparse.A ? random.Pick(0, 17) : 0;
        _a = Operand(_formats.A, Rows, _isSparse.A);
        _b = Operand(_formats.B, Columns, _isSparse.B).Transposed();
        DrawSteps();
        _options = new CertifyOptions
        {
            Algorithm = random.Pick(default, CheckAlgorithm.Checksum, _isPrepared ? default : CheckAlgorithm.Recompute),
            Rounding = random.Pick(RoundingModel.WorstCase, RoundingModel.WorstCase, RoundingModel.Typical),
            SumFormat = random.Pick(FloatFormat.Default, FloatFormat.Default, FloatFormat.Single),
            SecurityBits = random.Pick(0, 40),
        };
        Right = Result(Inner);
    }

    public int Rows { get; }

    public int Inner { get; }

    public int Columns { get; }

    /// <summary>The true result, rounded once.</summary>
    public double[,] Right { get; }

    /// <summary>Whether C's format can hold the true result.</summary>
    public bool Fits => Right.Cast<double>().All(entry => Math.Abs(entry) < Math.ScaleB(1, Formats.Exponents(_formats.C).Most));

    /// <summary>The result with only the first terms of each sum.</summary>
    public double[,] Result(int terms)
    {
        Dyadic[,] a = _a.Map(entry => (Dyadic)(entry - _zeroPoint)), b = _b.Map(entry => (Dyadic)entry);
        return Grid.Of(Rows, Columns, (i, j) =>
        {
            Dyadic sum = default;
            for (int l = 0; l < terms; l++)
            {
                sum += a[i, l] * b[l, j];
            }

            foreach (var (isFactor, numbers) in _steps)
            {
                sum = isFactor ? sum * At(numbers, i, j) : sum + At(numbers, i, j);
            }

            return Formats.Round(_formats.C, sum.ToDouble());
        });
    }

    /// <summary>Whether an entry is off by more than half of its size, and by more than C's format can excuse.</summary>
    public bool IsPlainlyWrong(double[,] claimed, int i, int j)
    {
        double error = Math.Abs(claimed[i, j] - Right[i, j]);
        return error > 0.6 * Math.Abs(Right[i, j])
            && error > Math.ScaleB(4, Formats.Exponents(_formats.C).Least)
            && Math.Log2(error) > Log2OfTermNorm(i, j) - 0.5;
    }

    /// <summary>Checks a batch of right results, the last of which is replaced.</summary>
    public Certificate Verify(double[,] claimed)
    {
        MatrixView a = View(_a, _formats.A, _isSparse.A, _batches);
        MatrixView b = View(_b, _formats.B, _isSparse.B, batches: 1);
        _prepared ??= _isPrepared ? MatMul.Prepare(b, _options) : null;
        ProductExpression claim = (_isPrepared ? MatMul.Of(a, _prepared) : MatMul.Of(a, b)).LeftZeroPoint(_zeroPoint);
        foreach (var (isFactor, numbers) in _steps)
        {
            claim = isFactor ? claim.Times(numbers) : claim.Plus(numbers);
        }

        double[][,] results = [.. Enumerable.Repeat(Right, _batches - 1), claimed];
        int[] shape = [_batches, Rows, Columns];
        return claim.Verify(Dense([.. results.SelectMany(result => result.Cast<double>())], _formats.C, shape), _options);
    }

    public override string ToString() =>
        $"{_batches}×{Rows}×{Inner}×{Columns} {_formats}, sparse {_isSparse}, prepared {_isPrepared}, {_options.Algorithm}, " +
        $"steps {string.Concat(_steps.Select(step => step.IsFactor ? '×' : '+'))}";

    private static double At(double[,] numbers, int i, int j) => numbers[i % numbers.GetLength(0), j % numbers.GetLength(1)];

    private static MatrixView View(double[,] entries, FloatFormat format, bool isSparse, int batches)
    {
        var (rows, columns) = (entries.GetLength(0), entries.GetLength(1));
        if (!isSparse)
        {
            double[] repeated = [.. Enumerable.Repeat(entries.Cast<double>(), batches).SelectMany(all => all)];
            return Dense(repeated, format, [batches, rows, columns]);
        }

        (int Row, int Column)[] places = [.. entries.Positions().Where(at => entries[at.Row, at.Column] != 0)];
        int[] starts = [.. Enumerable.Range(0, rows + 1).Select(row => places.Count(at => at.Row < row))];
        int[] indices = Array.ConvertAll(places, at => at.Column);
        double[] values = Array.ConvertAll(places, at => entries[at.Row, at.Column]);
        return Formats.Bits(format) switch
        {
            64 => Of<ulong>(),
            32 => Of<uint>(),
            16 => Of<ushort>(),
            _ => Of<sbyte>(),
        };

        MatrixView Of<T>()
            where T : IBinaryInteger<T> =>
            MatrixView.CompressedRows(rows, columns, starts, indices, Bits<T>(values, format)).As(format);
    }

    private static MatrixView Dense(double[] values, FloatFormat format, int[] shape)
    {
        return Formats.Bits(format) switch
        {
            64 => Of<ulong>(),
            32 => Of<uint>(),
            16 => Of<ushort>(),
            _ => Of<sbyte>(),
        };

        MatrixView Of<T>()
            where T : IBinaryInteger<T> => MatrixView.Strided(Bits<T>(values, format), [.. shape]).As(format);
    }

    private static T[] Bits<T>(double[] values, FloatFormat format)
        where T : IBinaryInteger<T> => Array.ConvertAll(
            values,
            value => format == FloatFormat.Default ? T.CreateChecked(value) : T.CreateTruncating(Formats.Encode(format, value)));

    /// <summary>Of the entry's terms, with its addends among them.</summary>
    private double Log2OfTermNorm(int i, int j)
    {
        Dyadic squares = default;
        for (int l = 0; l < Inner; l++)
        {
            Dyadic term = (Dyadic)(_a[i, l] - _zeroPoint) * _b[l, j];
            squares += term * term;
        }

        foreach (var (isFactor, numbers) in _steps)
        {
            Dyadic square = (Dyadic)At(numbers, i, j) * At(numbers, i, j);
            squares = isFactor ? squares * square : squares + square;
        }

        return squares.Log2 / 2;
    }

    /// <summary>Lines of k entries, each with a scale of its own.</summary>
    private double[,] Operand(FloatFormat format, int lines, bool isSparse)
    {
        double[] scales = Scales(lines, format);
        int full = _random.Next(lines);
        return Grid.Of(lines, Inner, (line, _) =>
        {
            double entry = isSparse && line != full && _random.Next(3) > 0 ? 0 : scales[line] * _random.Gaussian();
            return format == FloatFormat.Default ? Math.Clamp(Math.Round(40 * entry), -127, 127) : Formats.Round(format, entry);
        });
    }

    private void DrawSteps()
    {
        int integers = (_formats.A == FloatFormat.Default ? 1 : 0) + (_formats.B == FloatFormat.Default ? 1 : 0);
        _steps.AddRange(integers == 0 ? [] : [(true, new[,] { { Math.Pow(0.025, integers) } })]);
        for (int count = _random.Next(4); count > 0; count--)
        {
            FloatFormat range = _random.Pick(FloatFormat.Single, _formats.C, _formats.C);
            bool isFactor = _random.Next(2) == 0;
            var (rows, columns) = _random.Pick((1, Columns), (Rows, 1), isFactor ? (1, 1) : (Rows, Columns));
            double[] ofRows = Scales(rows, range), ofColumns = columns == 1 ? [1] : Scales(columns, range);
            _steps.Add((isFactor, Grid.Of(rows, columns, (i, j) => Math.Clamp(
                (isFactor ? 0.5 + _random.NextDouble() : _random.Gaussian()) * ofRows[i] * ofColumns[j], -1e307, 1e307))));
        }
    }

    /// <summary>Mostly 1. None, a few or many are zero, tiny or huge, anywhere in the range of a format.</summary>
    private double[] Scales(int count, FloatFormat format)
    {
        var (least, most) = format == FloatFormat.Default ? (-6, 4) : Formats.Exponents(format);
        double share = _random.Pick(0, 0, 0.1, 0.1, 0.5);
        return [.. Enumerable.Range(0, count).Select(_ => _random.NextDouble() >= share ? 1 : _random.Next(5) switch
        {
            0 => 0,
            1 => Math.ScaleB(1, _random.Next(0, most - 3)),
            _ => Math.ScaleB(1, _random.Next(least - 4, 0)),
        })];
    }
}
