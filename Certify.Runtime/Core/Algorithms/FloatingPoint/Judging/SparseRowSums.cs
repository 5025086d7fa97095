using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Computes rows of a floating-point product where some matrix is sparse, in the time of their terms. An entry that is stored
/// twice gives two terms, as it does in a kernel.
/// </summary>
internal sealed class SparseRowSums(Product product, Execution execution)
{
    private const int Real = 0, Imaginary = 1, ClaimedReal = 2, ClaimedImaginary = 3, Magnitude = 4, Squares = 5, Addend = 6;
    private const int Products = 7;

    private readonly Product _product = product.ByRows(execution);
    private readonly ColumnSlots _slots = new(product.Columns);

    /// <summary>For each of the quantities above, its value in each slot.</summary>
    private readonly double[][] _sums = [.. Enumerable.Range(0, Products + 1).Select(_ => new double[16])];
    private Values _factors;
    private Values _entries;

    /// <summary>The entries of a row that have a term or a claim. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RecomputedRow Compute(int row)
    {
        Clear();
        StoredRow left = _product.A.Row(row);
        _factors.Load(left.Values);
        for (int position = 0; position < left.Count; position++)
        {
            if (left.TryGetColumn(position, out int l) && _factors[position] != 0)
            {
                AddTerms(_product.B.Row(l), _factors[position], isAddend: false);
            }
        }

        foreach (Matrix addend in _product.Addends)
        {
            AddTerms(addend.Row(row), 1, isAddend: true);
        }

        if (_product.C is { } c)
        {
            AddClaims(c.Row(row));
        }

        int count = _slots.Columns.Length;
        return new RecomputedRow
        {
            Real = _sums[Real].AsSpan(0, count),
            Imaginary = _sums[Imaginary].AsSpan(0, count),
            ClaimedReal = _sums[ClaimedReal].AsSpan(0, count),
            ClaimedImaginary = _sums[ClaimedImaginary].AsSpan(0, count),
            Magnitudes = _sums[Magnitude].AsSpan(0, count),
            Squares = _sums[Squares].AsSpan(0, count),
            Addends = _sums[Addend].AsSpan(0, count),
            Products = _sums[Products].AsSpan(0, count),
            Columns = _slots.Columns,
        };
    }

    /// <summary>Each of some entries of a row as a dense product of its own: a row of factors times a column.</summary>
    public Product[] EntriesOf(int row, int[] columns)
    {
        Clear();
        var terms = new List<(Complex Left, Complex Right)>[columns.Length];
        foreach (int column in columns)
        {
            terms[SlotOf(column)] = [];
        }

        StoredRow left = _product.A.Row(row);
        _factors.Load(left.Values);
        for (int position = 0; position < left.Count; position++)
        {
            if (left.TryGetColumn(position, out int l) && _factors[position] != 0)
            {
                CollectTerms(_product.B.Row(l), _factors[position], terms);
            }
        }

        return [.. columns.Zip(terms, EntryOf)];

        Product EntryOf(int column, List<(Complex Left, Complex Right)> factors) =>
            new(RowOf(factors.Select(term => term.Left)), RowOf(factors.Select(term => term.Right)).Transpose(), C: null)
            {
                Addends = Array.ConvertAll(_product.Addends, addend => RowOf([(Complex)addend[row, column]])),
            };
    }

    private Matrix RowOf(IEnumerable<Complex> entries)
    {
        bool isComplex = _product.Parts == 2;
        Array array = isComplex ? entries.ToArray() : entries.Select(entry => entry.Real).ToArray();
        return Matrix.OfRows([array], array.Length, Processor.Active.ElementOf(FloatFormat.Double, isComplex)!);
    }

    private void CollectTerms(StoredRow row, Complex factor, List<(Complex Left, Complex Right)>[] terms)
    {
        execution.ThrowIfCancelled();
        _entries.Load(row.Values);
        for (int position = 0; position < row.Count; position++)
        {
            if (row.TryGetColumn(position, out int column) && _slots.Find(column) is >= 0 and var slot)
            {
                terms[slot].Add((factor, _entries[position]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTerms(StoredRow row, Complex factor, bool isAddend)
    {
        execution.ThrowIfCancelled();
        _entries.Load(row.Values);
        for (int position = 0; position < row.Count; position++)
        {
            if (row.TryGetColumn(position, out int column))
            {
                int slot = SlotOf(column);
                Complex term = isAddend ? _entries[position] : factor * _entries[position];
                double size = RecomputedRow.SizeOf(factor) * RecomputedRow.SizeOf(_entries[position]);
                _sums[Real][slot] += term.Real;
                _sums[Imaginary][slot] += term.Imaginary;
                _sums[Magnitude][slot] += size;
                _sums[Squares][slot] += (term.Real * term.Real) + (term.Imaginary * term.Imaginary);
                _sums[Addend][slot] += isAddend ? size : 0;
                _sums[Products][slot] += isAddend ? 0 : 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddClaims(StoredRow row)
    {
        execution.ThrowIfCancelled();
        _entries.Load(row.Values);
        for (int position = 0; position < row.Count; position++)
        {
            if (row.TryGetColumn(position, out int column))
            {
                int slot = SlotOf(column);
                _sums[ClaimedReal][slot] += _entries[position].Real;
                _sums[ClaimedImaginary][slot] += _entries[position].Imaginary;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(int column)
    {
        int slot = _slots.SlotOf(column);
        if (slot == _sums[Real].Length)
        {
            Grow();
        }

        return slot;
    }

    private void Grow()
    {
        foreach (ref double[] sums in _sums.AsSpan())
        {
            Array.Resize(ref sums, (int)Math.Min(2L * sums.Length, _product.Columns));
        }
    }

    private void Clear()
    {
        foreach (double[] sums in _sums)
        {
            sums.AsSpan(0, _slots.Columns.Length).Clear();
        }

        _slots.Clear();
    }

    /// <summary>The stored entries of one row, as doubles.</summary>
    private struct Values
    {
        private double[]? _parts;
        private int _count;
        private bool _isComplex;

        public readonly Complex this[int position] => new(_parts![position], _isComplex ? _parts[_count + position] : 0);

        public unsafe void Load(in Matrix values)
        {
            (_count, _isComplex) = (values.Columns, values.Element.Parts == 2);
            int length = checked(values.Element.Parts * _count);
            _parts = _parts?.Length >= length ? _parts : new double[length];
            fixed (double* target = _parts)
            {
                values.Element.Pack(values, new Limbs(values.Element.Parts, 0), new Panel(target, 1), _count);
            }
        }
    }
}
