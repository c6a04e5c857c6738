using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Measures the blocks of a recipe in each window of one channel, and compares them with its past.</summary>
internal sealed class BlockChannel : IWindowSink
{
    private const int LeastPastSteps = 4;

    // Enough to fill the lanes of a decomposition several times over.
    private const int WindowsAtOnce = 48;

    private readonly FeaturesRecipe recipe;
    private readonly SlidingRanks[] past;
    private readonly RowQueue<double> heldBack;
    private readonly List<Signal> waiting = [];
    private readonly double[]?[] buffers = new double[WindowsAtOnce][];
    private readonly int lagSteps;
    private readonly RowQueue<double> newSteps;
    private readonly Queue<double> newStrengths = new();

    public BlockChannel(FeaturesRecipe recipe)
    {
        this.recipe = recipe;
        int pastSteps = Math.Max(LeastPastSteps, recipe.Input.Steps(recipe.PastSeconds));
        past = [.. Enumerable.Range(0, recipe.MeasureCount).Select(_ => new SlidingRanks(pastSteps))];
        heldBack = new RowQueue<double>(recipe.MeasureCount);
        lagSteps = recipe.Input.Steps(recipe.LagSeconds);
        newSteps = new RowQueue<double>(2 * recipe.MeasureCount);
        Steps = new RowQueue<double>(2 * recipe.MeasureCount);
    }

    /// <summary>For each step, its features and then their contrasts.</summary>
    public RowQueue<double> Steps { get; }

    /// <summary>For each step, the log power of the window's slope; NaN if it could not be read.</summary>
    public Queue<double> Strengths { get; } = new();

    public void Add(ReadOnlySpan<double> window, bool isReadable)
    {
        if (!isReadable)
        {
            MeasureWaiting();
            newSteps.Add().Fill(double.NaN);
            newStrengths.Enqueue(double.NaN);
            return;
        }

        newStrengths.Enqueue(2 * Math.Log(TensorPrimitives.Distance(window[1..], window[..^1]) + 1e-9));
        double[] samples = buffers[waiting.Count] ??= new double[window.Length];
        window.CopyTo(samples);
        waiting.Add(new Signal(samples, recipe.Input.RateHz));
        if (waiting.Count == WindowsAtOnce)
        {
            MeasureWaiting();
        }
    }

    public void EndBlock() => MeasureWaiting();

    public void HandOver()
    {
        newSteps.MoveTo(Steps);
        newStrengths.MoveTo(Strengths);
    }

    public void EndStretch() => MeasureWaiting();

    private void MeasureWaiting()
    {
        if (waiting.Count > 0)
        {
            Array.ForEach(recipe.Measure(waiting), AddStep);
            waiting.Clear();
        }
    }

    private void AddStep(double[] values)
    {
        Span<double> step = newSteps.Add();
        values.CopyTo(step);
        Remember(values);
        for (int i = 0; i < values.Length; i++)
        {
            bool hasPast = past[i].Count >= LeastPastSteps;
            step[values.Length + i] = hasPast ? values[i] - past[i].Quantile(0.5) : double.NaN;
        }
    }

    private void Remember(ReadOnlySpan<double> values)
    {
        values.CopyTo(heldBack.Add());
        if (heldBack.Count <= lagSteps)
        {
            return;
        }

        for (int i = 0; i < past.Length; i++)
        {
            if (!double.IsNaN(heldBack[0][i]))
            {
                past[i].Add(heldBack[0][i]);
            }
        }

        heldBack.RemoveOldest();
    }
}
