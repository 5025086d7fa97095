using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Computes rows of D where some matrix is sparse, in the time of their terms: row i of AB is the sum of the rows of B that row i
/// of A has entries for (Gustavson, 1978).
/// </summary>
internal abstract class SparseRows
{
    /// <summary>Two factors of this many bits, in 2^62 terms, fit 128 bits.</summary>
    private const int MostWordBits = 32;

    /// <param name="product">The claim. For <see cref="bool"/>, an entry that is not zero is true.</param>
    /// <param name="ring">Its arithmetic; null for or and and.</param>
    public static SparseRows Of(in Product product, Ring? ring, Execution execution)
    {
        Product byRows = product.ByRows(execution);
        bool fitsWords = product.A.Element.Width <= MostWordBits && product.B.Element.Width <= MostWordBits;
        return fitsWords && product.Terms().All(term => term.Matrix.Element.Width <= 2 * MostWordBits)
            ? new Sums<Int128>(byRows, ring, execution)
            : new Sums<BigInteger>(byRows, ring, execution);
    }

    /// <summary>The errors, by the order of the rows and then by column.</summary>
    public IEnumerable<Error> ErrorsIn(IReadOnlyList<int> rows)
    {
        var examined = new Coverage(rows.Count);
        for (int i = 0; i < rows.Count; i++)
        {
            foreach (Error error in ErrorsInRow(rows[i]))
            {
                yield return error;
            }

            examined.AddRows(i);
        }

        examined.RequireComplete();
    }

    public abstract List<Error> ErrorsInRow(int row);

    private sealed class Sums<T>(Product product, Ring? ring, Execution execution) : SparseRows
        where T : IBinaryInteger<T>
    {
        private const int PackedAtOnce = 256;

        private readonly ColumnSlots _slots = new(product.Columns);
        private (T True, T Claimed)[] _sums = new (T, T)[16];
        private T[] _factors = [];
        private T[] _entries = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override List<Error> ErrorsInRow(int row)
        {
            StoredRow left = product.A.Row(row);
            Load(left.Values, ref _factors);
            for (int position = 0; position < left.Count; position++)
            {
                if (left.TryGetColumn(position, out int l) && !T.IsZero(_factors[position]))
                {
                    Add(product.B.Row(l), _factors[position], isClaimed: false);
                }
            }

            foreach (Matrix addend in product.Addends)
            {
                Add(addend.Row(row), T.One, isClaimed: false);
            }

            if (product.C is { } c)
            {
                Add(c.Row(row), T.One, isClaimed: true);
            }

            List<Error> errors = [];
            for (int slot = 0; slot < _slots.Columns.Length; slot++)
            {
                var (sum, claimed) = _sums[slot];
                _sums[slot] = (T.Zero, T.Zero);
                if (sum != claimed && Difference(sum, claimed) is { IsZero: false } difference)
                {
                    errors.Add(new Error(row, _slots.Columns[slot], difference));
                }
            }

            _slots.Clear();
            errors.Sort((first, second) => first.Column.CompareTo(second.Column));
            return errors;
        }

        private static unsafe void Load(in Matrix values, ref T[] target)
        {
            target = target.Length < values.Columns ? new T[values.Columns] : target;
            double* packed = stackalloc double[Math.Min(values.Columns, PackedAtOnce) + 1];
            for (int first = 0, count; first < values.Columns; first += count)
            {
                count = Math.Min(PackedAtOnce, values.Columns - first);
                bool isPacked = values.Element.IsInteger
                    && values.Element.Pack(
                        values.Slice(0, first, 1, count), new Limbs(1, Limbs.MaxBits), new Panel(packed, 1), 0);
                for (int j = 0; j < count; j++)
                {
                    target[first + j] = isPacked
                        ? T.CreateTruncating((long)packed[j])
                        : T.CreateChecked(IntegerProducts.AsPacked(values, 0, first + j));
                }
            }
        }

        private BigInteger Difference(T sum, T claimed) =>
            ring is null ? T.Sign(sum) - T.Sign(claimed) : ring.Canonical(BigInteger.CreateChecked(sum - claimed));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Add(StoredRow row, T factor, bool isClaimed)
        {
            execution.ThrowIfCancelled();
            Load(row.Values, ref _entries);
            for (int position = 0; position < row.Count; position++)
            {
                if (!row.TryGetColumn(position, out int column) || T.IsZero(_entries[position]))
                {
                    continue;
                }

                int slot = _slots.SlotOf(column);
                if (slot == _sums.Length)
                {
                    Array.Resize(ref _sums, (int)Math.Min(2L * slot, product.Columns));
                }

                ref T sum = ref isClaimed ? ref _sums[slot].Claimed : ref _sums[slot].True;
                sum += factor * _entries[position];
            }
        }
    }
}
