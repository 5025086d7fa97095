using System.Runtime.ExceptionServices;

namespace Certify.Kernels.Resources;

/// <summary>The threads that a check may use, its way of being cancelled, and who hears of its progress.</summary>
internal readonly struct Execution(int maxThreads, ProgressMeter? progress, CancellationToken cancellation)
{
    /// <summary>Multiply-adds below which waking another thread costs more than it saves.</summary>
    private const double WorkWorthSharing = 1 << 20;

    public int Threads => maxThreads > 0 ? Math.Min(maxThreads, Environment.ProcessorCount) : Environment.ProcessorCount;

    /// <summary>For work that the progress meter was not told of.</summary>
    public Execution Silently => new(maxThreads, null, cancellation);

    public Execution OnOneThread => new(1, progress, cancellation);

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>Announces about how much work the calls to <see cref="For"/> that follow will do.</summary>
    public void BeginStage(double work) => progress?.BeginStage(work);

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
            Share(count, threads, work, body);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            ThrowIfCancelled();
            body(index);
            progress?.Advance(work / count);
        }
    }

    private void Share(int count, int threads, double work, Action<int> body)
    {
        // Pieces are handed out one by one: a thread that starts late takes fewer, and nobody waits for it.
        int taken = -1;
        var (token, meter) = (cancellation, progress);
        try
        {
            Parallel.For(0, threads, _ =>
            {
                for (int index; !token.IsCancellationRequested && (index = Interlocked.Increment(ref taken)) < count;)
                {
                    body(index);
                    meter?.Advance(work / count);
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
