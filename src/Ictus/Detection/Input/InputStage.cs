using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>The first stage of every search: it turns blocks of raw samples into windows, channel by channel.</summary>
internal sealed class InputStage
{
    private readonly ChannelStream[] streams;
    private readonly UnreadableCause?[] causes;

    /// <summary>Sends the windows of each derivation to the sink in the same place.</summary>
    public InputStage(
        InputSettings settings,
        IReadOnlyList<Derivation> derivations,
        IReadOnlyList<Channel> channels,
        IReadOnlyList<IWindowSink> sinks
    )
    {
        streams =
        [
            .. derivations.Select((derivation, i) => new ChannelStream(settings, derivation, channels, sinks[i])),
        ];
        causes = new UnreadableCause?[streams.Length];
    }

    /// <summary>The time of the lost samples that have been filled in, in the channel that lost most.</summary>
    public double BridgedSeconds => streams.Max(stream => stream.BridgedSeconds);

    /// <summary>Takes the next samples of every channel, and hands over the steps that they finish.</summary>
    /// <param name="block">The samples.</param>
    /// <param name="run">The channels share its threads.</param>
    /// <param name="meanwhile">Runs beside them, and sees only the steps of earlier blocks.</param>
    public void Push(IReadOnlyList<ReadOnlyMemory<double>> block, RunOptions run, Action? meanwhile = null)
    {
        // The other work is the longest, so it starts first.
        run.For(1 + streams.Length, task =>
        {
            if (task == 0)
            {
                meanwhile?.Invoke();
            }
            else
            {
                streams[task - 1].Push(block);
            }
        });
        Array.ForEach(streams, stream => stream.HandOver());
    }

    /// <summary>Hands over the last steps before a gap or the end.</summary>
    public void EndStretch()
    {
        foreach (ChannelStream stream in streams)
        {
            stream.EndStretch();
            stream.HandOver();
        }
    }

    /// <summary>For the oldest step not yet asked about: why each derivation could not be read, or null.</summary>
    public ReadOnlySpan<UnreadableCause?> TakeCauses()
    {
        for (int i = 0; i < streams.Length; i++)
        {
            // A channel that is shorter than the others has no window left.
            causes[i] = streams[i].Causes.TryDequeue(out UnreadableCause? cause) ? cause : UnreadableCause.Gap;
        }

        return causes;
    }
}
