using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// How another recording of the same brain might have come out: other channels, gains, polarities and speed, with artefacts and sleep.
/// Recordings with few channels are given more and those with many fewer, so that the number of channels is no evidence.
/// </summary>
internal sealed class Alteration
{
    private static readonly int[] ChannelCounts = [2, 2, 4, 8, 16];
    private static readonly double[] Speeds = [0.875, 0.9375, 1, 1, 1.0625, 1.125];

    private readonly (string Label, double Gain, int Shift)[] traces;
    private readonly double rateHz, tilt;
    private readonly Rng rng;

    public Alteration(string[] labels, double rateHz, Rng rng)
    {
        (this.rateHz, this.rng) = (rateHz, rng);
        string[] shuffled = [.. labels];
        rng.Shuffle<string>(shuffled);
        double gain = Math.Exp(0.3 * rng.Normal());
        (Speed, tilt) = (Speeds[rng.Next(Speeds.Length)], rng.Uniform(-1, 1) * 0.15);

        // A channel that is used again is moved by up to a second and a half, so that it is no mere twin.
        int count = rng.Uniform() < 0.3 ? labels.Length : ChannelCounts[rng.Next(ChannelCounts.Length)];
        traces = [.. Enumerable.Range(0, count).Select(i => (
            shuffled[i % shuffled.Length],
            gain * Math.Exp((i < shuffled.Length ? 0.1 : 0.35) * rng.Normal()) * ((2 * rng.Next(2)) - 1),
            i < shuffled.Length ? 0 : (int)(rng.Uniform(-1.5, 1.5) * rateHz)))];
    }

    public int ChannelCount => traces.Length;

    /// <summary>How much faster the samples are to be played.</summary>
    public double Speed { get; }

    public bool Fits(Clip clip) => traces.All(trace => clip.Labels.Contains(trace.Label));

    /// <summary>The altered samples of a part of a clip that <see cref="Fits"/>.</summary>
    public double[][] Apply(Clip clip, Interval part)
    {
        int first = (int)(part.StartSeconds * rateHz), length = (int)(part.DurationSeconds * rateHz);
        double drift = Math.Exp(0.15 * rng.Normal());
        double[][] altered = [.. traces.Select(trace => Copy(clip.Samples[Array.IndexOf(clip.Labels, trace.Label)], first + trace.Shift, length, trace.Gain * drift))];
        for (double at = rng.Uniform(-30, 80), seconds; at < part.DurationSeconds; at += seconds + rng.Uniform(-5, 80))
        {
            seconds = rng.Scale(8, 70);
            var episode = new Interval(Math.Max(0, at), Math.Min(part.DurationSeconds, at + seconds));
            AddLookalike(altered, episode, [.. clip.Seizures.Select(time => new Interval(time.StartSeconds - part.StartSeconds, time.EndSeconds - part.StartSeconds))]);
        }

        return altered;
    }

    private double[] Copy(float[] source, int first, int length, double gain)
    {
        // Mirrored at its ends; the mix with the sample before tilts the spectrum, as age and amplifiers do.
        double At(int i) => source[Math.Clamp(i < 0 ? -i : i < source.Length ? i : (2 * source.Length) - 2 - i, 0, source.Length - 1)];
        double[] samples = new double[length];
        for (int i = 0; i < length; i++)
        {
            samples[i] = gain * (((1 - tilt) * At(first + i)) + (tilt * At(first + i - 1)));
        }

        return samples;
    }

    private void AddLookalike(double[][] altered, Interval episode, Interval[] seizures)
    {
        (Lookalikes.Pattern add, double leastShare, double mostShare, bool goesWithSeizures) = Lookalikes.All[rng.Next(Lookalikes.All.Count)];
        episode = goesWithSeizures && rng.Uniform() < 0.5 ? episode : Timeline.Outside(seizures, episode).FirstOrDefault();
        int first = (int)(episode.StartSeconds * rateHz), length = Math.Min((int)(episode.DurationSeconds * rateHz), altered[0].Length - first);
        if (length < rateHz)
        {
            return;
        }

        double[] pattern = new double[length];
        add(pattern, rateHz, rng);
        double fade = rng.Scale(0.2, 4) * rateHz;
        rng.Shuffle<double[]>(altered = [.. altered]);
        foreach (double[] trace in altered.Take((int)Math.Ceiling(rng.Uniform(leastShare, mostShare) * altered.Length)))
        {
            double gain = rng.Scale(0.4, 1.2) * ((2 * rng.Next(2)) - 1);
            for (int i = 0; i < length; i++)
            {
                trace[first + i] += gain * pattern[i] * Math.Min(1, Math.Min(first == 0 ? fade : i, length - i) / fade);
            }
        }
    }
}
