using System.Numerics.Tensors;

namespace Ictus.Signals;

/// <summary>
/// Channels recorded together, read in parts as they are needed. Channels count from 0, times are seconds
/// from the first sample, and any number of threads may read at once.
/// </summary>
public abstract class Recording : IDisposable
{
    /// <summary>What messages call it: usually its file's path.</summary>
    public abstract string Name { get; }

    /// <summary>The kind of file that it came from, such as <c>EDF+D</c>.</summary>
    public abstract string Format { get; }

    /// <summary>Its signals. EDF+ annotation signals are not among them.</summary>
    public abstract IReadOnlyList<Channel> Channels { get; }

    /// <summary>From the first sample to the end, gaps included; null if the rate is not known.</summary>
    public abstract double? DurationSeconds { get; }

    /// <summary>The clock time of the first sample, if it is known.</summary>
    public virtual DateTime? Start => null;

    /// <summary>The notes stored with it, in time order.</summary>
    public virtual IReadOnlyList<Annotation> Annotations => [];

    /// <summary>The times at which nothing was recorded, in order.</summary>
    public virtual IReadOnlyList<Interval> Gaps => [];

    /// <summary>
    /// What the reader repaired or assumed. Repairs to the annotations are added once <see cref="Annotations"/> has
    /// been read.
    /// </summary>
    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>The <see cref="Warnings"/>, each with its code, path and option.</summary>
    public virtual IReadOnlyList<Diagnostic> Diagnostics =>
        [.. Warnings.Select(warning => new Diagnostic(DiagnosticCodes.Unspecified, warning))];

    /// <summary>The time of day of the first sample, which a file may give without a date.</summary>
    public virtual TimeOnly? StartTime => Start is { } start ? TimeOnly.FromDateTime(start) : null;

    /// <summary>The steps that its samples have been through since they were stored.</summary>
    public virtual Preparation Preparation => Preparation.None;

    /// <summary>The reader's own recording, without what sidecars, checks and a preparation have made of it.</summary>
    internal virtual Recording AsStored => this;

    /// <summary>Whether the file has a place for annotations, even an empty one.</summary>
    internal virtual bool CanHoldAnnotations => false;

    /// <summary>The indices of the channels that are taken for EEG, and are not marked as bad.</summary>
    internal int[] EegChannels =>
        [.. Enumerable.Range(0, Channels.Count).Where(c => Channels[c] is { Kind: ChannelKind.Eeg, IsBad: false })];

    /// <summary>Makes a recording of signals that are in memory and start together.</summary>
    public static Recording FromSignals(IReadOnlyList<Signal> signals, string name = "recording") =>
        new MemoryRecording(name, "memory", signals);

    /// <summary>
    /// Fills <paramref name="destination"/> with stored samples, in the file's own unit. Gaps take up no samples.
    /// </summary>
    public abstract void ReadSamples(int channel, long firstSample, Span<double> destination);

    /// <summary>
    /// Finds a channel by its label (the first that has it), by its number counted from 1, or by its electrodes,
    /// so that <c>T7</c> finds <c>EEG T3-Ref</c>.
    /// </summary>
    /// <returns>Its index, counted from 0.</returns>
    public int IndexOf(string channel) => new ChannelLookup(Name, Channels).IndexOf(channel);

    /// <summary>
    /// Reads a channel, given by label or by number from 1, between two times. A pair that is not stored, such as
    /// <c>F7-T7</c>, is formed. Voltages come in µV.
    /// </summary>
    /// <exception cref="InputException">The time holds no sample or spans a gap.</exception>
    public Signal Read(string channel, double from = 0, double? to = null)
    {
        Recording paired = PairedRecording.Of(this, [channel]);
        return paired.ReadBetween(paired.IndexOf(channel), from, to);
    }

    /// <summary>Reads every channel between two times, in one pass over the file. Voltages come in µV.</summary>
    /// <exception cref="InputException">The time holds no sample or spans a gap.</exception>
    public IReadOnlyList<Signal> ReadAll(double from = 0, double? to = null) =>
        ReadBetween([.. Enumerable.Range(0, Channels.Count)], from, to);

    /// <summary>The runs of a channel's samples that lie between two times and have no gap in them.</summary>
    /// <param name="channel">Its index, counted from 0.</param>
    /// <param name="from">The start in seconds.</param>
    /// <param name="to">The end in seconds; null for the end of the recording.</param>
    /// <exception cref="InputException">The time holds no sample, or the rate is needed and not known.</exception>
    public IReadOnlyList<Stretch> StretchesBetween(int channel, double from, double? to)
    {
        if (from == 0 && to is null)
        {
            return Stretches(channel);
        }

        if (Channels[channel].RateHz is not { } rateHz)
        {
            throw new InputException(
                DiagnosticCodes.RateUnknown,
                Name,
                $"{Name}: the sampling rate is not known. Give it with {Mention.Rate}."
            );
        }

        var parts = new List<Stretch>();
        foreach (Stretch stretch in Stretches(channel))
        {
            long first = SamplesBefore(from, stretch, rateHz);
            long end = SamplesBefore(to ?? double.PositiveInfinity, stretch, rateHz);
            if (end > first)
            {
                double startSeconds = stretch.StartSeconds + (first / rateHz);
                parts.Add(new Stretch(startSeconds, stretch.FirstSample + first, end - first));
            }
        }

        if (parts.Count == 0)
        {
            throw new InputException(
                DiagnosticCodes.NoSamples,
                Name,
                $"{Name}: there are no samples from {from} s to {to ?? DurationSeconds} s. "
                    + $"The recording lasts {DurationSeconds:0.###} s."
            );
        }

        return parts;
    }

    /// <summary>Reads one stretch of each channel. Equal stretches are read in one pass. Voltages come in µV.</summary>
    /// <param name="channels">Their indices, counted from 0. One may be given several times.</param>
    /// <param name="parts">One for each of the channels, usually from <see cref="StretchesBetween"/>.</param>
    /// <exception cref="InputException">The samples are more than can be held in memory.</exception>
    public Signal[] ReadParts(IReadOnlyList<int> channels, IReadOnlyList<Stretch> parts)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(parts.Count, channels.Count);
        Limits.CheckSamplesHeld(parts.Sum(part => (double)part.SampleCount), Name, path: Name);
        var signals = new Signal[channels.Count];
        IEnumerable<int[]> groups = Enumerable
            .Range(0, channels.Count)
            .GroupBy(i => (Channels[channels[i]].RateHz, parts[i]))
            .Select(group => group.ToArray());
        foreach (int[] positions in groups)
        {
            Stretch part = parts[positions[0]];
            int[] indices = [.. positions.Select(i => channels[i])];
            double[][] samples = [.. positions.Select(_ => LargeArray.Uninitialized((int)part.SampleCount))];
            ReadBlock(indices, part.FirstSample, [.. samples.Select(array => array.AsMemory())]);
            for (int i = 0; i < positions.Length; i++)
            {
                signals[positions[i]] = InMicrovolts(Channels[indices[i]], samples[i], part.StartSeconds);
            }
        }

        return signals;
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    /// <summary>
    /// Fills one destination for each of <paramref name="channels"/>, which share a rate. A reader overrides this to
    /// read each block of its file once.
    /// </summary>
    internal virtual void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    )
    {
        for (int i = 0; i < channels.Length; i++)
        {
            ReadSamples(channels[i], firstSample, destinations[i].Span);
        }
    }

    /// <summary>The runs of a channel's samples between gaps: one for a recording without any.</summary>
    internal IReadOnlyList<Stretch> Stretches(int channel)
    {
        Channel info = Channels[channel];
        var stretches = new List<Stretch>();
        double startSeconds = 0;
        double recordedSeconds = 0;
        long first = 0;
        foreach (Interval gap in Gaps)
        {
            recordedSeconds += gap.StartSeconds - startSeconds;
            long end = Math.Min(info.SampleCount, (long)Math.Round(recordedSeconds * info.RateHz.GetValueOrDefault()));
            stretches.Add(new Stretch(startSeconds, first, end - first));
            startSeconds = gap.EndSeconds;
            first = end;
        }

        stretches.Add(new Stretch(startSeconds, first, info.SampleCount - first));
        return stretches;
    }

    /// <summary>Reads stored samples as a signal that starts at the given time. Voltages come in µV.</summary>
    internal Signal ReadSignal(int channel, long firstSample, long count, double startSeconds)
    {
        Channel info = Channels[channel];
        Limits.CheckSamplesHeld(count, $"{Name}: channel \"{info.Label}\"", path: Name);
        double[] samples = LargeArray.Uninitialized((int)count);
        ReadSamples(channel, firstSample, samples);
        return InMicrovolts(info, samples, startSeconds);
    }

    internal Signal ReadBetween(int channel, double from = 0, double? to = null) => ReadBetween([channel], from, to)[0];

    internal Signal[] ReadBetween(IReadOnlyList<int> channels, double from = 0, double? to = null) =>
        ReadParts(channels, [.. channels.Select(channel => OneStretch(channel, from, to))]);

    /// <summary>Closes the file, if there is one.</summary>
    protected virtual void Dispose(bool disposing) { }

    private static long SamplesBefore(double seconds, Stretch stretch, double rateHz)
    {
        // The margin keeps a time that falls on a sample from rounding up to the next.
        double samples = Math.Ceiling(((seconds - stretch.StartSeconds) * rateHz) - 1e-6);
        return (long)Math.Clamp(samples, 0, stretch.SampleCount);
    }

    private Signal InMicrovolts(Channel info, double[] samples, double startSeconds)
    {
        if (info.MicrovoltsPerUnit is { } factor and not 1)
        {
            TensorPrimitives.Multiply(samples, factor, samples);
        }

        return new Signal(samples, info.RateHz)
        {
            Label = info.Label,
            Unit = info.MicrovoltsPerUnit is null ? info.Unit : "µV",
            StartSeconds = startSeconds,
            StoredUnit = VoltageUnits.Parse(info.Unit),
            Preparation = Preparation,
        };
    }

    private Stretch OneStretch(int channel, double from, double? to)
    {
        if (Channels[channel].SampleCount == 0)
        {
            return default;
        }

        IReadOnlyList<Stretch> parts = StretchesBetween(channel, from, to);
        if (parts.Count > 1)
        {
            Interval gap = Gaps.Last(g => g.EndSeconds <= parts[1].StartSeconds);
            throw new InputException(
                DiagnosticCodes.SpansGap,
                Name,
                $"{Name}: nothing was recorded from {gap.StartSeconds:0.###} s to {gap.EndSeconds:0.###} s, "
                    + $"and a signal cannot span a gap. Choose a part with {Mention.From} and {Mention.To}."
            );
        }

        return parts[0];
    }
}
