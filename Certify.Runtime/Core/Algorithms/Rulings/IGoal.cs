namespace Certify.Core;

/// <summary>What a call wants done with the wrong entries of a product.</summary>
internal interface IGoal
{
    /// <summary>Whether it needs every wrong entry, so that each row is one more chance to miss.</summary>
    bool FindsAll { get; }

    Findings NewFindings(in Product product, CertifyOptions options);
}
