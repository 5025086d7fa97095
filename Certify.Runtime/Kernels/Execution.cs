using System.Runtime.ExceptionServices;

namespace Certify.Kernels;

/// <summary>The threads that a check may use, and its way of being cancelled.</summary>
internal readonly struct Execution(int maxThreads, CancellationToken cancellation)
{
    /// <summary>Multiply-adds below which waking another thread costs more than it saves.</summary>
    private const double WorkWorthSharing = 1 << 20;

    public int Threads => maxThreads > 0 ? Math.Min(maxThreads, Environment.ProcessorCount) : Environment.ProcessorCount;

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public int ThreadsFor(double work) => work < WorkWorthSharing ? 1 : Threads;

    /// <summary>Runs <paramref name="body"/> for each index below <paramref name="count"/>, in any order.</summary>
    /// <param name="count">The number of pieces.</param>
    /// <param name="work">About how many multiply-adds all pieces take together.</param>
    /// <param name="body">One piece.</param>
    public void For(int count, double work, Action<int> body)
    {
        int threads = Math.Min(count, ThreadsFor(work));
        if (threads > 1)
        {
            Share(count, threads, body, cancellation);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            ThrowIfCancelled();
            body(index);
        }
    }

    private static void Share(int count, int threads, Action<int> body, CancellationToken cancellation)
    {
        // Pieces are handed out one by one: a thread that starts late takes fewer, and nobody waits for it.
        int taken = -1;
        try
        {
            Parallel.For(0, threads, _ =>
            {
                for (int index; !cancellation.IsCancellationRequested && (index = Interlocked.Increment(ref taken)) < count;)
                {
                    body(index);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        cancellation.ThrowIfCancellationRequested();
    }
}
