namespace Certify.Cli;

/// <summary>What an entry is. Each kind holds those before it.</summary>
internal enum NumberKind
{
    Boolean,
    Integer,
    Real,
    Complex,
}
