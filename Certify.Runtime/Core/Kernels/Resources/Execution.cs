namespace Certify.Core;

/// <summary>The threads that a check may use, its way of being cancelled, and who hears of its progress.</summary>
internal readonly struct Execution(int maxThreads, IProgressMeter? progress, CancellationToken cancellation)
{
    /// <summary>Multiply-adds below which waking another thread costs more than it saves.</summary>
    private const double WorkWorthSharing = 1 << 19;

    public int Threads => maxThreads > 0 ? Math.Min(maxThreads, Environment.ProcessorCount) : Environment.ProcessorCount;

    /// <summary>For work that the progress meter was not told of.</summary>
    public Execution Silently => new(maxThreads, null, cancellation);

    public Execution OnOneThread => new(1, progress, cancellation);

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>Announces about how much work the calls to <see cref="For"/> that follow will do.</summary>
    public void BeginStage(double work) => progress?.BeginStage(work);

    public int ThreadsFor(double work) => work < WorkWorthSharing ? 1 : Threads;

    /// <summary>Runs <paramref name="body"/> once for each index below <paramref name="count"/>, in any order.</summary>
    /// <param name="count">The number of pieces.</param>
    /// <param name="work">About how many multiply-adds all pieces take together.</param>
    /// <param name="body">One piece.</param>
    public void For(int count, double work, Action<int> body) => For(count, work, new Call(body));

    /// <summary>The same without allocating.</summary>
    public void For<TJob>(int count, double work, TJob job)
        where TJob : struct, IJob
    {
        int threads = Math.Min(count, ThreadsFor(work));
        if (threads > 1)
        {
            SharedJob<TJob>.Run(job, count, work, threads, this);
            ThrowIfCancelled();
            return;
        }

        var done = new Coverage(count);
        for (int piece = 0; piece < count; piece++)
        {
            ThrowIfCancelled();
            job.Run(piece);
            done.AddRows(piece);
            Advance(work / count);
        }

        done.RequireComplete();
    }

    public void Advance(double work) => progress?.Advance(work);

    private readonly struct Call(Action<int> body) : IJob
    {
        public void Run(int piece) => body(piece);
    }
}
