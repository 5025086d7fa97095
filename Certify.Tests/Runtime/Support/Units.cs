namespace Certify.Tests.Runtime;

/// <summary>The formats' constants, written out apart from the library's own.</summary>
internal static class Units
{
    public const FloatFormat F64 = FloatFormat.Double, F32 = FloatFormat.Single, F16 = FloatFormat.Half;

    /// <summary>Their unit roundoffs.</summary>
    public const double U64 = 1.0 / (1L << 53), U32 = 1.0 / (1 << 24), U16 = 1.0 / (1 << 11);

    /// <summary>The smallest normal number of Half.</summary>
    public const double Normal16 = 1.0 / (1 << 14);
}
