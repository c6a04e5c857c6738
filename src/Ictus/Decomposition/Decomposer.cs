using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>A way to split a signal into modes and a residue that add up to it.</summary>
public abstract record Decomposer : Method
{
    private protected Decomposer()
    {
    }

    /// <summary>How many signals <see cref="SplitBatch"/> likes to get at once.</summary>
    internal virtual int BatchSize => 1;

    /// <summary>Splits one signal. The unit does not matter, and the input is left as it is.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">The signal is empty, too long, or holds a NaN or an infinity.</exception>
    public Modes Decompose(Signal signal, RunOptions? run = null)
    {
        Validate();
        Check(signal);
        return Split(signal, run ?? RunOptions.Default);
    }

    /// <summary>Splits many signals in parallel. Each result is the one that <see cref="Decompose"/> gives.</summary>
    public IReadOnlyList<Modes> DecomposeAll(IReadOnlyList<Signal> signals, RunOptions? run = null)
    {
        Validate();
        run ??= RunOptions.Default;
        foreach (Signal signal in signals)
        {
            Check(signal);
        }

        Signal[][] batches = [.. signals.Chunk(BatchSize)];
        if (batches.Length == 1)
        {
            return SplitBatch(batches[0], run);
        }

        var results = new Modes[batches.Length][];
        RunOptions inner = run.Inner;
        run.For(batches.Length, i => results[i] = SplitBatch(batches[i], inner));
        return [.. results.SelectMany(batch => batch)];
    }

    /// <summary>The most modes that a signal of <paramref name="length"/> samples can give, for the limit on memory.</summary>
    internal abstract int MostModes(long length);

    /// <summary>Splits a signal that is not empty and is finite, with options that are valid.</summary>
    private protected abstract Modes Split(Signal signal, RunOptions run);

    /// <summary>Splits up to <see cref="BatchSize"/> signals, for a method that is faster on several at once.</summary>
    private protected virtual Modes[] SplitBatch(Signal[] signals, RunOptions run) => Array.ConvertAll(signals, signal => Split(signal, run));

    private protected void Check(Signal signal)
    {
        if (signal.Length == 0)
        {
            throw new InputException("The signal has no samples.");
        }

        Limits.CheckSamplesHeld((MostModes(signal.Length) + 1.0) * signal.Length, $"The {Name} of this signal");
        if (!TensorPrimitives.IsFiniteAll(signal.Samples))
        {
            int index = Array.FindIndex(signal.Samples.ToArray(), sample => !double.IsFinite(sample));
            throw new InputException(Invariant($"Sample {index} is {signal.Samples[index]}; a decomposition needs finite numbers."));
        }
    }
}
