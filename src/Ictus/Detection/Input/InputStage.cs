using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>The first stage of every search: it turns blocks of raw samples into windows, channel by channel.</summary>
internal sealed class InputStage
{
    private readonly ChannelStream[] streams;
    private readonly UnreadableCause?[] causes;
    private readonly bool[] isTaken;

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
        isTaken = new bool[streams.Length];
    }

    /// <summary>The time of the lost samples that have been filled in, in the channel that lost most.</summary>
    public double BridgedSeconds => streams.Max(stream => stream.BridgedSeconds);

    /// <summary>Takes the next samples of every channel.</summary>
    public void Push(IReadOnlyList<ReadOnlyMemory<double>> block, RunOptions run)
    {
        // A thread starts with the channels that it had in the last block, whose state is in its cache.
        int threads = Math.Clamp(run.Threads, 1, streams.Length);
        Array.Clear(isTaken);
        run.For(threads, thread =>
        {
            int first = thread * streams.Length / threads;
            int end = (thread + 1) * streams.Length / threads;
            for (int i = first; i < end; i++)
            {
                PushUnlessTaken(i, block);
            }

            // It then helps the others, from the far end of their shares.
            for (int i = streams.Length - 1; i >= 0; i--)
            {
                PushUnlessTaken(i, block);
            }
        });
    }

    /// <summary>Gives out the last windows before a gap or the end.</summary>
    public void EndStretch() => Array.ForEach(streams, stream => stream.EndStretch());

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

    private void PushUnlessTaken(int stream, IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        if (!Interlocked.Exchange(ref isTaken[stream], true))
        {
            streams[stream].Push(block);
        }
    }
}
