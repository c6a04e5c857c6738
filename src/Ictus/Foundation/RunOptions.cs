namespace Ictus;

/// <summary>How long work is run. Of these only <see cref="Seed"/> can change a result.</summary>
public sealed record RunOptions
{
    internal static RunOptions Default { get; } = new();

    /// <summary>Fixes every random choice: folds, noise, forests and genetic selection.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use; all cores by default.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives the share of the work that is done, from 0 to 1, on any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Receives warnings and notices, on any thread. The same one may come more than once.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Receives the same warnings as <see cref="OnWarning"/>, each with its code, path and option.</summary>
    public Action<Diagnostic>? OnDiagnostic { get; init; }

    /// <summary>
    /// Makes an <see cref="InputException"/> of every warning about a guess (<see cref="Diagnostic.IsGuess"/>).
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>Passes a warning to whoever listens; null if nobody does.</summary>
    internal Action<Diagnostic>? WarningSink => OnWarning is null && OnDiagnostic is null && !Strict ? null : Warn;

    /// <summary>The options for one item inside <see cref="For"/>: one thread, and no progress of its own.</summary>
    internal RunOptions Inner => this with { Threads = 1, Progress = null };

    internal void Warn(Diagnostic warning)
    {
        Guesses.ThrowIfRefused(Strict, warning);
        OnWarning?.Invoke(warning.Message);
        OnDiagnostic?.Invoke(warning);
    }

    internal void Warn(string code, string? path, MessageText text) => Warn(new Diagnostic(code, path, text));

    /// <summary>Warns of a guess that affects the result. The message mentions the option that settles it.</summary>
    internal void WarnOfGuess(string code, string? path, MessageText text) =>
        Warn(new Diagnostic(code, path, text) { IsGuess = true });

    /// <summary>The options for a stage of the work, whose progress fills a part of the whole.</summary>
    internal RunOptions Stage(double from, double to) =>
        Progress is null ? this : this with { Progress = new StageProgress(Progress, from, to) };

    /// <summary>
    /// Calls <paramref name="body"/> for 0 to <paramref name="count"/> − 1 in parallel and reports progress.
    /// If items fail, the exception of the lowest is thrown as it is, so errors do not depend on the threads.
    /// </summary>
    internal void For(int count, Action<int> body)
    {
        OptionException.ThrowIfOutside("threads", Threads, 1);
        new ParallelLoop(count, body, this).Run();
    }

    /// <summary>As <see cref="For"/>, with up to <paramref name="maxSize"/> consecutive items in each call.</summary>
    internal void ForBatches(int count, int maxSize, Action<Batch> body)
    {
        OptionException.ThrowIfOutside("threads", Threads, 1);
        int size = Batch.SizeFor(count, maxSize, this);
        int batches = (int)Math.Ceiling((double)count / size);
        For(batches, b => body(new Batch(b * size, Math.Min(size, count - (b * size)))));
    }

    private sealed class StageProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(from + (value * (to - from)));
    }
}
