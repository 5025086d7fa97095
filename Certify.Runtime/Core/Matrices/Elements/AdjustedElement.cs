using System.Numerics;

namespace Certify.Core;

/// <summary>
/// Reads a matrix through an <see cref="Adjustment"/>, so that every algorithm sees zero points and factors as part of the
/// entries. A slice knows where it lies in its storage, and so finds its own coefficients. Products with a few vectors read the
/// stored matrix instead, and adjust the vectors.
/// </summary>
internal sealed unsafe class AdjustedElement : ElementType, IIntegerElement
{
    private readonly ElementType _stored;

    /// <summary>Its rows are the lines of the storage.</summary>
    private readonly Adjustment _ofLines;
    private readonly Adjustment _ofLinesTransposed;
    private readonly Layout _whole;

    /// <param name="stored">The matrix that the adjustment fits.</param>
    /// <param name="adjustment">What is done to it.</param>
    /// <param name="isFloatingPoint">Whether it is read as floating-point numbers, even if it holds integers.</param>
    /// <param name="source">The caller's element type, if the stored matrix is a copy in another.</param>
    public AdjustedElement(in Matrix stored, Adjustment adjustment, bool isFloatingPoint, ElementType? source = null)
    {
        _stored = stored.Element;
        _whole = stored.Layout;
        _ofLines = _whole.IsColumnMajor ? adjustment.Transpose() : adjustment;
        _ofLinesTransposed = _ofLines.Transpose();
        Source = source ?? _stored;
        IsInteger = !isFloatingPoint;
        Format = isFloatingPoint ? Source.Format ?? NumberFormat.Double : null;
        Parts = adjustment.HasComplexFactors ? 2 : _stored.Parts;
        Width = isFloatingPoint ? null : adjustment.BitsOf(_stored.Width!.Value);
    }

    public override ElementType Source { get; }

    /// <summary>Whether its factors of 0 stand over infinities, so that they cannot be applied to the vectors instead.</summary>
    public bool IsReadEntryByEntry { get; init; }

    public override StoredElement InMemory => _stored.InMemory;

    public override Scaling Scaling => _ofLines.Scaling;

    public override string Name => Source.Name;

    public override int Size => _stored.Size;

    /// <summary>A part of the matrix as it is stored, its adjustment, and where in that the part starts.</summary>
    public (Matrix Stored, Adjustment Adjustment, int Row, int Column) Unwrap(in Matrix part)
    {
        int line = part.Layout.FirstLine - _whole.FirstLine;
        int position = part.Layout.FirstPosition - _whole.FirstPosition;
        return part.Layout.IsColumnMajor
            ? (part.ReadAs(_stored), _ofLinesTransposed, position, line)
            : (part.ReadAs(_stored), _ofLines, line, position);
    }

    public override EntryValue Read(in Matrix source, int row, int column)
    {
        var (stored, adjustment, firstRow, firstColumn) = Unwrap(source);
        EntryValue entry = adjustment.Apply(stored[row, column], firstRow + row, firstColumn + column);
        return IsInteger ? entry : (Complex)entry;
    }

    public int MagnitudeBits(in Matrix source) => _ofLines.BitsOf(source.ReadAs(_stored).DenseMagnitudeBits());

    public override bool Pack(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        var (stored, adjustment, row, column) = Unwrap(source);

        // Doubles adjust integers of this many bits exactly.
        int bits = Limbs.MaxBits - (IsInteger ? 1 + adjustment.FactorBits : 0);
        bool isOneLimb = !IsInteger || limbs.Count == 1;
        bool hasLongZeroPoints = adjustment.ZeroPoints is { IsInteger: true } zeroPoints && zeroPoints.Bits > bits;
        bool fitsDoubles = isOneLimb && bits > 0 && !hasLongZeroPoints;
        if (!fitsDoubles || !_stored.Pack(stored, new Limbs(_stored.Parts, bits), target, limbStride))
        {
            return PackOneByOne(source, limbs, target, limbStride);
        }

        bool allFit = true;
        for (int i = 0; i < source.Rows; i++)
        {
            Span<double> real = new(target[i], source.Columns);
            Span<double> imaginary = Parts == 2 ? new(target[i] + limbStride, source.Columns) : [];
            if (_stored.Parts == 1)
            {
                imaginary.Clear();
            }

            RowAdjusting.Apply(adjustment, row + i, column, real, imaginary);
            allFit &= !IsInteger || RowAdjusting.AllFit(real, limbs.Bits);
        }

        return allFit;
    }

    private bool PackOneByOne(in Matrix source, Limbs limbs, Panel target, nint limbStride)
    {
        for (int i = 0; i < source.Rows; i++)
        {
            for (int j = 0; j < source.Columns; j++)
            {
                EntryValue entry = Read(source, i, j);
                if (IsInteger)
                {
                    if (!WideElement<BigInteger>.Cut((BigInteger)entry, limbs, target[i] + j, limbStride))
                    {
                        return false;
                    }

                    continue;
                }

                target[i][j] = ((Complex)entry).Real;
                if (Parts == 2)
                {
                    target[i][limbStride + j] = ((Complex)entry).Imaginary;
                }
            }
        }

        return true;
    }
}
