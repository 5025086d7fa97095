namespace Certify.Generator.Model;

/// <summary>Hands out names that no parameter, type parameter or earlier local has.</summary>
internal sealed class Locals(Signature signature)
{
    private readonly HashSet<string> _taken =
        [.. signature.Parameters.Select(value => value.Name), .. signature.TypeParameters.Select(type => type.Name)];

    public string New(string name) => _taken.Add(name) ? name : New(name + "_");
}
