using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Turns blocks of raw samples into one row of features for each step. Detection and training both go through it.</summary>
internal sealed class LazyFeatureTable
{
    private readonly StepLayout layout;
    private readonly Track[] tracks;
    private readonly ChannelPool pool;
    private readonly MovingMean context;
    private readonly StepHandler onStep;
    private readonly double[] row;
    private readonly int pooledWidth;

    public LazyFeatureTable(
        DetectorRecipe recipe,
        IReadOnlyList<Derivation> derivations,
        IReadOnlyList<Channel> channels,
        StepHandler onStep
    )
    {
        (layout, this.onStep) = (recipe.Layout, onStep);
        tracks = [.. derivations.Select(derivation => new Track(recipe, derivation, channels))];
        pool = new ChannelPool(layout.ChannelWidth, tracks.Length, layout.Rhythmicity);
        pooledWidth = ChannelPool.Rows * layout.ChannelWidth;
        context = new MovingMean(pooledWidth + (2 * tracks.Length), pooledWidth, recipe.Steps(recipe.ContextSeconds));
        row = new double[layout.Columns.Count];
    }

    /// <summary>Receives a step.</summary>
    /// <param name="row">What the classifier sees; empty if no channel could be read.</param>
    /// <param name="channels">For each derivation the code of its <see cref="UnreadableCause"/> or NaN, and then for each the log power of its strongest rhythm.</param>
    public delegate void StepHandler(ReadOnlySpan<double> row, ReadOnlySpan<double> channels);

    /// <summary>Takes the next samples of every channel.</summary>
    public void Push(IReadOnlyList<ReadOnlyMemory<double>> block, RunOptions run)
    {
        run.For(tracks.Length, i => tracks[i].Push(block));
        Emit(tracks.Min(track => track.Steps.Count), hasEnded: false);
    }

    /// <summary>Gives out the last steps before a gap or the end.</summary>
    public void EndStretch()
    {
        Array.ForEach(tracks, track => track.EndStretch());
        Emit(tracks.Max(track => track.Steps.Count), hasEnded: true);
    }

    private void Emit(int steps, bool hasEnded)
    {
        for (int step = 0; step < steps; step++)
        {
            Pool(context.Add());
            PassOn(hasEnded: false);
        }

        PassOn(hasEnded);
    }

    private void Pool(Span<double> pooled)
    {
        Span<double> causes = pooled.Slice(pooledWidth, tracks.Length),
            strengths = pooled[(pooledWidth + tracks.Length)..];
        for (int i = 0; i < tracks.Length; i++)
        {
            RowQueue steps = tracks[i].Steps;
            if (steps.Count == 0)
            {
                // This channel is shorter than the others.
                (causes[i], strengths[i]) = ((int)UnreadableCause.Gap, double.NaN);
                continue;
            }

            (causes[i], strengths[i]) = (steps[0][^1], steps[0][layout.Strength]);
            if (double.IsNaN(causes[i]))
            {
                pool.Add(steps[0]);
            }

            steps.RemoveOldest();
        }

        pool.Take(pooled);
    }

    private void PassOn(bool hasEnded)
    {
        while (context.MoveNext(hasEnded))
        {
            layout.Gather(context.Centre, context.Mean, row);
            onStep(double.IsNaN(context.Centre[0]) ? [] : row, context.Centre[pooledWidth..]);
        }
    }
}
