using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Certify.Analyzers.Usage.Binding;

/// <summary>
/// A class of views that the generator adds to a project that references a library. The generator cannot see its own output, so
/// what the class offers is known from this table and never looked up.
/// </summary>
/// <param name="Class">Its name, in the namespace Certify.</param>
/// <param name="MayCopy">Whether some values of the library's types have no view but that of a copy.</param>
/// <param name="Types">The metadata names of the types that it serves.</param>
internal sealed record Adapter(string Class, bool MayCopy, params string[] Types)
{
    public const string ViewMethod = "AsMatrixView";
    public const string WritableViewMethod = "AsWritableMatrixView";

    public static IReadOnlyList<Adapter> All { get; } =
    [
        new("MathNetViews", MayCopy: true, "MathNet.Numerics.LinearAlgebra.Matrix`1"),
        new("CSparseViews", MayCopy: false, "CSparse.Storage.CompressedColumnStorage`1") { IsReadOnly = true },
        new("NumFlatViews", MayCopy: false, "NumFlat.Mat`1"),
        new(
            "TensorViews",
            MayCopy: false,
            "System.Numerics.Tensors.Tensor`1",
            "System.Numerics.Tensors.TensorSpan`1",
            "System.Numerics.Tensors.ReadOnlyTensorSpan`1")
        {
            Viewer = "View",
            StepViewer = "Step",
        },

        // The second type came with the members that the adapter needs.
        new(
            "OrtValueViews",
            MayCopy: false,
            "Microsoft.ML.OnnxRuntime.OrtValue",
            "Microsoft.ML.OnnxRuntime.OrtTensorTypeAndShapeInfo"),
        new(
            "Span2DViews",
            MayCopy: false,
            "CommunityToolkit.HighPerformance.Span2D`1",
            "CommunityToolkit.HighPerformance.ReadOnlySpan2D`1",
            "CommunityToolkit.HighPerformance.Memory2D`1",
            "CommunityToolkit.HighPerformance.ReadOnlyMemory2D`1"),
    ];

    /// <summary>Whether none of its types can be repaired.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>The method that generated code calls, which gives a writable view if the type is.</summary>
    private string Viewer { get; init; } = ViewMethod;

    /// <summary>The same for a step, if that may also be a vector.</summary>
    private string? StepViewer { get; init; }

    /// <summary>The adapter that serves the type here, and the library's type that it is or derives from.</summary>
    public static (Adapter Adapter, INamedTypeSymbol Type)? For(ITypeSymbol? type, Compilation compilation) => type switch
    {
        ITypeParameterSymbol parameter =>
            parameter.ConstraintTypes.Select(bound => For(bound, compilation)).FirstOrDefault(found => found is not null),
        INamedTypeSymbol { Arity: 1 } named when All.FirstOrDefault(adapter => adapter.Types.Any(named.Is)) is { } adapter =>
            adapter.IsIn(compilation) ? (adapter, named) : null,
        _ => type is null ? null : For(type.BaseType, compilation),
    };

    public static bool Declares(IMethodSymbol method) =>
        All.Any(adapter => (method.ReducedFrom ?? method).ContainingType.Is($"Certify.{adapter.Class}"));

    /// <summary>Whether the class would compile: not in old C#, nor with an old library, two of it, or an extern alias.</summary>
    public bool IsIn(Compilation compilation) =>
        compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp12 }
        && Types.Append("Certify.MatrixView`1").All(name => HasOnePublic(compilation.GlobalNamespace, name));

    public Container ContainerOf(INamedTypeSymbol type)
    {
        var element = Element.Of(type.TypeArguments[0]);
        string owner = $"global::Certify.{Class}";
        bool isWritable = !IsReadOnly && !type.Name.StartsWith("ReadOnly", StringComparison.Ordinal);
        var container = new Container(ContainerKind.View, element, isWritable);
        return MayCopy
            ? container with { Copier = new(owner, element.Type) }
            : container with
            {
                Access = $"{owner}.{Viewer}({{0}}, {{1}})",
                StepAccess = $"{owner}.{StepViewer ?? Viewer}({{0}}, {{1}})",
            };
    }

    private static bool HasOnePublic(INamespaceSymbol? space, string metadataName)
    {
        string[] parts = metadataName.Split('.');
        foreach (string part in parts.Take(parts.Length - 1))
        {
            space = space?.GetMembers(part).OfType<INamespaceSymbol>().FirstOrDefault();
        }

        return space?.GetTypeMembers(parts[parts.Length - 1].Split('`')[0], arity: metadataName.Contains('`') ? 1 : 0)
            .Count(type => type.DeclaredAccessibility == Accessibility.Public) == 1;
    }
}
