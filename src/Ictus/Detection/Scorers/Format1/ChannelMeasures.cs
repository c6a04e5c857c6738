namespace Ictus.Detection;

/// <summary>Measures the windows of one channel, smooths the measures, and compares them with the past.</summary>
internal sealed class ChannelMeasures(RhythmSettings settings) : IWindowSink
{
    private const double SmoothingSeconds = 2;

    private readonly WindowMeasures measures = new(settings);
    private readonly MovingMean smoothed = new(settings.Layout.MeasureCount, 0, settings.Input.Steps(SmoothingSeconds));
    private readonly PastContrast past = new(settings);
    private readonly double[] values = new double[settings.Layout.MeasureCount];

    /// <summary>
    /// For each finished step, its measures and then their contrasts. All are NaN if it is unreadable.
    /// </summary>
    public RowQueue<double> Steps { get; } = new(settings.Layout.ChannelWidth);

    public void Add(ReadOnlySpan<double> window, bool isReadable)
    {
        Array.Fill(values, double.NaN);
        if (isReadable)
        {
            measures.Measure(window, values);
        }
        else
        {
            measures.Forget();
        }

        smoothed.Add(values);
        Emit(hasEnded: false);
    }

    /// <summary>Finishes the last steps. Of what came before, only the levels of the past are kept.</summary>
    public void EndStretch()
    {
        Emit(hasEnded: true);
        measures.Forget();
    }

    private void Emit(bool hasEnded)
    {
        while (smoothed.MoveNext(hasEnded))
        {
            Span<double> step = Steps.Add();
            step.Fill(double.NaN);
            if (StepLayout.IsReadable(smoothed.Centre))
            {
                smoothed.Mean.CopyTo(step);
                past.Remember(smoothed.Centre);
                past.Compare(smoothed.Mean, step[values.Length..]);
            }
        }
    }
}
