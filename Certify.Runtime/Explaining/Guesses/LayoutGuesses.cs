using Certify.Checking;
using Certify.Core;

namespace Certify.Explaining;

/// <summary>The kernel takes a matrix to lie in memory in another way than its view says.</summary>
internal static class LayoutGuesses
{
    /// <summary>For the choice among a few strides.</summary>
    private const int StrideBits = 3;

    public static IEnumerable<Guess> Of(CauseSearch search) =>
        Transpositions(search).Concat(OtherOrders(search)).Concat(Strides(search));

    private static IEnumerable<Guess> Transpositions(CauseSearch search)
    {
        var (a, b, c) = Matrices(search);
        Advice advice = search.Advice;
        if (IsSquare(c))
        {
            Func<Spot, (int, int)?> mirrored = spot => (spot.Column, spot.Row);
            yield return Misread(search, "Transposed result", "C is (AB)ᵀ", a, b, c.Transpose(), mirrored) with
            {
                Hint = "It was written by columns and read by rows, or the other way round.",
                Advice = advice.Either("pass the transposed view of c", "switch ColumnMajor, TransposeLeft and TransposeRight"),
            };
        }

        if (IsSquare(a))
        {
            yield return Misread(search, "Transposed operand", "C is AᵀB", a.Transpose(), b, c) with
            {
                Brief = "A",
                Hint = HintFor("A"),
                Advice = advice.Either("pass the transposed view of a", "switch TransposeLeft"),
            };
        }

        if (IsSquare(b))
        {
            yield return Misread(search, "Transposed operand", "C is ABᵀ", a, b.Transpose(), c) with
            {
                Brief = "B",
                Hint = HintFor("B"),
                Advice = advice.Either("pass the transposed view of b", "switch TransposeRight"),
            };
        }

        if (IsSquare(a) && IsSquare(b))
        {
            yield return Misread(search, "Swapped operands", "C is BA", b, a, c) with
            {
                Hint = "A column-major routine does that when it is given row-major matrices.",
                Advice = advice.Either("swap a and b", "switch ColumnMajor, or swap Left and Right"),
            };
            yield return Misread(search, "Transposed operands", "C is AᵀBᵀ", a.Transpose(), b.Transpose(), c) with
            {
                Hint = "Both were read by columns instead of rows, or the other way round.",
                Advice = advice.Either("pass the transposed views of a and b", "switch TransposeLeft and TransposeRight"),
            };
        }
    }

    /// <summary>The same mistakes where a matrix is not square, and so comes out scrambled.</summary>
    private static IEnumerable<Guess> OtherOrders(CauseSearch search)
    {
        var (a, b, c) = Matrices(search);
        (bool A, bool B, bool C, string Names, string Properties)[] mistakes =
        [
            (true, false, false, "A", "TransposeLeft"),
            (false, true, false, "B", "TransposeRight"),
            (true, true, false, "A and B", "TransposeLeft and TransposeRight"),
            (false, false, true, "C", "ColumnMajor, TransposeLeft and TransposeRight"),
            (true, true, true, "A, B and C", "ColumnMajor"),
        ];
        foreach (var mistake in mistakes)
        {
            bool isNew = (mistake.A && !IsSquare(a)) || (mistake.B && !IsSquare(b)) || (mistake.C && !IsSquare(c));
            if (!isNew || Turned(a, mistake.A) is not { } left || Turned(b, mistake.B) is not { } right
                || Turned(c, mistake.C) is not { } result)
            {
                continue;
            }

            Matrix named = mistake switch
            {
                { A: true } => a,
                { B: true } => b,
                _ => c,
            };
            bool isByColumns = named.Layout.IsColumnMajor;
            var (taken, viewed) = isByColumns ? ("rows", "columns") : ("columns", "rows");
            string finding =
                $"C is what results when the kernel takes {mistake.Names} to be stored by {taken}, and not by {viewed}";
            Func<Spot, (int, int)?>? originOf = mistake.C ? spot => OriginOf(spot, c, result) : null;
            yield return Misread(search, "Wrong layout", finding, left, right, result, originOf) with
            {
                Brief = mistake.Names,
                Advice = search.Advice.Either(
                    $"view that memory with MatrixView.{(isByColumns ? "RowMajor" : "ColumnMajor")}",
                    $"switch {mistake.Properties}"),
            };
        }

        static Matrix? Turned(in Matrix matrix, bool isMistaken) => isMistaken ? InOtherOrder(matrix) : matrix;
    }

    private static IEnumerable<Guess> Strides(CauseSearch search)
    {
        var (a, b, c) = Matrices(search);
        ErrorSurvey survey = search.Evidence.Survey;
        int[] usual = [a.Rows, a.Columns, b.Columns, a.Layout.Stride, b.Layout.Stride, c.Layout.Stride];

        // A stride does not move the first line, and an operand's lines must all be there if the sums run across them.
        foreach (var (stride, left) in Restrided(a, usual).Where(_ => a.Layout.IsColumnMajor || survey.Rows.Min > 0))
        {
            if (left.Columns == a.Columns && (left.Rows == a.Rows || search.Failed.Steps.Length == 0))
            {
                yield return Stride(search, "A", a, stride, left, b, c.Slice(0, 0, left.Rows, c.Columns));
            }
        }

        foreach (var (stride, right) in Restrided(b, usual).Where(_ => !b.Layout.IsColumnMajor || survey.Columns.Min > 0))
        {
            if (right.Rows == b.Rows && (right.Columns == b.Columns || search.Failed.Steps.Length == 0))
            {
                yield return Stride(search, "B", b, stride, a, right, c.Slice(0, 0, c.Rows, right.Columns));
            }
        }

        foreach (var (stride, result) in Restrided(c, usual))
        {
            // Under too short a stride, each line overwrites the end of the one before.
            Matrix kept = result.WithLayout(result.Layout with { LineLength = Math.Min(stride, result.Layout.LineLength) });
            Product claim = search.Product.Slice(new Block(0, 0, kept.Rows, kept.Columns)) with { C = kept };
            yield return Worded(
                search.Claiming("Wrong stride", "", claim, spot => OriginOf(spot, c, kept)), "C", c, stride, search);
        }
    }

    private static Guess Stride(CauseSearch search, string name, in Matrix viewed, int stride, Matrix a, Matrix b, Matrix c) =>
        Worded(Misread(search, "Wrong stride", "", a, b, c), name, viewed, stride, search);

    private static Guess Worded(Guess guess, string name, in Matrix viewed, int stride, CauseSearch search) => guess with
    {
        Finding = $"C is what results when the kernel takes the {(viewed.Layout.IsColumnMajor ? "columns" : "rows")} of {name} " +
            $"to start {stride} entries apart, and not {viewed.Layout.Stride}",
        Brief = $"{stride} for {name}",
        Bits = StrideBits,
        Hint = "Check which dimension or leading dimension it uses.",
        Advice = search.Advice.Either(
            $"view {name} with a stride of {stride}",
            $"pass that stride as a parameter ld{name.ToLowerInvariant()}, which needs no setting"),
    };

    private static Guess Misread(
        CauseSearch search, string title, string finding, Matrix a, Matrix b, Matrix c, Func<Spot, (int, int)?>? originOf = null)
    {
        FailedClaim failed = search.Failed;
        return search.Claiming(title, finding, failed.Restate(new Product(a, b, c), failed.Steps), originOf);
    }

    private static (Matrix A, Matrix B, Matrix C) Matrices(CauseSearch search)
    {
        Product stored = search.Failed.Stored;
        return (stored.A, stored.B, stored.C!.Value);
    }

    private static string HintFor(string name) => $"Check the layout of {name} and the order of its indices.";

    private static bool IsSquare(in Matrix matrix) => matrix.Rows == matrix.Columns;

    private static bool IsOneBuffer(in Matrix matrix) =>
        matrix is { IsSparse: false, Layout: { IsOrdered: true, Lines: > 1 } } && matrix.Storage.Jagged is null;

    /// <summary>The same memory, from the first entry on, in another layout.</summary>
    private static Matrix Relaid(in Matrix matrix, Layout layout) =>
        matrix.ShiftedBy(((long)matrix.Layout.FirstLine * matrix.Layout.Stride) + matrix.Layout.FirstPosition).WithLayout(layout);

    /// <returns>Null if the matrix is neither square nor contiguous.</returns>
    private static Matrix? InOtherOrder(in Matrix matrix)
    {
        Layout layout = matrix.Layout;
        if (IsSquare(matrix))
        {
            return matrix.Transpose();
        }

        if (Math.Min(layout.Lines, layout.LineLength) == 1)
        {
            return matrix;
        }

        return IsOneBuffer(matrix) && layout.Stride == layout.LineLength
            ? Relaid(matrix, new Layout(layout.LineLength, layout.Lines, layout.Lines, !layout.IsColumnMajor))
            : null;
    }

    /// <summary>Under each other stride, the lines that end within the memory of the view.</summary>
    private static IEnumerable<(int Stride, Matrix Lines)> Restrided(Matrix matrix, int[] usual)
    {
        if (!IsOneBuffer(matrix))
        {
            yield break;
        }

        Layout layout = matrix.Layout;
        long length = layout.LineLength;
        long lastStart = (layout.Lines - 1L) * layout.Stride;
        long[] strides = [.. usual, length - 1, length + 1, (length + 3) & -4, (length + 7) & -8, (length + 15) & -16];
        long most = Math.Min(lastStart, int.MaxValue);
        foreach (long stride in strides.Distinct().Where(stride => stride > 0 && stride <= most && stride != layout.Stride))
        {
            int lines = (int)Math.Min(layout.Lines, (lastStart / stride) + 1);
            yield return ((int)stride, Relaid(matrix, new Layout(lines, layout.LineLength, (int)stride, layout.IsColumnMajor)));
        }
    }

    /// <summary>The entry that a kernel writes to the memory of a spot if it has another layout in mind.</summary>
    private static (int Row, int Column)? OriginOf(Spot spot, in Matrix viewed, in Matrix written)
    {
        if (IsSquare(viewed) && viewed.Layout.IsColumnMajor != written.Layout.IsColumnMajor)
        {
            return (spot.Column, spot.Row);
        }

        if (viewed.Layout == written.Layout)
        {
            return (spot.Row, spot.Column);
        }

        var (line, position) = viewed.Layout.IsColumnMajor ? (spot.Column, spot.Row) : (spot.Row, spot.Column);
        var (itsLine, itsPosition) = Math.DivRem(((long)line * viewed.Layout.Stride) + position, written.Layout.Stride);
        if (itsLine >= written.Layout.Lines || itsPosition >= written.Layout.LineLength)
        {
            return null;
        }

        return written.Layout.IsColumnMajor ? ((int)itsPosition, (int)itsLine) : ((int)itsLine, (int)itsPosition);
    }
}
