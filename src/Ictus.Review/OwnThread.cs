namespace Ictus.Review;

/// <summary>Runs long work outside the pool of threads, which must stay free to take requests.</summary>
internal static class OwnThread
{
    public static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
