using System.Runtime.ExceptionServices;

namespace Ictus;

/// <summary>One call of <see cref="RunOptions.For"/>. Each worker takes the next item until none is left.</summary>
internal sealed class ParallelLoop(int count, Action<int> body, RunOptions run)
{
    private readonly Lock gate = new();
    private int lastTaken = -1;
    private int finished;
    private int failedItem = int.MaxValue;
    private ExceptionDispatchInfo? failure;

    public void Run()
    {
        int workers = Math.Min(run.Threads, count);
        if (workers > 1)
        {
            Parallel.For(0, workers, _ => Work());
        }
        else
        {
            Work();
        }

        failure?.Throw();
    }

    private void Work()
    {
        while (Volatile.Read(ref failure) is null)
        {
            int item = Interlocked.Increment(ref lastTaken);
            if (item >= count)
            {
                return;
            }

            try
            {
                run.Cancellation.ThrowIfCancellationRequested();
                body(item);
                run.Progress?.Report((double)Interlocked.Increment(ref finished) / count);
            }
            catch (Exception exception)
            {
                KeepIfEarliest(item, exception);
            }
        }
    }

    private void KeepIfEarliest(int item, Exception exception)
    {
        lock (gate)
        {
            if (item < failedItem)
            {
                failedItem = item;
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
