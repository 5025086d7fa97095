using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Certify.Core;

/// <summary>Every finite entry of a matrix that is not zero lies between 2^Least and 2^Most in magnitude.</summary>
internal readonly record struct ExponentRange(int Least, int Most)
{
    private const int EntriesPerPiece = 1 << 16;

    /// <summary>It reads doubles. Any other type is so much narrower that its own range will do.</summary>
    public static ExponentRange Of(in Matrix matrix, Execution execution)
    {
        if (matrix.Element.Format != NumberFormat.Double)
        {
            return matrix.Element.IsInteger ? new(0, matrix.Element.Width ?? matrix.MagnitudeBits(execution)) : new(-149, 128);
        }

        Matrix stored = matrix.Stored;
        int lines = stored.Layout.IsRepeated ? Math.Min(stored.Layout.Lines, 1) : stored.Layout.Lines;
        int perPiece = Math.Max(1, EntriesPerPiece / Math.Max(stored.Layout.LineLength, 1));
        var pieces = new (double Least, double Largest)[Sizes.DivideUp(lines, perPiece)];
        execution.Silently.For(
            pieces.Length,
            stored.Bytes,
            piece => pieces[piece] = OfLines(stored, piece * perPiece, Math.Min(perPiece, lines - (piece * perPiece))));

        double largest = pieces.Select(piece => piece.Largest).DefaultIfEmpty().Max();
        return largest == 0 ? default : new(Math.ILogB(pieces.Min(piece => piece.Least)), Math.ILogB(largest) + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Largest) OfLines(in Matrix matrix, int first, int count)
    {
        Vector<double> least = new(double.MaxValue), largest = default;
        for (int line = first; line < first + count; line++)
        {
            ReadOnlySpan<double> parts = matrix.Element.Parts == 2
                ? MemoryMarshal.Cast<Complex, double>(matrix.Storage.Line<Complex>(line))
                : matrix.Storage.Line<double>(line);
            for (int j = 0; j < parts.Length; j += Vector<double>.Count)
            {
                Vector<double> size = Vector.Abs(Coefficients.Load(parts, j));
                size &= Vector.IsFinite(size);
                least = Vector.MinNative(least, Vector.ConditionalSelect(Vector.IsZero(size), least, size));
                largest = Vector.MaxNative(largest, size);
            }
        }

        return Coefficients.AcrossLanes(least, largest);
    }
}
