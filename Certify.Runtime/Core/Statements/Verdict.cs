namespace Certify;

/// <summary>How a check ended.</summary>
public enum Verdict
{
    /// <summary>C is not AB, and <see cref="Certificate.Mismatches"/> names wrong entries. C was not changed.</summary>
    Rejected = 0,

    /// <summary>C passed the check as it was given.</summary>
    Verified = 1,

    /// <summary>C had wrong entries. They were repaired, and the result passed the check.</summary>
    Corrected = 2,
}
