using System.Reflection;
using Certify.Generator;
using Certify.Tests.Analyzers;
using Certify.Tests.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Certify.Tests.CodeFixes;

/// <summary>The solution in which <see cref="Fixer"/> works. As in an editor, each project runs the generator.</summary>
internal static class FixSolution
{
    private static readonly AnalyzerFileReference s_generator = new(typeof(CertifyGenerator).Assembly.Location, new Loader());

    /// <param name="workspace">An empty workspace.</param>
    /// <param name="sources">One file for each project. Each project references those that follow it.</param>
    /// <param name="usesKit">Whether the projects have the <see cref="Kit"/>, and not the libraries of a snippet.</param>
    public static Solution Of(AdhocWorkspace workspace, string[] sources, bool usesKit)
    {
        Solution solution = workspace.CurrentSolution;
        List<ProjectId> users = [];
        foreach (string source in sources)
        {
            Project project = solution.AddProject($"Project{users.Count}", $"Project{users.Count}", LanguageNames.CSharp)
                .WithCompilationOptions(Snippet.Options)
                .WithParseOptions(Snippet.ParseOptions)
                .WithMetadataReferences(usesKit ? TestProject.Libraries : Snippet.References)
                .AddAnalyzerReference(s_generator)
                .AddDocument("Usings.cs", usesKit ? Kit.Usings : Snippet.Usings).Project
                .AddDocument("Code.cs", source).Project;
            solution = project.Solution;
            foreach (ProjectId user in users)
            {
                solution = solution.AddProjectReference(user, new ProjectReference(project.Id));
            }

            users.Add(project.Id);
        }

        return solution;
    }

    /// <summary>The documents that were made of the sources, in the same order.</summary>
    public static Document[] Sources(this Solution solution) =>
        [.. solution.Projects.Select(project => project.Documents.Single(document => document.Name == "Code.cs"))];

    /// <summary>Gives the assembly that the tests have loaded already.</summary>
    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
