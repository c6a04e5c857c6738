using Ictus.Dsp;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Takes one trace of an excerpt through the layers that see it alone, and the gradient back.</summary>
internal sealed class TrunkPass(
    NetworkRecipe recipe,
    LayerGradient[] waveLayers,
    LayerGradient[] channelLayers,
    int mostSteps
)
{
    private readonly InputSettings settings = recipe.Input;
    private readonly Butterworth highPass = Butterworth.HighPass(2, recipe.Input.HighPassHz, recipe.Input.RateHz);
    private readonly NetworkInput input = new(recipe);
    private readonly Steadiness steadiness = new(recipe);
    private readonly ConvolutionPass wave = new(waveLayers, mostSteps * recipe.Input.HopSamples);
    private readonly ConvolutionPass channel = new(channelLayers, mostSteps);
    private readonly int waveWidth = waveLayers[^1].Layer.Outputs;
    private readonly int joinedWidth = channelLayers[0].Layer.Inputs;
    private readonly int width = channelLayers[^1].Layer.Outputs;
    private int steps;

    public ReadOnlySpan<float> FeaturesAt(int step) => channel.Output.Slice(step * width, width);

    /// <summary>The gradient at those features, for the caller to add to.</summary>
    public Span<float> SlopesAt(int step) => channel.OutputSlopes.Slice(step * width, width);

    /// <summary>Takes a trace in µV, at least a window long, which it overwrites.</summary>
    public void Forward(double[] trace)
    {
        steps = trace.Length / settings.HopSamples;
        highPass.Start(settled: true).Process(trace);
        steadiness.Restart();
        for (int step = 0; step < steps; step++)
        {
            int first = (step * settings.HopSamples) - ((settings.WindowSamples - settings.HopSamples) / 2);
            steadiness.Add(
                trace.AsSpan(Math.Clamp(first, 0, trace.Length - settings.WindowSamples), settings.WindowSamples)
            );
        }

        steadiness.Flush();
        input.Restart();
        input.Convert(trace, wave.Begin(trace.Length));
        wave.Forward();

        Span<float> joined = channel.Begin(steps);
        for (int step = 0; step < steps; step++)
        {
            Span<float> ofStep = joined.Slice(step * joinedWidth, joinedWidth);
            wave.Output.Slice(step * waveWidth, waveWidth).CopyTo(ofStep);
            steadiness.Take(ofStep[waveWidth..]);
        }

        channel.Forward();
    }

    public void Backward()
    {
        channel.Backward(reachesInput: true);
        for (int step = 0; step < steps; step++)
        {
            channel.InputSlopes.Slice(step * joinedWidth, waveWidth).CopyTo(wave.OutputSlopes[(step * waveWidth)..]);
        }

        wave.Backward(reachesInput: false);
    }
}
