namespace Certify.Tests.Runtime;

/// <summary>In the tests' own namespace it hides xunit's, so that only the driver runs them.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal class FactAttribute : Attribute
{
    public bool Explicit { get; set; }
}

internal sealed class TheoryAttribute : FactAttribute;
