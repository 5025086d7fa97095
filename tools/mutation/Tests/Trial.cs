using System.Collections;
using System.Reflection;
using Certify.Core;

namespace Certify.Mutation;

/// <summary>What one run against one mutant has done so far.</summary>
public sealed class Trial
{
    private const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Static;

    /// <summary>The class that Stryker adds to the runtime; null in a build without mutants.</summary>
    private static readonly Type Control = Array.Find(typeof(MatMul).Assembly.GetTypes(), type => type.Name == "MutantControl");

    public Trial()
    {
        PinMutant();
        ForgetCaches();
    }

    public bool HasBegun { get; set; }

    public bool HasFailed { get; set; }

    /// <summary>
    /// Ends the process if a test that has failed also fails without the mutant. An earlier mutant has then spoilt something
    /// static, and every later one would count as killed.
    /// </summary>
    internal static void RequireSoundProcess(Case failed)
    {
        Control?.GetField("ActiveMutant").SetValue(null, -1);
        ForgetCaches();
        try
        {
            failed.Run();
        }
        catch (Exception failure)
        {
            Environment.FailFast($"{failed} fails without a mutant.", failure);
        }
    }

    /// <summary>What one mutant has computed must not serve the next.</summary>
    private static void ForgetCaches()
    {
        ((IDictionary)typeof(Ring).GetField("ModularRings", Hidden).GetValue(null)).Clear();
        Array.Clear((Array)typeof(Ring).GetField("WrappingRings", Hidden).GetValue(null));
        ((IDictionary)typeof(FiniteField).GetField("Extensions", Hidden).GetValue(null)).Clear();
        ((IList)typeof(TransformPrime).GetField("Known", Hidden).GetValue(null)).Clear();
    }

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
