using System.Numerics;
using System.Runtime.CompilerServices;

namespace Certify.Core;

/// <summary>
/// Compares recomputed floating-point entries with the claimed ones a vector at a time, while all are plainly right.
/// </summary>
internal struct PlainComparison
{
    /// <summary>With norms within this and its inverse, the squares of entries and errors stay in range.</summary>
    private const double Extreme = 1e60;

    private Vector<double> _values;
    private Vector<double> _magnitudes;
    private Vector<double> _errors;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(in Envelope envelope, Vector<double> sum, Vector<double> claimed, Vector<double> magnitude)
    {
        Vector<double> difference = Vector.Abs(sum - claimed);
        _values += sum * sum;
        _magnitudes += magnitude * magnitude;
        _errors += difference * difference;
        return envelope.PlainlyAccepts(difference, Vector.Abs(sum), magnitude);
    }

    /// <returns>Null if the numbers are so extreme that the error could not be measured.</returns>
    public readonly Guarantee? ToGuarantee(in Envelope envelope, in NormRange rows, in NormRange columns, double entries)
    {
        double magnitudes = Math.Sqrt(Vector.Sum(_magnitudes));
        if (!IsOrdinary(rows) || !IsOrdinary(columns) || !double.IsFinite(magnitudes))
        {
            return null;
        }

        var tally = new ErrorTally(rows, columns);
        tally.AddEntries(entries, Math.Sqrt(Vector.Sum(_values)), magnitudes);
        tally.AddError(Math.Sqrt(Vector.Sum(_errors)));
        return FloatingPointCheck.RecomputeGuarantee(envelope, rows, columns, tally, isRepaired: false);
    }

    private static bool IsOrdinary(in NormRange norms) => norms is { Least: >= 1 / Extreme, Largest: <= Extreme };
}
