using System.Numerics;
using System.Runtime.InteropServices;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>What the network is shown of one channel: the low-passed signal and its slope, both compressed.</summary>
internal sealed class NetworkInput(NetworkRecipe recipe)
{
    public const int Features = 2;

    private const int LowPassOrder = 4;

    // The difference of two samples is about half as large as a sample.
    private const float SlopeGain = 2;

    private readonly Butterworth lowPass = Butterworth.LowPass(LowPassOrder, recipe.LowPassHz, recipe.Input.RateHz);
    private FilterStream? filter;
    private float last;

    /// <summary>The next samples do not follow on from the last.</summary>
    public void Restart() => filter = null;

    /// <summary>Converts samples in µV without drift, which it overwrites.</summary>
    public void Convert(Span<double> samples, Span<float> features)
    {
        bool isFirst = filter is null;
        filter ??= lowPass.Start(settled: true);
        filter.Process(samples);

        double scale = 1 / recipe.Microvolts;
        float before = isFirst ? (float)(scale * samples[0]) : last;
        for (int i = 0; i < samples.Length; i++)
        {
            float now = (float)(scale * samples[i]);
            features[Features * i] = now;
            features[(Features * i) + 1] = SlopeGain * (now - before);
            before = now;
        }

        last = before;
        Compress(features);
    }

    // x / √(1 + |x|) is linear for quiet EEG, and grows as a root for loud. It is exact at every vector width.
    private static void Compress(Span<float> features)
    {
        foreach (ref Vector<float> values in MemoryMarshal.Cast<float, Vector<float>>(features))
        {
            values /= Vector.SquareRoot(Vector<float>.One + Vector.Abs(values));
        }

        foreach (ref float value in features[^(features.Length % Vector<float>.Count)..])
        {
            value /= MathF.Sqrt(1 + Math.Abs(value));
        }
    }
}
