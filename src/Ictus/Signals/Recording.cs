using System.Globalization;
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

    /// <summary>What the reader repaired or assumed.</summary>
    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>Makes a recording of signals that are in memory and start together.</summary>
    public static Recording FromSignals(IReadOnlyList<Signal> signals, string name = "recording") => new MemoryRecording(name, "memory", signals);

    /// <summary>Fills <paramref name="destination"/> with stored samples, in the file's own unit. Gaps take up no samples.</summary>
    public abstract void ReadSamples(int channel, long firstSample, Span<double> destination);

    /// <summary>Finds a channel by its label (the first that has it) or by its number counted from 1.</summary>
    /// <returns>Its index, counted from 0.</returns>
    public int IndexOf(string channel)
    {
        string[] labels = [.. Channels.Select(c => c.Label)];
        int index = Array.IndexOf(labels, channel);
        index = index >= 0 ? index : Array.FindIndex(labels, label => label.Equals(channel.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index
            : int.TryParse(channel, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= labels.Length ? number - 1
            : throw new OptionException($"{Name}: {Spelling.Unknown("channel", channel, labels)} A number from 1 to {labels.Length} works too.");
    }

    /// <summary>Reads a channel, given by label or by number from 1, between two times. Voltages come in µV.</summary>
    /// <exception cref="InputException">The time holds no sample or spans a gap.</exception>
    public Signal Read(string channel, double from = 0, double? to = null) => ReadBetween(IndexOf(channel), from, to);

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Fills one destination for each of <paramref name="channels"/>, which share a rate. A file overrides this to read each block once.</summary>
    internal virtual void ReadBlock(ReadOnlySpan<int> channels, long firstSample, ReadOnlySpan<Memory<double>> destinations)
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
        double start = 0, recorded = 0;
        long first = 0;
        foreach (Interval gap in Gaps)
        {
            recorded += gap.StartSeconds - start;
            long end = Math.Min(info.SampleCount, (long)Math.Round(recorded * info.RateHz.GetValueOrDefault()));
            stretches.Add(new Stretch(start, first, end - first));
            (start, first) = (gap.EndSeconds, end);
        }

        stretches.Add(new Stretch(start, first, info.SampleCount - first));
        return stretches;
    }

    /// <summary>Reads stored samples as a signal that starts at <paramref name="startSeconds"/>, in µV if they are voltages.</summary>
    internal Signal ReadSignal(int channel, long firstSample, long count, double startSeconds)
    {
        Channel info = Channels[channel];
        Limits.CheckSamplesHeld(count, $"{Name}: channel \"{info.Label}\"");
        double[] samples = GC.AllocateUninitializedArray<double>((int)count);
        ReadSamples(channel, firstSample, samples);
        if (info.MicrovoltsPerUnit is { } factor and not 1)
        {
            TensorPrimitives.Multiply(samples, factor, samples);
        }

        return new Signal(samples, info.RateHz) { Label = info.Label, Unit = info.MicrovoltsPerUnit is null ? info.Unit : "µV", StartSeconds = startSeconds };
    }

    /// <summary>The parts of <see cref="Stretches"/> that lie between two times.</summary>
    internal IReadOnlyList<Stretch> StretchesBetween(int channel, double from, double? to)
    {
        if (from == 0 && to is null)
        {
            return Stretches(channel);
        }

        double rate = Channels[channel].RateHz ?? throw new InputException($"{Name}: the sampling rate is not known. Give it with --rate HZ.");
        var parts = new List<Stretch>();
        foreach (Stretch stretch in Stretches(channel))
        {
            // The margin keeps a time that falls on a sample from rounding up to the next.
            long At(double seconds) => (long)Math.Clamp(Math.Ceiling(((seconds - stretch.StartSeconds) * rate) - 1e-6), 0, stretch.SampleCount);
            (long first, long end) = (At(from), At(to ?? double.PositiveInfinity));
            if (end > first)
            {
                parts.Add(new Stretch(stretch.StartSeconds + (first / rate), stretch.FirstSample + first, end - first));
            }
        }

        return parts.Count > 0 ? parts
            : throw new InputException(Invariant($"{Name}: there are no samples from {from} s to {to ?? DurationSeconds} s. The recording lasts {DurationSeconds:0.###} s."));
    }

    internal Signal ReadBetween(int channel, double from = 0, double? to = null)
    {
        IReadOnlyList<Stretch> parts = StretchesBetween(channel, from, to);
        if (parts.Count > 1)
        {
            Interval gap = Gaps.Last(g => g.EndSeconds <= parts[1].StartSeconds);
            throw new InputException(Invariant(
                $"{Name}: nothing was recorded from {gap.StartSeconds:0.###} s to {gap.EndSeconds:0.###} s, and a signal cannot span a gap. Choose a part with --from and --to."));
        }

        return ReadSignal(channel, parts[0].FirstSample, parts[0].SampleCount, parts[0].StartSeconds);
    }

    /// <summary>Closes the file, if there is one.</summary>
    protected virtual void Dispose(bool disposing)
    {
    }
}
