using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Certify.Analyzers.Usage;

/// <summary>
/// The names that an annotated method can have in a compilation, read from syntax alone. An override or an implementation shares
/// its name, so this spares nearly every call and every type a look at attributes and interfaces.
/// </summary>
internal sealed class AnnotatedNames
{
    private readonly HashSet<string> _declared = [];
    private readonly bool _hasForeignOnes;

    public AnnotatedNames(Compilation compilation, CancellationToken cancellation)
    {
        _hasForeignOnes = compilation.ReferencedUsers().Any();
        foreach (SyntaxTree tree in compilation.SyntaxTrees)
        {
            Collect(((CompilationUnitSyntax)tree.GetRoot(cancellation)).Members);
        }
    }

    public bool MayInclude(string name) => _hasForeignOnes || _declared.Contains(name);

    // An alias can give the attribute any name, so every attribute counts.
    private void Collect(SyntaxList<MemberDeclarationSyntax> members)
    {
        foreach (MemberDeclarationSyntax member in members)
        {
            switch (member)
            {
                case BaseNamespaceDeclarationSyntax space:
                    Collect(space.Members);
                    break;
                case TypeDeclarationSyntax type:
                    Collect(type.Members);
                    break;
                case MethodDeclarationSyntax { AttributeLists.Count: > 0 } method:
                    _declared.Add(method.Identifier.ValueText);
                    break;
            }
        }
    }
}
