using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// How another recording of the same brain might have come out: other channels, gains, polarities and speed, with
/// artefacts and sleep. Recordings with few channels are given more and those with many fewer, so that the number of
/// channels is no evidence. Recipes of format 1 depend on the order in which it draws random numbers.
/// </summary>
internal sealed class Augmentation
{
    // Standard deviations of log gains.
    private const double CopyGain = 0.3;
    private const double PartGain = 0.15;
    private const double ChannelGain = 0.1;
    private const double RepeatedChannelGain = 0.35;

    private const double MostTilt = 0.15;
    private const double MostShiftSeconds = 1.5;
    private const double AllChannelsShare = 0.3;
    private const double LongestCalmSeconds = 80;
    private const double AlphaShare = 0.12;
    private const double OverdriveShare = 0.06;
    private const double LeastFocalShare = 0.12;
    private const double MostFocalShare = 0.5;

    private static readonly double[] Speeds = [0.875, 0.9375, 1, 1, 1.0625, 1.125];

    private readonly TraceSource[] sources;
    private readonly double rateHz;
    private readonly double tilt;
    private readonly AugmentationChoices choices;
    private readonly Rng rng;

    public Augmentation(string[] labels, double rateHz, AugmentationChoices choices, Rng rng)
    {
        this.choices = choices;
        this.rateHz = rateHz;
        this.rng = rng;
        string[] shuffled = [.. labels];
        rng.Shuffle<string>(shuffled);
        double copyGain = Math.Exp(CopyGain * rng.Normal());
        Speed = rng.Pick(Speeds);
        tilt = rng.Uniform(-MostTilt, MostTilt);

        sources = new TraceSource[rng.Uniform() < AllChannelsShare ? labels.Length : rng.Pick(choices.ChannelCounts)];
        for (int i = 0; i < sources.Length; i++)
        {
            // A channel that is used again is moved in time, so that it is no exact copy.
            bool isRepeated = i >= shuffled.Length;
            double gain =
                copyGain * Math.Exp((isRepeated ? RepeatedChannelGain : ChannelGain) * rng.Normal()) * rng.Sign();
            int shift = isRepeated ? (int)(rng.Uniform(-MostShiftSeconds, MostShiftSeconds) * rateHz) : 0;
            sources[i] = new TraceSource(shuffled[i % shuffled.Length], gain, shift);
        }
    }

    /// <summary>How much faster the samples are to be played.</summary>
    public double Speed { get; }

    /// <summary>The clips that <see cref="Copy(ClipPart)"/> has taken from.</summary>
    public List<Clip> CopiedClips { get; } = [];

    public bool Fits(Clip clip) => sources.All(source => clip.Labels.Contains(source.Label));

    /// <summary>The chosen channels of a part of a clip that <see cref="Fits"/>.</summary>
    public double[][] Copy(ClipPart part)
    {
        CopiedClips.Add(part.Clip);
        int first = (int)(part.Time.StartSeconds * rateHz);
        int length = (int)(part.Time.DurationSeconds * rateHz);
        double gain = Math.Exp(PartGain * rng.Normal());
        return Array.ConvertAll(sources, source =>
        {
            float[] samples = part.Clip.Samples[Array.IndexOf(part.Clip.Labels, source.Label)];
            return Copy(samples, first + source.Shift, length, source.Gain * gain);
        });
    }

    /// <summary>Adds episodes of artefacts, sleep and normal rhythms to about half of a copy.</summary>
    /// <returns>Their times.</returns>
    public List<Interval> AddMimics(double[][] copy, Interval[] seizures)
    {
        double end = copy[0].Length / rateHz;
        if (seizures.Length == 0 && rng.Uniform() < AlphaShare)
        {
            // An artefact on top of a strong normal rhythm looks more like a seizure than either alone.
            Mix(copy, new Interval(0, end), NormalRhythms.Alpha, rng.Uniform(0.5, 1), 1, _ => rng.LogUniform(0.3, 0.8));
        }

        var episodes = new List<Interval>();
        double start = rng.Uniform(-30, LongestCalmSeconds);
        while (start < end)
        {
            double seconds = rng.LogUniform(8, 70);
            Mimic mimic = rng.Pick(choices.Mimics);
            var episode = new Interval(Math.Max(0, start), Math.Min(end, start + seconds));
            bool mayOverlapSeizures = mimic.GoesWithSeizures && rng.Next(3) == 0;
            if (!mayOverlapSeizures)
            {
                episode = Timeline.Outside(seizures, episode).FirstOrDefault();
            }

            if (episode.DurationSeconds >= 1)
            {
                episodes.Add(episode);
                AddEpisode(copy, episode, mimic, mayOverdrive: seizures.Length == 0);
            }

            start += seconds + rng.Uniform(-5, LongestCalmSeconds);
        }

        return episodes;
    }

    /// <summary>Ends a copy of background with a generated seizure, from barely to far above it.</summary>
    /// <returns>Its time.</returns>
    public Interval AddDischarge(double[][] copy)
    {
        double end = copy[0].Length / rateHz;
        double height = rng.LogUniform(1, 8);
        var time = new Interval(Math.Max(0, end - rng.Uniform(12, 60)), end);
        Mix(copy, time, choices.Discharge, rng.LogUniform(0.1, 1), 1, trace =>
            height * rng.LogUniform(0.6, 1.2) * Level(trace)
        );
        return time;
    }

    /// <summary>
    /// Makes the seizures of a copy focal: they stay in the few traces where they stand out most, and the others
    /// become <paramref name="background"/>. Most recorded ones spread over the head, or have only two channels.
    /// </summary>
    public void Confine(double[][] copy, Interval[] seizures, double[][] background)
    {
        int[] ictal = [.. Enumerable.Range(0, copy[0].Length).Where(at => Timeline.Contains(seizures, at / rateHz))];

        double Rise(int trace) => Level(Array.ConvertAll(ictal, at => copy[trace][at])) / Level(background[trace]);

        int kept = (int)Math.Ceiling(rng.Uniform(LeastFocalShare, MostFocalShare) * copy.Length);
        int[] replaced = [.. Enumerable.Range(0, copy.Length).OrderByDescending(Rise).Skip(kept)];
        foreach (int trace in replaced)
        {
            double[] thereAndBack = [.. background[trace], .. background[trace].Reverse()];
            copy[trace] = [.. copy[trace].Select((_, at) => thereAndBack[at % thereAndBack.Length])];
        }
    }

    private static double Mirrored(float[] source, int index)
    {
        int place = Math.Abs(index);
        return source[place < source.Length ? place : Math.Max(0, (2 * source.Length) - 2 - place)];
    }

    // The mix with the sample before tilts the spectrum, as age and amplifiers do.
    private double[] Copy(float[] source, int first, int length, double gain)
    {
        double[] samples = new double[length];
        double before = Mirrored(source, first - 1);
        for (int i = 0; i < length; i++)
        {
            double now = Mirrored(source, first + i);
            samples[i] = gain * (now + (tilt * (before - now)));
            before = now;
        }

        return samples;
    }

    private void AddEpisode(double[][] copy, Interval episode, Mimic mimic, bool mayOverdrive)
    {
        if (mayOverdrive && rng.Uniform() < OverdriveShare)
        {
            Overdrive(copy, episode);
            return;
        }

        double channelShare = rng.Uniform(mimic.LeastShare, mimic.MostShare);
        double fadeSeconds = rng.LogUniform(0.1, 4);
        Mix(copy, episode, mimic.Add, channelShare, fadeSeconds, _ => rng.LogUniform(0.4, 1.2));
    }

    private void Mix(
        double[][] copy,
        Interval time,
        Pattern add,
        double channelShare,
        double fadeSeconds,
        Func<double[], double> gainOf
    )
    {
        int first = (int)(time.StartSeconds * rateHz);
        int length = Math.Min((int)(time.DurationSeconds * rateHz), copy[0].Length - first);
        double[] pattern = new double[length];
        add(pattern, rateHz, rng);

        double fade = fadeSeconds * rateHz;
        double[][] shuffled = [.. copy];
        rng.Shuffle<double[]>(shuffled);
        foreach (double[] trace in shuffled.Take((int)Math.Ceiling(channelShare * copy.Length)))
        {
            double gain = gainOf(trace) * rng.Sign();
            for (int i = 0; i < length; i++)
            {
                // An episode at the start of a copy has begun before it, and does not fade in.
                double fromEdge = Math.Min(first == 0 ? fade : i, length - i);
                trace[first + i] += gain * pattern[i] * Math.Min(1, fromEdge / fade);
            }
        }
    }

    // The same background many times louder, and cut off at the amplifier's limit.
    private void Overdrive(double[][] copy, Interval time)
    {
        double gain = rng.LogUniform(6, 40);
        double limit = rng.LogUniform(1, 6);
        foreach (double[] trace in copy.Where(_ => rng.Next(4) > 0))
        {
            double most = limit * Level(trace);
            double middle = trace.Average();
            int first = (int)(time.StartSeconds * rateHz);
            int end = Math.Min(trace.Length, (int)(time.EndSeconds * rateHz));
            foreach (ref double sample in trace.AsSpan(first..end))
            {
                sample = middle + (gain * Math.Clamp(sample - middle, -most, most));
            }
        }
    }

    private double Level(double[] trace) => Waves.Level(trace, rateHz);

    /// <summary>The channel that a trace of the copy is made from, with its gain and its shift in samples.</summary>
    private readonly record struct TraceSource(string Label, double Gain, int Shift);
}
