namespace Certify.Core;

/// <summary>
/// Where a view's entries lie. Storage is a sequence of <em>lines</em>: the view's rows, or its columns when
/// <see cref="IsColumnMajor"/>. Slicing and transposing change only this value, never the storage.
/// </summary>
internal readonly record struct Layout(
    int Lines, int LineLength, int Stride, bool IsColumnMajor = false, int FirstLine = 0, int FirstPosition = 0)
{
    /// <summary>The distance between two entries of a line. Kernels read only lines where it is 1.</summary>
    public int Step { get; init; } = 1;

    /// <summary>Whether all lines are the same memory.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>Whether its lines are contiguous, and follow each other without overlapping.</summary>
    public bool IsOrdered => Step == 1 && Stride >= LineLength;

    public int Rows => IsColumnMajor ? LineLength : Lines;

    public int Columns => IsColumnMajor ? Lines : LineLength;

    /// <summary>Lays a matrix over a span, after proving that every entry falls inside it.</summary>
    public static Layout Over(int spanLength, int rows, int columns, int? stride, bool columnMajor)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        var (lines, length) = columnMajor ? (columns, rows) : (rows, columns);
        int step = stride ?? length;
        if (step < length)
        {
            throw new ArgumentOutOfRangeException(
                nameof(stride), step, $"A {Describe()} needs a stride of at least {length}.");
        }

        long needed = lines == 0 || length == 0 ? 0 : ((long)(lines - 1) * step) + length;
        if (needed > spanLength)
        {
#pragma warning disable CA2208 // It is the public factory's parameter.
            throw new ArgumentException(
                $"A {Describe()} with stride {step} needs {needed} elements, but the span has {spanLength}.", "span");
#pragma warning restore CA2208
        }

        return new Layout(lines, length, step, columnMajor);

        string Describe() => $"{rows}×{columns} {(columnMajor ? "column" : "row")}-major matrix";
    }

    /// <summary>The layout of a jagged array, whose rows must all be present and equally long.</summary>
    public static Layout Over(Array?[] rows, string name)
    {
        int columns = rows.Length == 0 ? 0 : rows[0]?.Length ?? 0;
        for (int i = 0; i < rows.Length; i++)
        {
            Array row = rows[i] ?? throw new ArgumentException($"Row {i} of the {rows.Length} rows of {name} is null.", name);
            if (row.Length != columns)
            {
                throw new ArgumentException(
                    $"The rows of {name} are ragged: row 0 makes it {rows.Length}×{columns}, but row {i} has {row.Length} " +
                    "entries.",
                    name);
            }
        }

        return new Layout(rows.Length, columns, Stride: 0);
    }

    /// <summary>The layout of any two strides. One that is never taken is 0.</summary>
    public static Layout Strided(int rows, int columns, int rowStride, int columnStride)
    {
        bool hasContiguousRows = columnStride == 1 || columns <= 1;
        bool isColumnMajor = !hasContiguousRows && (rowStride == 1 || rows <= 1 || columnStride == 0);
        var (lines, length) = isColumnMajor ? (columns, rows) : (rows, columns);
        var (stride, step) = isColumnMajor ? (columnStride, rowStride) : (rowStride, columnStride);
        return new Layout(lines, length, lines <= 1 ? length : stride, isColumnMajor)
        {
            Step = length <= 1 || lines == 0 ? 1 : step,
            IsRepeated = stride == 0 && lines > 1 && length > 0,
        };
    }

    /// <summary>The same strided matrix with its lines taken the other way.</summary>
    public Layout Across() => new(LineLength, Lines, Step, !IsColumnMajor, FirstPosition, FirstLine) { Step = Stride };

    public Layout Transpose() => this with { IsColumnMajor = !IsColumnMajor };

    public Layout Slice(int row, int column, int rows, int columns)
    {
        if ((row | column | rows | columns) < 0 || rows > Rows - row || columns > Columns - column)
        {
            ThrowOutside(row, column, rows, columns);
        }

        var (line, position) = IsColumnMajor ? (column, row) : (row, column);
        return this with
        {
            Lines = IsColumnMajor ? columns : rows,
            LineLength = IsColumnMajor ? rows : columns,
            FirstLine = FirstLine + line,
            FirstPosition = FirstPosition + position,
        };
    }

    public override string ToString() => $"{Rows}×{Columns}";

    private void ThrowOutside(int row, int column, int rows, int columns)
    {
        string name = (row, column, rows) switch
        {
            _ when row < 0 || row >= Rows => nameof(row),
            _ when column < 0 || column >= Columns => nameof(column),
            _ when rows < 0 || rows > Rows - row => nameof(rows),
            _ => nameof(columns),
        };
        throw new ArgumentOutOfRangeException(
            name, $"A {rows}×{columns} block at [{row}, {column}] does not lie inside a {this} matrix.");
    }
}
