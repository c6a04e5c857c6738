namespace Ictus.Detection;

/// <summary>
/// Measures the windows of one channel, a batch at a time, and gives out a row for each in their order.
/// </summary>
internal sealed class WindowMeasures
{
    private readonly BatchMeasures measures;
    private readonly Action<ReadOnlySpan<double>> onRow;
    private readonly WindowBatch waiting;
    private readonly EvolutionMeasures evolution;
    private readonly NoveltyMeasures novelty;
    private readonly int measureCount;

    /// <summary>Gives <paramref name="onRow"/> the values of <see cref="MeasureNames.All"/>.</summary>
    public WindowMeasures(RhythmSettings settings, BatchMeasures measures, Action<ReadOnlySpan<double>> onRow)
    {
        this.measures = measures;
        this.onRow = onRow;
        waiting = new WindowBatch(measures.Spectrum.Length, measures.Lanes);
        evolution = new EvolutionMeasures(measures.Spectrum, settings.Input);
        novelty = new NoveltyMeasures(measures.Spectrum, settings);
        measureCount = settings.Layout.MeasureCount;
    }

    public void Add(ReadOnlySpan<double> window)
    {
        waiting.Add(window);
        if (waiting.IsFull)
        {
            Flush();
        }
    }

    /// <summary>Measures the windows that wait for a full batch.</summary>
    public void Flush()
    {
        if (waiting.Count == 0)
        {
            return;
        }

        int rowLength = measures.RowLength;
        using var rows = new Scratch(measures.Lanes * rowLength);
        measures.Measure(waiting, evolution, rows.Span);
        for (int i = 0; i < waiting.Count; i++)
        {
            Span<double> row = rows.Span.Slice(i * rowLength, rowLength);
            Span<double> values = row[..measureCount];
            novelty.Measure(row[measureCount..], values[^MeasureNames.OfNovelty.Length..]);
            onRow(values);
        }

        waiting.Clear();
    }

    /// <summary>Flushes. The next window does not follow on from the last.</summary>
    public void Interrupt()
    {
        Flush();
        evolution.Forget();
        novelty.Forget();
    }
}
