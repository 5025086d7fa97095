using System.Diagnostics;
using System.Reflection;
using System.Runtime;

namespace Certify.Mutation;

/// <summary>One call of a test method.</summary>
internal sealed class Case(Type type, MethodInfo method, object[] arguments)
{
    private static readonly HashSet<string> Slow = [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "slow.txt"))];

    /// <summary>For the first run in a process, which compiles what it calls.</summary>
    private TimeSpan _patience = TimeSpan.FromSeconds(20);

    public static Case[] AllOf(Type type) =>
    [
        .. from method in type.GetMethods()
           where method.GetCustomAttribute<Tests.Runtime.FactAttribute>() is { Explicit: false }
           where !Slow.Contains($"{type.Name}.{method.Name}")
           from arguments in ArgumentsOf(type, method)
           select new Case(type, method, arguments),
    ];

    /// <summary>Throws if the test fails, or takes far longer than it did before.</summary>
    public void Run()
    {
        long start = Stopwatch.GetTimestamp();
        using var limit = new CancellationTokenSource(_patience);

        // A mutant that loops for ever would otherwise cost a new process.
#pragma warning disable SYSLIB0046
        ControlledExecution.Run(Invoke, limit.Token);
#pragma warning restore SYSLIB0046
        _patience = TimeSpan.FromSeconds(1.5) + (5 * Stopwatch.GetElapsedTime(start));
    }

    public override string ToString() => $"{type.Name}.{method.Name}";

    private static IEnumerable<object[]> ArgumentsOf(Type type, MethodInfo method)
    {
        if (method.GetCustomAttribute<MemberDataAttribute>() is { } source)
        {
            const BindingFlags Inherited = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;
            var rows =
                (IEnumerable<ITheoryDataRow>)(source.MemberType ?? type).GetProperty(source.MemberName, Inherited).GetValue(null);
            return rows.Select(row => row.GetData());
        }

        return method.GetCustomAttributes<InlineDataAttribute>().Select(row => row.Data).DefaultIfEmpty([]);
    }

    private void Invoke()
    {
        object[] all =
            [.. arguments, .. method.GetParameters().Skip(arguments.Length).Select(parameter => parameter.DefaultValue)];
        object tests = Activator.CreateInstance(type);
        using (tests as IDisposable)
        {
            (method.Invoke(tests, all) as Task)?.GetAwaiter().GetResult();
        }
    }
}
