namespace Certify.Core;

/// <summary>Finds where a sparse vector is not zero from its power sums S_e = Σ y_j·x_j^e, with x_j = j + 1.</summary>
internal static class BerlekampMassey
{
    /// <summary>
    /// The positions below <paramref name="length"/> at which y is not zero, if there are at most half as many as sums.
    /// Otherwise the answer is empty or wrong, so the caller must test it.
    /// </summary>
    public static List<int> Locate(FiniteField field, ReadOnlySpan<ulong> sums, int length, Execution execution = default)
    {
        ReadOnlySpan<ulong> locator = ShortestRecurrence(field, sums, execution);
        int degree = locator.Length - 1;
        List<int> positions = [];
        if (2 * degree > sums.Length)
        {
            return positions;
        }

        // The x_j are the roots of x^L + c_1·x^(L−1) + … + c_L. They add up to −c_1, which gives the last one for free.
        ulong last = degree == 0 ? 0 : field.Subtract(0, locator[1]);
        for (int position = 0; position < length && positions.Count < degree - 1; position++)
        {
            execution.ThrowIfCancelled();
            ulong point = (ulong)position + 1;
            ulong value = field.Add(point, locator[1]);
            foreach (ulong coefficient in locator[2..])
            {
                value = field.Add(field.Multiply(value, point), coefficient);
            }

            if (value == 0)
            {
                positions.Add(position);
                last = field.Subtract(last, point);
            }
        }

        bool isLastInRange = last >= 1 && last <= (ulong)length;
        return positions.Count == degree - 1 && isLastInRange ? [.. positions, (int)last - 1] : [];
    }

    /// <summary>1, c_1 … c_L for the least L with S_e + c_1·S_(e−1) + … + c_L·S_(e−L) = 0 throughout (Massey, 1969).</summary>
    private static Span<ulong> ShortestRecurrence(FiniteField field, ReadOnlySpan<ulong> sums, Execution execution)
    {
        ulong[] current = new ulong[sums.Length + 1];
        ulong[] previous = new ulong[sums.Length + 1];
        current[0] = 1;
        previous[0] = 1;
        ulong previousInverse = 1;
        int order = 0;
        for (int e = 0, gap = 1; e < sums.Length; e++, gap++)
        {
            execution.ThrowIfCancelled();
            ulong discrepancy = 0;
            for (int i = 0; i <= order; i++)
            {
                discrepancy = field.Add(discrepancy, field.Multiply(current[i], sums[e - i]));
            }

            if (discrepancy == 0)
            {
                continue;
            }

            ulong[] before = [.. current];
            ulong factor = field.Multiply(discrepancy, previousInverse);
            for (int i = gap; i < current.Length; i++)
            {
                current[i] = field.Subtract(current[i], field.Multiply(factor, previous[i - gap]));
            }

            if (2 * order <= e)
            {
                order = e + 1 - order;
                previous = before;
                previousInverse = field.Invert(discrepancy);
                gap = 0;
            }
        }

        return current.AsSpan(0, order + 1);
    }
}
