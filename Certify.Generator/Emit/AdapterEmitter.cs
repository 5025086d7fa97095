using Certify.Analyzers.Usage;
using Certify.Analyzers.Usage.Binding;
using Microsoft.CodeAnalysis;

namespace Certify.Generator.Emit;

/// <summary>Adds the files of the Adapters folder, as they stand, for the libraries that a project references.</summary>
internal static class AdapterEmitter
{
    private const string Embedded = "EmbeddedAttribute";

    /// <summary>The classes that the compilation needs.</summary>
    public static IEnumerable<string> ClassesFor(Compilation compilation)
    {
        List<string> classes = [.. Adapter.All.Where(adapter => adapter.IsIn(compilation)).Select(adapter => adapter.Class)];
        bool hasAttribute = compilation.Assembly.GetTypeByMetadataName($"Microsoft.CodeAnalysis.{Embedded}") is not null;
        return classes.Count == 0 || hasAttribute ? classes : [.. classes, Embedded];
    }

    public static string FileOf(string name) => name + GeneratedNames.FileSuffix;

    public static string Emit(string name)
    {
        using var source = new StreamReader(typeof(AdapterEmitter).Assembly.GetManifestResourceStream(name)!);
        return new SourceWriter(hasNullableAnnotations: false, aliased: []) + source.ReadToEnd().Replace("\r\n", "\n");
    }
}
