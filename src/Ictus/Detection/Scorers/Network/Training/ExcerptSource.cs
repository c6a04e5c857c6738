using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Recorded signals to lay on an <see cref="ExcerptCanvas"/>.</summary>
/// <param name="Clip">What they are from.</param>
/// <param name="Channels">The clip's channel for each trace, from the first trace on.</param>
/// <param name="Shown">The time of the clip that may be used.</param>
/// <param name="StartSeconds">The time of the clip at the start of the canvas.</param>
/// <param name="Speed">How much faster they are played.</param>
/// <param name="Gain">How much louder.</param>
internal sealed record ExcerptSource(
    Clip Clip,
    int[] Channels,
    Interval Shown,
    double StartSeconds,
    double Speed,
    double Gain
)
{
    /// <summary>
    /// Cubic interpolation, mirrored at the ends of what may be shown, and without the channel's offset.
    /// </summary>
    public void Read(double rateHz, int channel, double shiftSeconds, double[] samples)
    {
        float[] recorded = Clip.Samples[channel];
        int least = (int)(Shown.StartSeconds * rateHz) + 1;
        int span = Math.Min(recorded.Length, (int)(Shown.EndSeconds * rateHz)) - 3 - least;
        if (span < 1)
        {
            Array.Fill(samples, double.NaN);
            return;
        }

        double origin = ((StartSeconds + shiftSeconds) * rateHz) - least;
        double sum = 0;
        int count = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            double place = origin + (i * Speed);
            if (place < 0 || place > span)
            {
                place = span - Math.Abs((Math.Abs(place) % (2 * span)) - span);
            }

            int whole = (int)place;
            samples[i] = CatmullRom(recorded.AsSpan(least + whole - 1, 4), (float)(place - whole));
            if (i % 8 == 0 && !double.IsNaN(samples[i]))
            {
                sum += samples[i];
                count++;
            }
        }

        TensorPrimitives.Subtract(samples, sum / Math.Max(1, count), samples);
    }

    private static float CatmullRom(ReadOnlySpan<float> p, float t)
    {
        float cubic = (3 * (p[1] - p[2])) + p[3] - p[0];
        float square = (2 * p[0]) - (5 * p[1]) + (4 * p[2]) - p[3];
        return p[1] + (0.5f * t * (p[2] - p[0] + (t * (square + (t * cubic)))));
    }
}
