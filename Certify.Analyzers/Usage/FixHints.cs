namespace Certify.Analyzers.Usage;

/// <summary>The keys of the diagnostic properties that tell a code fix what to do.</summary>
internal static class FixHints
{
    /// <summary>Alternative lists of attribute arguments to set, one on each line.</summary>
    public const string SetArguments = nameof(SetArguments);

    /// <summary>The attribute argument to remove.</summary>
    public const string RemoveArgument = nameof(RemoveArgument);

    /// <summary>The documentation id of the method that would be checked if the generator wrote its body.</summary>
    public const string Method = nameof(Method);
}
