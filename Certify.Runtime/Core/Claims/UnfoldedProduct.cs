namespace Certify.Core;

/// <summary>The matrices of a product before its factors are folded into them.</summary>
internal sealed record UnfoldedProduct(UnfoldedMatrix A, UnfoldedMatrix B, UnfoldedMatrix[] Addends)
{
    /// <summary>Normal doubles reach 2^±this, with a little to spare for complex numbers.</summary>
    private const int MostBits = 1020;

    /// <summary>Whether folding would overflow, or would lose to underflow what another number then makes large again.</summary>
    /// <param name="prepared">The range of B's entries, if it is known.</param>
    public bool LosesInFolding(Func<ExponentRange>? prepared, Execution execution)
    {
        Lazy<ExponentRange> left = new(() => ReachOf(A));
        Lazy<ExponentRange> right = new(() => prepared is null ? ReachOf(B) : B.Reach(prepared()));
        return Loses(A, () => left.Value, () => right.Value.Most)
            || Loses(B, () => right.Value, () => left.Value.Most)
            || Array.Exists(Addends, addend => Loses(addend, () => ReachOf(addend), () => 0));

        ExponentRange ReachOf(UnfoldedMatrix matrix) => matrix.Reach(ExponentRange.Of(matrix.Stored, execution));
    }

    /// <param name="reach">Its <see cref="UnfoldedMatrix.Reach"/>. That may take a read of the matrix.</param>
    /// <param name="otherBits">Those of the largest number that it is multiplied by.</param>
    private static bool Loses(UnfoldedMatrix matrix, Func<ExponentRange> reach, Func<int> otherBits)
    {
        if (!matrix.HasFactors)
        {
            return false;
        }

        var (least, most) = reach();
        return matrix.HasExtremeFactors(MostBits)
            || most > MostBits
            || (least < -MostBits && matrix.GrowthBits + otherBits() > UnderflowBounds.MostBitsBesideFolding);
    }
}
