using System.Collections;
using System.Reflection;
using Certify.Generator;
using Microsoft.CodeAnalysis;
using static Certify.Tests.Generator.Prove;

namespace Certify.Tests.Generator;

public class CachingTests
{
    private static readonly TestProject s_project = new(
        InK("""
            [CertifiedMatMul(ModulusFrom = nameof(p))] public static int[] Flat(int[] a, int[] b, int n, int p = 7) => [];
            [CertifiedMatMul(Using = nameof(Core))] public static partial Grid Own<T>(Grid a, Dense b) where T : new();
            static Grid Core<T>(Grid a, Dense b) => a;
            """),
        "K.Flat([], [], 0);");

    [Theory]
    [InlineData("Usings.cs", 0)]
    [InlineData("Declarations.cs", 0)]
    [InlineData("Program.cs", 1)]
    public void An_unrelated_edit_reruns_no_emit_step_but_that_of_the_calls_in_the_edited_file(string file, int rerun)
    {
        Compilation before = s_project.Source();
        GeneratorDriver driver = s_project.Driver().RunGenerators(before);
        SyntaxTree tree = before.SyntaxTrees.Single(tree => tree.FilePath == file);

        driver = driver.RunGenerators(
            before.ReplaceSyntaxTree(tree, TestProject.Parse($"// Moved down.\n{tree}\nclass Unrelated;", file)));

        IncrementalStepRunReason[] reasons =
        [
            .. driver.GetRunResult().Results.Single().TrackedOutputSteps.Values
                .SelectMany(steps => steps).SelectMany(step => step.Outputs).Select(output => output.Reason),
        ];
        Assert.Equal(3, reasons.Length);
        Assert.Equal(rerun, reasons.Count(reason => reason != IncrementalStepRunReason.Cached));
    }

    [Theory]
    [InlineData(CertifyGenerator.MethodsStep)]
    [InlineData(CertifyGenerator.CallsStep)]
    public void The_cached_model_holds_no_compiler_object(string stepName)
    {
        GeneratorRunResult result = s_project.Driver().RunGenerators(s_project.Source()).GetRunResult().Results.Single();

        Type[] types =
            [.. result.TrackedSteps[stepName].SelectMany(step => step.Outputs).SelectMany(output => TypesIn(output.Value))];

        Assert.Contains(typeof(string), types);
        Assert.DoesNotContain(types, type => type.Namespace.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal));
    }

    private static IEnumerable<Type> TypesIn(object value) => value switch
    {
        null => [],
        string or Enum or int or bool => [value.GetType()],
        Array items => ((IEnumerable)items).Cast<object>().SelectMany(TypesIn),
        _ when value.GetType().Namespace.StartsWith("Microsoft", StringComparison.Ordinal) => [value.GetType()],
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .SelectMany(field => TypesIn(field.GetValue(value)))
            .Prepend(value.GetType()),
    };
}
