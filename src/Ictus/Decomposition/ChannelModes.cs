using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>The decomposition of one channel of a recording. Each stretch between gaps is split by itself.</summary>
public sealed class ChannelModes
{
    private ChannelModes(string prefix, Modes[] stretches)
    {
        Stretches = stretches;
        Modes fullest = stretches.MaxBy(modes => modes.Count)!;
        Count = fullest.Count;
        Names = [.. fullest.Append(fullest.Residue).Select(mode => prefix + mode.Label)];
    }

    /// <summary>The modes of each stretch, in time order.</summary>
    public IReadOnlyList<Modes> Stretches { get; }

    /// <summary>The most modes of any stretch. In one that has fewer, the others count as zeros.</summary>
    public int Count { get; }

    /// <summary>The modes' names and then the residue's, after the channel's label if there are several.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The most <see cref="Modes.Iterations"/> of any stretch.</summary>
    public int? Iterations => Stretches.Max(modes => modes.Iterations);

    /// <summary>
    /// Whether every stretch has <see cref="Modes.Converged"/>; null for a method that does not iterate.
    /// </summary>
    public bool? Converged => Stretches.Min(modes => modes.Converged);

    /// <summary>
    /// Refuses channels whose modes would have no times or frequencies, before time is spent on them.
    /// </summary>
    /// <exception cref="InputException">The rate of a channel is not known.</exception>
    public static void CheckRate(Recording recording, Excerpt excerpt)
    {
        recording = excerpt.WithPairs(recording);
        if (excerpt.ChannelsOf(recording).Any(channel => recording.Channels[channel].RateHz is null))
        {
            throw new InputException(
                DiagnosticCodes.RateUnknown,
                recording.Name,
                $"{recording.Name}: the sampling rate is not known. Give it with {Mention.Rate}."
            );
        }
    }

    /// <summary>Decomposes the channels of an excerpt: each by itself, or together if the method does so.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">
    /// The channels do not fit together, or the modes would not fit in memory.
    /// </exception>
    public static IReadOnlyList<ChannelModes> Of(
        Recording recording,
        Excerpt excerpt,
        Decomposer method,
        RunOptions? run = null
    )
    {
        recording = excerpt.WithPairs(recording);
        int[] channels = [.. excerpt.ChannelsOf(recording)];
        (int Channel, Stretch Stretch)[] parts =
        [
            .. from channel in channels
            from stretch in excerpt.StretchesOf(recording, channel)
            select (channel, stretch),
        ];
        Limits.CheckSamplesHeld(
            parts.Sum(part => (method.MaxModes(part.Stretch.SampleCount) + 1.0) * part.Stretch.SampleCount),
            $"{recording.Name}: its {method.Name}",
            $"Take a part of it with {Mention.Channel}, {Mention.From} and {Mention.To}.",
            recording.Name
        );

        Signal[] signals = recording.ReadParts(
            [.. parts.Select(part => part.Channel)],
            [.. parts.Select(part => part.Stretch)]
        );
        IReadOnlyList<Modes> modes = method.IsMultichannel
            ? DecomposeTogether(signals, channels.Length, method, run ?? RunOptions.Default)
            : method.DecomposeAll(signals, run);
        string[] prefixes = ColumnNames.Prefixes([.. channels.Select(channel => recording.Channels[channel].Label)]);
        Modes[] StretchesOf(int channel) => [.. modes.Where((_, part) => parts[part].Channel == channel)];
        return [.. channels.Zip(prefixes, (channel, prefix) => new ChannelModes(prefix, StretchesOf(channel)))];
    }

    /// <summary>A mode's centre frequency: the mean over the stretches, weighted by their energy in it.</summary>
    public double CentreHz(int mode)
    {
        if (Stretches is [var only])
        {
            return only.CentreHz(mode);
        }

        IEnumerable<Modes> withMode = Stretches.Where(modes => mode < modes.Count);
        return WeightedMean(withMode.Select(modes => (modes.CentreHz(mode), Energy(modes[mode]))));
    }

    /// <summary>A mode's share of the energy; the residue's for <see cref="Count"/>.</summary>
    public double EnergyShare(int mode)
    {
        if (Stretches is [var only])
        {
            return ShareIn(only, mode);
        }

        return WeightedMean(
            Stretches.Select(modes => (ShareIn(modes, mode), modes.Sum(Energy) + Energy(modes.Residue)))
        );
    }

    /// <summary>
    /// Splits the same stretch of all channels at once. The signals and the result are channel by channel.
    /// </summary>
    private static Modes[] DecomposeTogether(Signal[] signals, int channels, Decomposer method, RunOptions run)
    {
        int stretches = signals.Length / channels;
        var results = new IReadOnlyList<Modes>[stretches];
        RunOptions inner = stretches == 1 ? run : run.Inner;
        run.For(stretches, stretch =>
            results[stretch] = method.DecomposeChannels([.. signals.Where((_, i) => i % stretches == stretch)], inner)
        );
        return [.. signals.Select((_, i) => results[i % stretches][i / stretches])];
    }

    private static double Energy(Signal signal) => TensorPrimitives.SumOfSquares(signal.Samples);

    private static double WeightedMean(IEnumerable<(double Value, double Weight)> items)
    {
        (double Value, double Weight)[] defined = [.. items.Where(item => double.IsFinite(item.Value))];
        return defined.Sum(item => item.Value * item.Weight) / defined.Sum(item => item.Weight);
    }

    private double ShareIn(Modes stretch, int mode)
    {
        if (mode == Count)
        {
            return stretch.ResidueEnergyShare;
        }

        return mode < stretch.Count ? stretch.EnergyShare(mode) : 0;
    }
}
