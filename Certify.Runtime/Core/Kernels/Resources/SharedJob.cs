using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace Certify.Core;

/// <summary>Work in pieces that can run in any order, side by side.</summary>
internal interface IJob
{
    void Run(int piece);
}

/// <summary>
/// Shares the pieces of a job between the calling thread and the pool, without allocating. Pieces are handed out one by one: a
/// helper that starts late takes fewer, and nobody waits for one that has not started.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The event never makes a handle, and lives as long as its thread.")]
internal sealed class SharedJob<TJob> : IThreadPoolWorkItem
    where TJob : struct, IJob
{
    [ThreadStatic]
    private static SharedJob<TJob>? s_idle;

    private readonly ManualResetEventSlim _helpersLeft = new(initialState: false, spinCount: 100);
    private TJob _job;
    private Execution _execution;
    private int _pieces;
    private double _workPerPiece;
    private int _mostHelpers;
    private long _taken;
    private Coverage _done;
    private ExceptionDispatchInfo? _failure;

    /// <summary>
    /// A helper counts itself in before it looks at <see cref="_isOpen"/>, so a closed job with none is at rest.
    /// </summary>
    private int _helpers;

    private bool _isOpen;

    public static void Run(in TJob job, int pieces, double work, int threads, Execution execution)
    {
        // A piece may start a job of its own.
        SharedJob<TJob> shared = s_idle ?? new();
        s_idle = null;
        (shared._job, shared._execution, shared._pieces, shared._workPerPiece) = (job, execution, pieces, work / pieces);
        ExceptionDispatchInfo? failure = shared.Lead(threads - 1);
        (shared._job, shared._execution, shared._failure) = (default, default, null);
        s_idle = shared;
        failure?.Throw();
        shared._done.RequireComplete();
    }

    void IThreadPoolWorkItem.Execute()
    {
        int helpers = Interlocked.Increment(ref _helpers);
        if (Volatile.Read(ref _isOpen) && helpers <= _mostHelpers)
        {
            TakePieces();
        }

        if (Interlocked.Decrement(ref _helpers) == 0)
        {
            _helpersLeft.Set();
        }
    }

    private ExceptionDispatchInfo? Lead(int helpers)
    {
        (_mostHelpers, _taken, _done) = (helpers, 0, new Coverage(_pieces));
        Volatile.Write(ref _isOpen, true);
        for (int helper = 0; helper < helpers; helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        TakePieces();

        // The pieces point into the caller's pinned memory, so none may outlive this call, even if the thread is interrupted.
        Interlocked.Exchange(ref _isOpen, false);
        while (Volatile.Read(ref _helpers) > 0)
        {
            try
            {
                _helpersLeft.Wait();
                _helpersLeft.Reset();
            }
            catch (ThreadInterruptedException interruption)
            {
                Fail(interruption);
            }
        }

        return _failure;
    }

    private void TakePieces()
    {
        try
        {
            while (Volatile.Read(ref _failure) is null)
            {
                long piece = Interlocked.Increment(ref _taken) - 1;
                if (piece >= _pieces)
                {
                    return;
                }

                _execution.ThrowIfCancelled();
                _job.Run((int)piece);
                _done.AddRowsFromAnyThread((int)piece);
                _execution.Advance(_workPerPiece);
            }
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }

    private void Fail(Exception failure) =>
        Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
}
