namespace Certify.Core;

/// <summary>
/// How large an entry c = Σ p_l and its terms are. An addend is one of the terms, and a complex number measures |re| + |im|.
/// </summary>
/// <param name="Value">|c|.</param>
/// <param name="Magnitude">M = Σ|p_l|.</param>
/// <param name="TermNorm">√Σp_l².</param>
/// <param name="Addend">The addends' share of M.</param>
internal readonly record struct EntrySizes(double Value, double Magnitude, double TermNorm, double Addend = 0)
{
    /// <summary>√(c² + Σp_l²): the entry itself where its terms agree in sign, and a typical one where they cancel.</summary>
    public double Size => double.Hypot(Value, TermNorm);
}

/// <summary>What a kernel may lose in one entry that its <see cref="EntrySizes"/> do not tell, but only its terms.</summary>
/// <param name="Flushed">What underflow in its operands and terms changes it by.</param>
/// <param name="Narrowing">What rounding or cutting the operands to their stated format changes the entry by.</param>
/// <param name="Drift">The largest error of a partial sum in a plain loop.</param>
/// <param name="Uncertain">The absolute part of the stated uncertainty.</param>
internal readonly record struct Losses(double Flushed, double Narrowing, double Drift, double Uncertain);
