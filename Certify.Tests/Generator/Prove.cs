namespace Certify.Tests.Generator;

/// <summary>What the tests prove of a program. Each first proves that it builds without a warning.</summary>
internal static class Prove
{
    /// <summary>Members of <c>static partial class K</c>.</summary>
    public static string InK(string members) => $"static partial class K\n{{\n{members}\n}}";

    /// <summary>
    /// The statements pass with a right kernel and throw a <see cref="CertificationException"/> with a wrong one.
    /// </summary>
    public static Task Catches(string declarations, string statements) => Catches(new TestProject(declarations, statements));

    /// <inheritdoc cref="Catches(string, string)"/>
    public static async Task Catches(TestProject project) =>
        await (await project.CompileAsync()).AssertClean().AssertCatchesAsync();

    /// <summary>The assertions among the statements hold.</summary>
    public static async Task Holds(string declarations, string statements, bool faulty = false) =>
        await (await new TestProject(declarations, statements).CompileAsync()).AssertClean().RunAsync(faulty);
}
