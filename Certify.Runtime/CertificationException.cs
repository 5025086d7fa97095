namespace Certify;

/// <summary>A method marked <c>[CertifiedMatMul]</c> gave a wrong product.</summary>
public sealed class CertificationException : Exception
{
    /// <summary>Creates an exception whose message is the certificate's text.</summary>
    /// <param name="certificate">The rejection.</param>
    public CertificationException(Certificate certificate)
        : base((certificate ?? throw new ArgumentNullException(nameof(certificate))).ToString()) => Certificate = certificate;

    /// <summary>The rejection, with the entries that are wrong.</summary>
    public Certificate Certificate { get; }
}
