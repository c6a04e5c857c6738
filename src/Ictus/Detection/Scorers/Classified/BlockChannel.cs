using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>Measures the blocks of a recipe in each window of one channel, and compares them with its past.</summary>
internal sealed class BlockChannel : IWindowSink
{
    private const int LeastPastSteps = 4;

    private readonly FeaturesRecipe recipe;
    private readonly SlidingRanks[] past;
    private readonly RowQueue<double> heldBack;
    private readonly double[] samples;
    private readonly int lagSteps;

    public BlockChannel(FeaturesRecipe recipe)
    {
        this.recipe = recipe;
        int pastSteps = Math.Max(LeastPastSteps, recipe.Input.Steps(recipe.PastSeconds));
        past = [.. Enumerable.Range(0, recipe.MeasureCount).Select(_ => new SlidingRanks(pastSteps))];
        heldBack = new RowQueue<double>(recipe.MeasureCount);
        samples = new double[recipe.Input.WindowSamples];
        lagSteps = recipe.Input.Steps(recipe.LagSeconds);
        Steps = new RowQueue<double>(2 * recipe.MeasureCount);
    }

    /// <summary>For each step, its features and then their contrasts.</summary>
    public RowQueue<double> Steps { get; }

    /// <summary>For each step, the log power of the window's slope; NaN if it could not be read.</summary>
    public Queue<double> Strengths { get; } = new();

    public void Add(ReadOnlySpan<double> window, bool isReadable)
    {
        Span<double> step = Steps.Add();
        step.Fill(double.NaN);
        if (!isReadable)
        {
            Strengths.Enqueue(double.NaN);
            return;
        }

        Strengths.Enqueue(2 * Math.Log(TensorPrimitives.Distance(window[1..], window[..^1]) + 1e-9));
        window.CopyTo(samples);
        Span<double> values = step[..recipe.MeasureCount];
        recipe.Measure(samples, values);
        Remember(values);
        for (int i = 0; i < values.Length; i++)
        {
            if (past[i].Count >= LeastPastSteps)
            {
                step[values.Length + i] = values[i] - past[i].Quantile(0.5);
            }
        }
    }

    public void EndStretch() { }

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
