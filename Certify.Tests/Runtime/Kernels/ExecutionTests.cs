using Certify.Core;

namespace Certify.Tests.Runtime;

public class ExecutionTests
{
    private const double MuchWork = 1e12;

    private static readonly Execution AllThreads = new(-1, null, default);

    [Fact]
    public void Every_piece_runs_once_and_none_after_the_call() => Property.ForSeeds(3000, random =>
    {
        int[] runs = new int[random.Next(0, 9)];
        int spins = random.Next(300);

        AllThreads.For(runs.Length, MuchWork, piece =>
        {
            Thread.SpinWait(spins);
            Interlocked.Increment(ref runs[piece]);
        });

        Assert.All(runs, count => Assert.Equal(1, count));
    });

    [Fact]
    public void A_piece_can_share_work_of_its_own()
    {
        int runs = 0;

        AllThreads.For(50, MuchWork, _ => AllThreads.For(50, MuchWork, _ => Interlocked.Increment(ref runs)));

        Assert.Equal(2500, runs);
    }

    [Fact]
    public void A_failure_is_thrown_as_it_is_once_no_piece_is_running() => Property.ForSeeds(200, random =>
    {
        int failing = random.Next(20), running = 0;

        Assert.Throws<FormatException>(() => AllThreads.For(20, MuchWork, piece =>
        {
            if (piece == failing)
            {
                throw new FormatException();
            }

            Interlocked.Increment(ref running);
            Thread.SpinWait(2000);
            Interlocked.Decrement(ref running);
        }));

        Assert.Equal(0, running);
    });

    [Fact]
    public void A_limit_of_one_thread_keeps_the_work_on_the_callers()
    {
        int caller = Environment.CurrentManagedThreadId;
        int[] threads = new int[100];

        AllThreads.OnOneThread.For(threads.Length, MuchWork, piece => threads[piece] = Environment.CurrentManagedThreadId);

        Assert.All(threads, thread => Assert.Equal(caller, thread));
    }
}
