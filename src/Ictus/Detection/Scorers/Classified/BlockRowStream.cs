namespace Ictus.Detection;

/// <summary>
/// Pools the features of all channels into one row for each step, for a <see cref="FeaturesRecipe"/>.
/// </summary>
internal sealed class BlockRowStream : IRowStream
{
    private readonly FeaturesRecipe recipe;
    private readonly BlockChannel[] channels;
    private readonly ChannelPool pool;
    private readonly MovingMean context;
    private readonly double[] pooled;
    private readonly double[] strengths;
    private readonly double[] row;

    public BlockRowStream(FeaturesRecipe recipe, int channelCount)
    {
        this.recipe = recipe;
        channels = [.. Enumerable.Range(0, channelCount).Select(_ => new BlockChannel(recipe))];
        pool = new ChannelPool(2 * recipe.MeasureCount, channelCount);
        pooled = new double[ChannelPool.Rows * 2 * recipe.MeasureCount];
        strengths = new double[channelCount];
        context = new MovingMean(pooled.Length, channelCount, recipe.Input.Steps(recipe.ContextSeconds));
        row = new double[recipe.Columns.Count];
    }

    public IReadOnlyList<IWindowSink> Channels => channels;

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
            // A channel that is shorter than the others has no step left.
            if (!channels[i].Strengths.TryDequeue(out strengths[i]))
            {
                strengths[i] = double.NaN;
                continue;
            }

            if (!double.IsNaN(strengths[i]))
            {
                pool.Add(channels[i].Steps[0], weight: Math.Exp(2 * strengths[i]));
            }

            channels[i].Steps.RemoveOldest();
        }

        pool.Take(pooled);
    }

    private void Send(bool hasEnded, RowHandler onRow)
    {
        while (context.MoveNext(hasEnded))
        {
            ReadOnlySpan<double> meanContrasts = context.Centre.Slice(recipe.MeasureCount, recipe.MeasureCount);
            recipe.Gather(context.Mean, hasPast: meanContrasts.ContainsAnyExcept(double.NaN), row);
            onRow(context.Carried.ContainsAnyExcept(double.NaN) ? row : [], context.Carried);
        }
    }
}
