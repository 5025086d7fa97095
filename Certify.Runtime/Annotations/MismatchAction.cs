namespace Certify;

/// <summary>What a call to a method with <see cref="CertifiedMatMulAttribute"/> does when the product is wrong.</summary>
public enum MismatchAction
{
    /// <summary>Throws a <see cref="CertificationException"/>.</summary>
    Throw,

    /// <summary>
    /// Repairs the product in place and reports the repair, as <see cref="Report"/> does. Throws a
    /// <see cref="CertificationException"/> if a true entry does not fit the result's element type.
    /// </summary>
    Correct,

    /// <summary>
    /// Returns the wrong product as it is, and writes a line about it to <see cref="System.Diagnostics.Trace"/>. Like every
    /// check, it also shows in the meter and the activity source named <c>Certify</c>.
    /// </summary>
    Report,
}
