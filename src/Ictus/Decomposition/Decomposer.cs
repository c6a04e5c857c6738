using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>A way to split a signal into modes and a residue that add up to it.</summary>
/// <remarks>
/// To add one, derive from this record. Give it a name that no built-in one has, and write <see cref="MaxModes"/> and
/// <see cref="Split"/>. If it has options, list them in <see cref="Method.DeclareOptions"/>. A recipe or model file
/// holds only its name and options, so pass it again to whatever reads that file.
/// </remarks>
public abstract record Decomposer : Method
{
    /// <summary>Every built-in decomposition, with its default options.</summary>
    public static IReadOnlyList<Decomposer> All => Decomposers.All.Methods;

    /// <summary>Whether <see cref="DecomposeChannels"/> splits the channels together, and not each by itself.</summary>
    public virtual bool IsMultichannel => false;

    /// <summary>The built-in decomposition of this name. Options may follow after colons: <c>vmd:modes=6</c>.</summary>
    /// <exception cref="OptionException">The name or an option is unknown, or a value is out of range.</exception>
    public static Decomposer Named(string name) => Decomposers.All.Named(name);

    /// <summary>Splits one signal. The unit does not matter, and the input is left as it is.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">The signal is empty, too long, or holds a NaN or an infinity.</exception>
    public Modes Decompose(Signal signal, RunOptions? run = null)
    {
        Validate();
        Check(signal);
        return Split(signal, run ?? RunOptions.Default);
    }

    /// <summary>
    /// Splits many signals, of any lengths, on all cores. Each result is bit for bit the one that
    /// <see cref="Decompose"/> gives. It is faster even on one thread for EMD, whose signals share the vector lanes,
    /// and for CEEMDAN and ICEEMDAN, whose signals of one length share the sifting of the noise.
    /// </summary>
    /// <inheritdoc cref="Decompose" path="/exception"/>
    public IReadOnlyList<Modes> DecomposeAll(IReadOnlyList<Signal> signals, RunOptions? run = null)
    {
        Validate();
        run ??= RunOptions.Default;
        foreach (Signal signal in signals)
        {
            Check(signal);
        }

        if (signals.Count == 1)
        {
            return [Split(signals[0], run)];
        }

        Signal[] all = [.. signals];
        var results = new Modes[all.Length];
        RunOptions inner = run.Inner;
        int longest = all.Length == 0 ? 0 : all.Max(signal => signal.Length);
        run.ForBatches(all.Length, BatchSize(longest), batch =>
            SplitBatch(all[batch.Range], inner).CopyTo(results, batch.First)
        );
        return [.. results];
    }

    /// <summary>
    /// Splits the channels of one recording, and gives the modes of each. A method that <see cref="IsMultichannel"/>
    /// needs them at one rate and length, and weighs them by their amplitudes. Any other is as
    /// <see cref="DecomposeAll"/>.
    /// </summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">A channel cannot be split, or the channels do not fit together.</exception>
    public IReadOnlyList<Modes> DecomposeChannels(IReadOnlyList<Signal> channels, RunOptions? run = null)
    {
        if (!IsMultichannel || channels.Count == 0)
        {
            return DecomposeAll(channels, run);
        }

        Validate();
        run ??= RunOptions.Default;
        JointChannels.Check(this, channels, run);
        foreach (Signal channel in channels)
        {
            Check(channel);
        }

        return [.. SplitChannels(channels, run)];
    }

    /// <summary>The most modes that a signal of this many samples can give, for the limit on memory.</summary>
    public abstract int MaxModes(long length);

    /// <summary>How many signals of this length it splits faster together than one by one; 1 if none.</summary>
    internal virtual int BatchSize(int length) => 1;

    /// <summary>As <see cref="DecomposeAll"/> for one batch, which is not shared among threads.</summary>
    internal Modes[] DecomposeBatch(Signal[] signals, RunOptions run)
    {
        Validate();
        foreach (Signal signal in signals)
        {
            Check(signal);
        }

        return SplitBatch(signals, run);
    }

    /// <summary>Splits a signal that is not empty and is finite, with options that are valid.</summary>
    /// <remarks>It is called from many threads at once. <see cref="Modes.Of"/> makes the result.</remarks>
    protected abstract Modes Split(Signal signal, RunOptions run);

    /// <summary>
    /// Splits channels that are finite and have one rate and length, if it <see cref="IsMultichannel"/>.
    /// </summary>
    /// <remarks>It is called from many threads at once. The result has the modes of each channel.</remarks>
    protected virtual Modes[] SplitChannels(IReadOnlyList<Signal> channels, RunOptions run) =>
        [.. channels.Select(channel => Split(channel, run))];

    /// <summary>What <see cref="Split"/> gives for each signal.</summary>
    private protected virtual Modes[] SplitBatch(Signal[] signals, RunOptions run) =>
        Array.ConvertAll(signals, signal => Split(signal, run));

    private protected void Check(Signal signal)
    {
        if (signal.Length == 0)
        {
            throw new InputException(DiagnosticCodes.TooShort, null, "The signal has no samples.");
        }

        Limits.CheckSamplesHeld((MaxModes(signal.Length) + 1.0) * signal.Length, $"The {Name} of this signal");
        if (double.IsNaN(VectorOps.Peak(signal.Samples)))
        {
            int index = Array.FindIndex(signal.Samples.ToArray(), sample => !double.IsFinite(sample));
            throw new InputException(
                DiagnosticCodes.SampleNotFinite,
                null,
                $"Sample {index} is {signal.Samples[index]}; a decomposition needs finite numbers."
            );
        }
    }
}
