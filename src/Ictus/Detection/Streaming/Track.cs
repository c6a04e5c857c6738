using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Everything that is done to one derivation alone, so that tracks can run in parallel: from raw samples to the features of each step.</summary>
internal sealed class Track
{
    private const double SteadySeconds = 2;

    private readonly DetectorRecipe recipe;
    private readonly Conditioner conditioner;
    private readonly Butterworth highPass;
    private readonly WindowMeasures measures;
    private readonly MovingMean steadied;
    private readonly PastContrast past;
    private readonly Queue<SignalQuality.Verdict> verdicts = new();
    private readonly double[] window;
    private readonly int measureCount;
    private FilterStream filter;
    private int filled;

    public Track(DetectorRecipe recipe, Derivation derivation, IReadOnlyList<Channel> channels)
    {
        this.recipe = recipe;
        conditioner = new Conditioner(recipe, derivation, channels, Collect, verdicts.Enqueue);
        highPass = Butterworth.HighPass(2, recipe.HighPassHz, recipe.RateHz);
        filter = highPass.Start(settled: true);
        measures = new WindowMeasures(recipe);
        measureCount = recipe.Layout.MeasureCount;
        steadied = new MovingMean(measureCount + 1, measureCount, recipe.Steps(SteadySeconds));
        past = new PastContrast(recipe, recipe.Layout.Levels);
        window = new double[recipe.WindowSamples];
        Steps = new RowQueue(recipe.Layout.ChannelWidth + 1);
    }

    /// <summary>
    /// For each finished step: its measures, their contrasts with the past, and last the code of its <see cref="UnreadableCause"/>.
    /// That code is NaN for a readable step; for any other, all the rest is.
    /// </summary>
    public RowQueue Steps { get; }

    public void Push(IReadOnlyList<ReadOnlyMemory<double>> block) => conditioner.Push(block);

    /// <summary>Finishes the steps before a gap or the end. Of what came before, only the levels of the past are kept.</summary>
    public void EndStretch()
    {
        conditioner.EndStretch();
        Emit(hasEnded: true);
        verdicts.Clear();
        measures.Forget();
        (filled, filter) = (0, highPass.Start(settled: true));
    }

    private void Collect(Span<double> samples)
    {
        filter.Process(samples);
        for (int count; samples.Length > 0; samples = samples[count..])
        {
            count = Math.Min(window.Length - filled, samples.Length);
            samples[..count].CopyTo(window.AsSpan(filled));
            if ((filled += count) == window.Length)
            {
                Measure();
                window.AsSpan(recipe.HopSamples).CopyTo(window);
                filled -= recipe.HopSamples;
            }
        }
    }

    private void Measure()
    {
        Span<double> row = steadied.Add();
        row.Fill(double.NaN);
        if (CauseOfWindow() is { } cause)
        {
            row[measureCount] = (int)cause;
            measures.Forget();
        }
        else
        {
            measures.Measure(window, row);
        }

        verdicts.TryDequeue(out _);
        Emit(hasEnded: false);
    }

    private UnreadableCause? CauseOfWindow()
    {
        int hops = window.Length / recipe.HopSamples;
        double? least = null;
        foreach ((UnreadableCause? cause, double variance) in verdicts)
        {
            if (hops-- == 0)
            {
                break;
            }

            if (cause is not null)
            {
                return cause;
            }

            least = Math.Min(least ?? variance, variance);
        }

        return SignalQuality.OfWindow(window, least ?? 0);
    }

    private void Emit(bool hasEnded)
    {
        while (steadied.MoveNext(hasEnded))
        {
            Span<double> step = Steps.Add();
            step.Fill(double.NaN);
            if (double.IsNaN(step[^1] = steadied.Centre[measureCount]))
            {
                steadied.Mean.CopyTo(step);
                past.Remember(steadied.Centre);
                past.Compare(steadied.Mean, step[measureCount..]);
            }
        }
    }
}
