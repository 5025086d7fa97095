using Oracle = Certify.Tests.Runtime.Oracle;

namespace Certify.Mutation;

/// <summary>
/// Runs the runtime's quick tests for Stryker, a class at a time. Stryker's own runner would go on after a failure, and start
/// from the same test for every mutant, which takes many times as long.
/// </summary>
public sealed class Driver(Trial trial) : IClassFixture<Trial>
{
    private const int RememberedKillers = 12;

    private static readonly Dictionary<string, Case[]> CasesByClass = typeof(Oracle).Assembly.GetExportedTypes()
        .Where(type => type.Namespace == typeof(Oracle).Namespace && !type.IsAbstract)
        .Select(type => (type.FullName, Cases: Case.AllOf(type)))
        .Where(tests => tests.Cases.Length > 0)
        .ToDictionary();

    /// <summary>The latest first. Neighbouring mutants tend to fall to the same test.</summary>
    private static readonly List<Case> Killers = [];

    public static TheoryData<string> Classes => [.. CasesByClass.Keys];

    [Theory]
    [MemberData(nameof(Classes))]
    public void Passes(string name)
    {
        if (trial.HasFailed)
        {
            return;
        }

        Case[] likely = trial.HasBegun ? [] : [.. Killers.Take(RememberedKillers)];
        trial.HasBegun = true;
        foreach (Case test in likely.Union(CasesByClass[name]))
        {
            try
            {
                test.Run();
            }
            catch (Exception failure)
            {
                trial.HasFailed = true;
                Trial.RequireSoundProcess(test);
                Killers.Remove(test);
                Killers.Insert(0, test);
                Assert.Fail($"{test}: {failure.GetBaseException().Message}");
            }
        }
    }
}
