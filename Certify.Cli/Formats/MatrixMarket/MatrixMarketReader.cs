using System.Globalization;
using System.Numerics;

namespace Certify.Cli;

/// <summary>Reads a Matrix Market file. Memory is taken as the entries come, and never on the header's word.</summary>
internal sealed class MatrixMarketReader(Source source)
{
    /// <summary>About what checking takes for each row and each column of a sparse matrix, however empty.</summary>
    private const int BytesPerLine = 64;

    private readonly NumberList _numbers = new();
    private readonly List<(int Row, int Column)> _places = [];
    private MatrixMarketBanner _banner = new(false, false, default, default);
    private long[] _shape = [];
    private long _line;

    public Tensor Read()
    {
        using IEnumerator<Line> lines = TextLines.Of(source).GetEnumerator();
        _banner = MatrixMarketBanner.Parse(lines.MoveNext() ? lines.Current : new Line(1, ""), source);
        _line = lines.Current.Number;
        long count = ReadSizes(NextFields(lines) ?? throw Error("the file ends before the line with its sizes"));
        while (NextFields(lines) is { } fields)
        {
            // Some programs put several entries of an array on a line.
            foreach (string[] entry in _banner.IsSparse ? [fields] : fields.Chunk(_banner.Parts))
            {
                if (_numbers.Count == count)
                {
                    throw Error($"there are more entries than the {count} that it declares");
                }

                ReadEntry(entry);
            }
        }

        if (_numbers.Count < count)
        {
            throw Error($"the file ends after {_numbers.Count} of its {count} entries. It is truncated, or its sizes are wrong");
        }

        _numbers.Finish(source.Name);
        Tensor tensor = _banner.IsSparse ? ToSparse() : ToDense();
        return tensor with { Digits = _banner.Kind <= NumberKind.Integer ? null : _numbers.Digits };
    }

    private BadInputException Error(string cause) => source.Error($"line {_line}", cause);

    private string[]? NextFields(IEnumerator<Line> lines)
    {
        while (lines.MoveNext())
        {
            _line = lines.Current.Number;
            string[] fields = lines.Current.Text.Split('%')[0].Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length > 0)
            {
                return fields;
            }
        }

        return null;
    }

    /// <returns>How many entries are to follow.</returns>
    private long ReadSizes(string[] fields)
    {
        int rank = _banner.Rank;
        if (fields.Length != rank + (_banner.IsSparse ? 1 : 0))
        {
            string sizes = rank == 1 ? "the length" : "the numbers of rows and columns";
            string entries = _banner.IsSparse ? " and the number of entries" : "";
            throw Error($"the line must give {sizes}{entries}, and has {fields.Length} fields");
        }

        _shape = [Whole(fields[0], 0, int.MaxValue, "a size"), rank == 1 ? 1 : Whole(fields[1], 0, int.MaxValue, "a size")];
        var (rows, columns) = (_shape[0], _shape[1]);
        if (_banner.Symmetry != Symmetry.General && rows != columns)
        {
            throw Error($"a matrix with a symmetry must be square, and this is {rows}×{columns}");
        }

        long count = _banner.IsSparse ? Whole(fields[^1], 0, long.MaxValue, "a number of entries") : _banner.Symmetry switch
        {
            Symmetry.General => rows * columns,
            Symmetry.SkewSymmetric => rows * (rows - 1) / 2,
            _ => rows * (rows + 1) / 2,
        };
        if (count > source.Bytes.Length)
        {
            throw Error($"it declares {count} entries in {source.Bytes.Length} bytes. It is truncated, or that is wrong");
        }

        return rows + columns > source.Bytes.Length && (rows + columns) * BytesPerLine > source.Workspace.MostUnpacked
            ? throw Error($"the lines of a {rows}×{columns} matrix would take {source.Workspace.Limit}")
            : count;
    }

    private long Whole(string field, long least, long most, string what)
    {
        BigInteger? value = null;
        if (long.TryParse(field, NumberStyles.None, CultureInfo.InvariantCulture, out long plain))
        {
            value = plain;
        }
        else if (Numeral.TryParse(field, out Numeral numeral))
        {
            value = numeral.Integer;
        }

        return value >= least && value <= most
            ? (long)value
            : throw Error($"{BadInputException.Quote(field)} is not {what} from {least} to {most}");
    }

    private void ReadEntry(string[] fields)
    {
        int indices = _banner.IsSparse ? _banner.Rank : 0;
        if (fields.Length != indices + _banner.Parts)
        {
            throw Error($"an entry of this matrix has {indices + _banner.Parts} fields, and this one has {fields.Length}");
        }

        if (indices > 0)
        {
            int row = (int)Whole(fields[0], 1, _shape[0], "a row") - 1;
            _places.Add((row, indices == 1 ? 0 : (int)Whole(fields[1], 1, _shape[1], "a column") - 1));
        }

        Numeral real = NumeralOf(_banner.Parts == 0 ? "1" : fields[indices]);
        if (_banner.Kind == NumberKind.Integer && real.Integer is null)
        {
            throw Error($"{BadInputException.Quote(fields[indices])} is not an integer, as the banner says that the entries are");
        }

        _numbers.Add(new Number(real, _banner.Parts == 2 ? NumeralOf(fields[^1]) : null), _line);
    }

    private Numeral NumeralOf(string field) =>
        Numeral.TryParse(field, out Numeral numeral) ? numeral : throw Error($"{BadInputException.Quote(field)} is not a number");

    /// <summary>The entry across the diagonal from one that was read.</summary>
    private EntryValue Mirrored(int index) => (_banner.Symmetry, _numbers.Kind) switch
    {
        (Symmetry.SkewSymmetric, NumberKind.Integer) => -(BigInteger)_numbers[index],
        (Symmetry.SkewSymmetric, _) => -(Complex)_numbers[index],
        (Symmetry.Hermitian, NumberKind.Complex) => Complex.Conjugate((Complex)_numbers[index]),
        _ => _numbers[index],
    };

    private SparseTensor ToSparse()
    {
        int read = _places.Count;
        int[] mirrored = _banner.Symmetry == Symmetry.General
            ? []
            : [.. Enumerable.Range(0, read).Where(index => _places[index].Row != _places[index].Column)];
        RefuseBothHalves(mirrored);
        _places.AddRange(Array.ConvertAll(mirrored, index => (_places[index].Column, _places[index].Row)));
        return SparseTensor.Of(source.Name, _shape, _places, _numbers.Kind, ValueAt);

        EntryValue ValueAt(int index) => index < read ? _numbers[index] : Mirrored(mirrored[index - read]);
    }

    /// <summary>Mirroring an entry that is given on both sides would double it.</summary>
    private void RefuseBothHalves(int[] offDiagonal)
    {
        (int Row, int Column)[] places = Array.ConvertAll(offDiagonal, index => _places[index]);
        HashSet<(int, int)> upper = [.. places.Where(at => at.Row < at.Column)];
        int twice = Array.FindIndex(places, at => upper.Contains((at.Column, at.Row)));
        if (twice >= 0)
        {
            throw source.Error(
                $"entry {places[twice].Row + 1} {places[twice].Column + 1}",
                "it is given on both sides of the diagonal, though the banner names a symmetry. Make that general, or drop one " +
                "half");
        }
    }

    private DenseTensor ToDense()
    {
        long count = _shape[0] * _shape[1];
        if (count > Array.MaxLength)
        {
            throw Error("the matrix is too large for text");
        }

        Func<int, EntryValue> valueAt = _banner.Symmetry == Symmetry.General ? index => _numbers[index] : FromLowerHalf;
        var values = ParsedValues.Of(_numbers.Kind, (int)count, valueAt);
        return DenseTensor.Contiguous(source.Name, _shape[.._banner.Rank], values, isFortranOrder: true);
    }

    /// <summary>That half was read column by column, without the diagonal if the matrix is skew.</summary>
    private EntryValue FromLowerHalf(int place)
    {
        long side = _shape[0];
        long skipped = _banner.Symmetry == Symmetry.SkewSymmetric ? 1 : 0;
        var (column, row) = Math.DivRem(place, side);
        var (low, high) = (Math.Min(row, column), Math.Max(row, column));
        if (high - low < skipped)
        {
            return 0;
        }

        long inEarlierColumns = (low * (side - skipped)) - (low * (low - 1) / 2);
        int index = (int)(inEarlierColumns + high - low - skipped);
        return row >= column ? _numbers[index] : Mirrored(index);
    }
}
