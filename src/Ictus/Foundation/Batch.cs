namespace Ictus;

/// <summary>Consecutive items of a loop, which one thread does together.</summary>
internal readonly record struct Batch(int First, int Count)
{
    /// <summary>Batches are cut in multiples of this, which fill the vector lanes.</summary>
    private const int Multiple = 4;

    /// <summary>So many batches let the threads end at about the same time, and the progress move in steps.</summary>
    private const int BatchesPerThread = 6;

    public Range Range => First..(First + Count);

    /// <summary>The size of the batches for <paramref name="count"/> items. No thread is left idle for it.</summary>
    public static int SizeFor(int count, int maxSize, RunOptions run)
    {
        int perThread = (int)Math.Ceiling((double)count / run.Threads);
        int size = Math.Min(maxSize, perThread);
        if (size > Multiple && (run.Threads > 1 || run.Progress is not null))
        {
            size = Math.Max(Multiple, Math.Min(size, perThread / BatchesPerThread) / Multiple * Multiple);
        }

        return Math.Max(1, size);
    }
}
