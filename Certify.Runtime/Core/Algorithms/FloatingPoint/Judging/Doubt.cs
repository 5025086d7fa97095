using System.Numerics;

namespace Certify.Core;

/// <summary>An entry of C that is not plainly right.</summary>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column.</param>
/// <param name="Claimed">What C holds.</param>
/// <param name="Magnitude">M, summed in doubles.</param>
/// <param name="Addend">The size of its addend.</param>
/// <param name="Difference">How far it is from its sum in doubles.</param>
internal readonly record struct Doubt(int Row, int Column, Complex Claimed, double Magnitude, double Addend, double Difference)
{
    /// <summary>How many products its sum has, if a matrix is sparse.</summary>
    public int? Products { get; init; }

    /// <summary>Whether its sums may have overflowed, or its allowance could.</summary>
    public bool IsHuge => !(Magnitude < 1e250);
}
