namespace Ictus.Detection;

/// <summary>
/// Pools the measures of all channels into one row for each step. Detection and training both use it.
/// </summary>
internal sealed class FeatureStream : IRowStream
{
    // How strongly the most rhythmic channels dominate the third pooled row.
    private const double Selectivity = 10;

    private readonly StepLayout layout;
    private readonly ChannelMeasures[] channels;
    private readonly ChannelPool pool;
    private readonly MovingMean context;
    private readonly double[] pooled;
    private readonly double[] strengths;
    private readonly double[] row;

    public FeatureStream(RhythmSettings settings, int channelCount)
    {
        layout = settings.Layout;
        channels = [.. Enumerable.Range(0, channelCount).Select(_ => new ChannelMeasures(settings))];
        pool = new ChannelPool(layout.ChannelWidth, channelCount);
        pooled = new double[ChannelPool.Rows * layout.ChannelWidth];
        strengths = new double[channelCount];
        context = new MovingMean(pooled.Length, channelCount, settings.Input.Steps(settings.ContextSeconds));
        row = new double[layout.Columns.Count];
    }

    public IReadOnlyList<IWindowSink> Channels => channels;

    /// <summary>Gives out the steps that are ready, each with the log power of every channel's main rhythm.</summary>
    public void Emit(bool hasEnded, RowHandler onRow)
    {
        int steps = hasEnded
            ? channels.Max(channel => channel.Steps.Count)
            : channels.Min(channel => channel.Steps.Count);
        for (int step = 0; step < steps; step++)
        {
            PoolOldestStep();
            context.Add(pooled, strengths);
            Send(hasEnded: false, onRow);
        }

        Send(hasEnded, onRow);
    }

    private void PoolOldestStep()
    {
        for (int i = 0; i < channels.Length; i++)
        {
            RowQueue<double> steps = channels[i].Steps;
            if (steps.Count == 0)
            {
                // This channel is shorter than the others.
                strengths[i] = double.NaN;
                continue;
            }

            ReadOnlySpan<double> measures = steps[0];
            strengths[i] = measures[layout.Strength];
            if (StepLayout.IsReadable(measures))
            {
                pool.Add(measures, Math.Exp(Selectivity * measures[layout.Rhythmicity]));
            }

            steps.RemoveOldest();
        }

        pool.Take(pooled);
    }

    private void Send(bool hasEnded, RowHandler onRow)
    {
        while (context.MoveNext(hasEnded))
        {
            layout.Gather(context.Centre, context.Mean, row);
            onRow(StepLayout.IsReadable(context.Centre) ? row : [], context.Carried);
        }
    }
}
