using System.Reflection;

namespace Certify.Mutation;

/// <summary>What one run against one mutant has done so far.</summary>
public sealed class Trial
{
    private const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Static;

    /// <summary>The class that Stryker adds to the runtime; null in a build without mutants.</summary>
    private static readonly Type Control = Array.Find(typeof(MatMul).Assembly.GetTypes(), type => type.Name == "MutantControl");

    public Trial() => PinMutant();

    public bool HasBegun { get; set; }

    public bool HasFailed { get; set; }

    /// <summary>
    /// Stryker reads the active mutant from a file at every mutated expression, which takes longer than the tests do. It cannot
    /// change during a run, so it is read once. The fields are those of the version in dotnet-tools.json.
    /// </summary>
    private static void PinMutant()
    {
        string file = Environment.GetEnvironmentVariable("STRYKER_MUTANT_FILE");
        if (Control is null || string.IsNullOrEmpty(file))
        {
            return;
        }

        object[] mutant = [0];
        FieldInfo path = Control.GetField("_cachedMutantFilePath", Hidden);
        path.SetValue(null, file);
        if (Control.GetMethod("TryReadMutantFromFile", Hidden).Invoke(null, mutant) is true)
        {
            Control.GetField("ActiveMutant").SetValue(null, mutant[0]);
            path.SetValue(null, "");
        }
    }
}
