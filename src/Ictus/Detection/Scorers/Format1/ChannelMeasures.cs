namespace Ictus.Detection;

/// <summary>Measures the windows of one channel, smooths the measures, and compares them with the past.</summary>
internal sealed class ChannelMeasures : IWindowSink
{
    private const double SmoothingSeconds = 2;

    private readonly WindowMeasures measures;
    private readonly MovingMean smoothed;
    private readonly PastContrast past;
    private readonly double[] unreadable;
    private readonly RowQueue<double> newSteps;

    public ChannelMeasures(RhythmSettings settings)
    {
        measures = new WindowMeasures(settings, settings.Measures, Smooth);
        smoothed = new MovingMean(settings.Layout.MeasureCount, 0, settings.Input.Steps(SmoothingSeconds));
        past = new PastContrast(settings);
        unreadable = [.. Enumerable.Repeat(double.NaN, settings.Layout.MeasureCount)];
        newSteps = new RowQueue<double>(settings.Layout.ChannelWidth);
        Steps = new RowQueue<double>(settings.Layout.ChannelWidth);
    }

    /// <summary>
    /// For each finished step, its measures and then their contrasts. All are NaN if it is unreadable.
    /// </summary>
    public RowQueue<double> Steps { get; }

    public void Add(ReadOnlySpan<double> window, bool isReadable)
    {
        if (isReadable)
        {
            measures.Add(window);
        }
        else
        {
            measures.Interrupt();
            Smooth(unreadable);
        }
    }

    public void EndBlock() => measures.Flush();

    public void HandOver() => newSteps.MoveTo(Steps);

    /// <summary>Finishes the last steps. Of what came before, only the levels of the past are kept.</summary>
    public void EndStretch()
    {
        measures.Interrupt();
        Emit(hasEnded: true);
    }

    private void Smooth(ReadOnlySpan<double> values)
    {
        smoothed.Add(values);
        Emit(hasEnded: false);
    }

    private void Emit(bool hasEnded)
    {
        while (smoothed.MoveNext(hasEnded))
        {
            Span<double> step = newSteps.Add();
            if (!StepLayout.IsReadable(smoothed.Centre))
            {
                step.Fill(double.NaN);
                continue;
            }

            smoothed.Mean.CopyTo(step);
            past.Remember(smoothed.Centre);
            past.Compare(smoothed.Mean, step[smoothed.Mean.Length..]);
        }
    }
}
