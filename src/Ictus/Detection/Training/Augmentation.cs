using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// How another recording of the same brain might have come out: other channels, gains, polarities and speed, with artefacts and sleep.
/// Recordings with few channels are given more and those with many fewer, so that the number of channels is no evidence.
/// </summary>
internal sealed class Augmentation
{
    // Standard deviations of log gains: of the whole copy, of each part of it, of each channel, and of a channel that is used again.
    private const double CopyGain = 0.3,
        PartGain = 0.15,
        ChannelGain = 0.1,
        TwinGain = 0.35;
    private const double MostTilt = 0.15,
        MostShiftSeconds = 1.5,
        AllChannelsShare = 0.3,
        LongestCalmSeconds = 80,
        AlphaShare = 0.12,
        OverdriveShare = 0.06;
    private const double LeastFocalShare = 0.12,
        MostFocalShare = 0.5;

    private static readonly int[] ChannelCounts = [2, 2, 4, 8, 16];
    private static readonly double[] Speeds = [0.875, 0.9375, 1, 1, 1.0625, 1.125];

    private readonly (string Label, double Gain, int Shift)[] traces;
    private readonly double rateHz,
        tilt;
    private readonly Rng rng;

    public Augmentation(string[] labels, double rateHz, Rng rng)
    {
        (this.rateHz, this.rng) = (rateHz, rng);
        string[] shuffled = [.. labels];
        rng.Shuffle<string>(shuffled);
        double gain = Math.Exp(CopyGain * rng.Normal());
        (Speed, tilt) = (Speeds[rng.Next(Speeds.Length)], rng.Uniform(-MostTilt, MostTilt));

        // A channel that is used again is moved in time, so that it is no mere twin.
        int count = rng.Uniform() < AllChannelsShare ? labels.Length : ChannelCounts[rng.Next(ChannelCounts.Length)];
        traces =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    (
                        shuffled[i % shuffled.Length],
                        gain * Math.Exp((i < shuffled.Length ? ChannelGain : TwinGain) * rng.Normal()) * Polarity(),
                        i < shuffled.Length ? 0 : (int)(rng.Uniform(-MostShiftSeconds, MostShiftSeconds) * rateHz)
                    )
                ),
        ];
    }

    public int ChannelCount => traces.Length;

    /// <summary>How much faster the samples are to be played.</summary>
    public double Speed { get; }

    public bool Fits(Clip clip) => traces.All(trace => clip.Labels.Contains(trace.Label));

    /// <summary>The chosen channels of a part of a clip that <see cref="Fits"/>.</summary>
    public double[][] Copy(Clip clip, Interval part)
    {
        int first = (int)(part.StartSeconds * rateHz),
            length = (int)(part.DurationSeconds * rateHz);
        double gain = Math.Exp(PartGain * rng.Normal());
        return
        [
            .. traces.Select(trace =>
                Copy(
                    clip.Samples[Array.IndexOf(clip.Labels, trace.Label)],
                    first + trace.Shift,
                    length,
                    trace.Gain * gain
                )
            ),
        ];
    }

    /// <summary>Adds episodes of artefacts, sleep and normal rhythms to about half of a copy, and returns their times.</summary>
    public List<Interval> AddLookalikes(double[][] copy, Interval[] seizures)
    {
        var episodes = new List<Interval>();
        double end = copy[0].Length / rateHz;
        if (seizures.Length == 0 && rng.Uniform() < AlphaShare)
        {
            // Artefacts also come on top of a strong normal rhythm, and the two together look more like a seizure than either.
            Mix(copy, new Interval(0, end), SeizureMimics.Alpha, rng.Uniform(0.5, 1), 1, _ => rng.Scale(0.3, 0.8));
        }

        for (
            double at = rng.Uniform(-30, LongestCalmSeconds), seconds;
            at < end;
            at += seconds + rng.Uniform(-5, LongestCalmSeconds)
        )
        {
            seconds = rng.Scale(8, 70);
            (SeizureMimics.Pattern add, double leastShare, double mostShare, bool goesWithSeizures) = SeizureMimics.All[
                rng.Next(SeizureMimics.All.Count)
            ];
            var episode = new Interval(Math.Max(0, at), Math.Min(end, at + seconds));
            episode =
                goesWithSeizures && rng.Next(3) == 0 ? episode : Timeline.Outside(seizures, episode).FirstOrDefault();
            if (episode.DurationSeconds < 1)
            {
                continue;
            }

            episodes.Add(episode);
            if (seizures.Length == 0 && rng.Uniform() < OverdriveShare)
            {
                Overdrive(copy, episode);
            }
            else
            {
                Mix(copy, episode, add, rng.Uniform(leastShare, mostShare), rng.Scale(0.1, 4), _ =>
                    rng.Scale(0.4, 1.2)
                );
            }
        }

        return episodes;
    }

    /// <summary>Ends a copy of background with a generated seizure, from barely to far above that background, and returns its time.</summary>
    public Interval AddDischarge(double[][] copy)
    {
        double end = copy[0].Length / rateHz,
            height = rng.Scale(1, 8);
        var time = new Interval(Math.Max(0, end - rng.Uniform(12, 60)), end);
        Mix(copy, time, Discharge.Add, rng.Scale(0.1, 1), 1, trace => height * rng.Scale(0.6, 1.2) * Level(trace));
        return time;
    }

    /// <summary>
    /// Makes the seizures of a copy focal: they stay in the few traces where they stand out most, and the others become <paramref name="background"/>.
    /// Most of the recorded ones spread over the head, or come with only two channels.
    /// </summary>
    public void Confine(double[][] copy, Interval[] seizures, double[][] background)
    {
        int[] ictal = [.. Enumerable.Range(0, copy[0].Length).Where(at => Timeline.Contains(seizures, at / rateHz))];
        double Rise(int trace) => Level(Array.ConvertAll(ictal, at => copy[trace][at])) / Level(background[trace]);
        int kept = (int)Math.Ceiling(rng.Uniform(LeastFocalShare, MostFocalShare) * copy.Length);
        foreach (int trace in Enumerable.Range(0, copy.Length).OrderByDescending(Rise).Skip(kept).ToArray())
        {
            double[] thereAndBack = [.. background[trace], .. background[trace].Reverse()];
            copy[trace] = [.. copy[trace].Select((_, at) => thereAndBack[at % thereAndBack.Length])];
        }
    }

    private int Polarity() => (2 * rng.Next(2)) - 1;

    private double[] Copy(float[] source, int first, int length, double gain)
    {
        // Mirrored at its ends; the mix with the sample before tilts the spectrum, as age and amplifiers do.
        double[] samples = new double[length];
        double before = 0;
        for (int i = -1; i < length; i++)
        {
            int place = Math.Abs(first + i);
            double now = source[place < source.Length ? place : Math.Max(0, (2 * source.Length) - 2 - place)];
            (samples[Math.Max(0, i)], before) = (gain * (now + (tilt * (before - now))), now);
        }

        return samples;
    }

    private void Mix(
        double[][] copy,
        Interval time,
        SeizureMimics.Pattern add,
        double channelShare,
        double fadeSeconds,
        Func<double[], double> gainOf
    )
    {
        int first = (int)(time.StartSeconds * rateHz),
            length = Math.Min((int)(time.DurationSeconds * rateHz), copy[0].Length - first);
        double[] pattern = new double[length];
        add(pattern, rateHz, rng);
        double fade = fadeSeconds * rateHz;
        rng.Shuffle<double[]>(copy = [.. copy]);
        foreach (double[] trace in copy.Take((int)Math.Ceiling(channelShare * copy.Length)))
        {
            double gain = gainOf(trace) * Polarity();
            for (int i = 0; i < length; i++)
            {
                trace[first + i] += gain * pattern[i] * Math.Min(1, Math.Min(first == 0 ? fade : i, length - i) / fade);
            }
        }
    }

    // The same background many times louder, and cut off at the amplifier's limit.
    private void Overdrive(double[][] copy, Interval time)
    {
        (double gain, double limit) = (rng.Scale(6, 40), rng.Scale(1, 6));
        foreach (double[] trace in copy.Where(_ => rng.Next(4) > 0))
        {
            double most = limit * Level(trace),
                middle = trace.Average();
            foreach (
                ref double sample in trace.AsSpan(
                    (int)(time.StartSeconds * rateHz)..Math.Min(trace.Length, (int)(time.EndSeconds * rateHz))
                )
            )
            {
                sample = middle + (gain * Math.Clamp(sample - middle, -most, most));
            }
        }
    }

    // The typical change in a tenth of a second, which is near the root mean square of the rhythms whatever the drift and artefacts.
    private double Level(double[] trace)
    {
        double[] changes =
        [
            .. trace
                .Skip((int)(0.1 * rateHz))
                .Zip(trace, (now, before) => Math.Abs(now - before))
                .Where((change, i) => i % 8 == 0 && change > 0)
                .Order(),
        ];
        return changes.Length > 0 ? 1.3 * changes[changes.Length / 2] : 0;
    }
}
