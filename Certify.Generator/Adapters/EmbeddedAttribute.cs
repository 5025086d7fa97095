namespace Microsoft.CodeAnalysis
{
    // Hides the adapters from other assemblies, whose own would clash with them under InternalsVisibleTo.
    internal sealed partial class EmbeddedAttribute : global::System.Attribute
    {
    }
}
