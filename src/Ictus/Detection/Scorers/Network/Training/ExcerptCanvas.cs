using Ictus.Signals;
using Piece = Ictus.Detection.ExcerptPool.Piece;

namespace Ictus.Detection;

/// <summary>The traces of one excerpt while recorded and generated signals are laid over each other.</summary>
internal sealed class ExcerptCanvas(InputSettings input, int channels, int steps, Rng rng)
{
    private const double CrossfadeSeconds = 0.5;
    private const double MostShiftSeconds = 1.5;
    private const double ChannelGain = 0.15;
    private const double MostTilt = 0.35;
    private const double NoiseShare = 0.25;
    private const double MixedShare = 0.2;
    private const double BlendedShare = 0.7;
    private const double PhaseShiftedShare = 0.75;
    private const double ShelvedShare = 0.8;
    private const double MostBlend = 0.8;

    private readonly double[][] traces =
    [
        .. Enumerable.Range(0, channels).Select(_ => new double[steps * input.HopSamples]),
    ];
    private readonly StepLabel[] labels = new StepLabel[steps];
    private readonly int length = steps * input.HopSamples;

    public int Channels => channels;

    public double Seconds => steps * input.HopSeconds;

    public double DrawSpeed() => rng.LogUniform(0.83, 1.2);

    /// <summary>Random channels of a clip. If it has too few, some come again.</summary>
    public int[] DrawChannels(Clip clip, int count)
    {
        int[] shuffled = [.. Enumerable.Range(0, clip.Samples.Length)];
        rng.Shuffle<int>(shuffled);
        return [.. Enumerable.Range(0, count).Select(i => shuffled[i % shuffled.Length])];
    }

    /// <summary>Fills every trace with a random part of some background.</summary>
    public void PaintAnywhere(Piece piece, double gain) => Lay(Anywhere(piece, gain), 0, length, keep: 0);

    /// <summary>Replaces the first traces by a source, as far as it may be shown, and returns that time.</summary>
    public Interval Paint(ExcerptSource source)
    {
        int SampleAt(double seconds) =>
            (int)Math.Clamp((seconds - source.StartSeconds) / source.Speed * input.RateHz, 0, length);

        int first = SampleAt(source.Shown.StartSeconds);
        int end = SampleAt(source.Shown.EndSeconds);
        Lay(source, first, end, keep: 0);
        return new Interval(first / input.RateHz, end / input.RateHz);
    }

    /// <summary>Labels each step by the time of its middle.</summary>
    public void Label(Func<double, StepLabel> labelAt)
    {
        for (int step = 0; step < steps; step++)
        {
            labels[step] = labelAt((step + 0.5) * input.HopSeconds);
        }
    }

    public void AddMimic(Mimic mimic) =>
        Add(mimic.Add, Episode(), rng.Uniform(mimic.LeastShare, mimic.MostShare), _ => rng.LogUniform(0.4, 1.3));

    public void AddArtefactToSeizure(Mimic mimic) =>
        Add(mimic.Add, Episode(), rng.Uniform(mimic.LeastShare, mimic.MostShare), _ => rng.LogUniform(0.2, 0.8));

    /// <summary>Adds a generated seizure. In a short excerpt it could not be told from a steady rhythm.</summary>
    public void AddDischarge()
    {
        const double LeastSeconds = 12;
        if (Seconds < LeastSeconds)
        {
            return;
        }

        double start = rng.Next(2) == 0 ? 0 : rng.Uniform(0, Seconds - LeastSeconds);
        double height = rng.LogUniform(1.5, 12);
        Add(Discharge.AddEvolving, new Interval(start, Seconds), rng.LogUniform(0.17, 1), trace =>
            height * rng.LogUniform(0.5, 1.2) * Waves.Level(trace, input.RateHz)
        );
        Label(seconds =>
            (seconds - start) switch
            {
                < -2 => StepLabel.Background,
                > 1 => StepLabel.Discharge,
                _ => StepLabel.Unsure,
            }
        );
    }

    /// <summary>
    /// Tilts the spectrum, and sometimes filters it or adds noise or faint EEG from elsewhere, as other equipment
    /// would.
    /// </summary>
    public void AddOtherEquipment(Piece elsewhere)
    {
        double level = Waves.Level(traces[^1], input.RateHz);
        if (rng.Uniform() < MixedShare)
        {
            AddFaint(elsewhere);
        }

        if (rng.Uniform() < PhaseShiftedShare)
        {
            RandomFilters.ShiftPhases(traces, input.RateHz, rng);
        }

        if (rng.Uniform() < ShelvedShare)
        {
            RandomFilters.Shelve(traces, input.RateHz, rng);
        }

        double noise = rng.Uniform() < NoiseShare ? rng.LogUniform(0.05, 0.5) * level : 0;
        double tilt = rng.Uniform(-MostTilt, MostTilt);
        foreach (double[] trace in traces)
        {
            double before = trace[0];
            for (int i = 0; i < length; i++)
            {
                double now = trace[i];
                trace[i] = now + (tilt * (before - now)) + (noise > 0 ? noise * rng.Uniform(-1, 1) : 0);
                before = now;
            }
        }
    }

    /// <summary>Adds other background, at a fraction of the level of what is there.</summary>
    public void AddFaint(Piece elsewhere)
    {
        ExcerptSource source = Anywhere(elsewhere, 1);
        double[] sample = new double[length];
        source.Read(input.RateHz, source.Channels[0], shiftSeconds: 0, sample);
        double ratio = Waves.Level(traces[^1], input.RateHz) / Math.Max(1, Waves.Level(sample, input.RateHz));
        Lay(source with { Gain = Math.Min(rng.Uniform(0.1, 0.5) * ratio, 1.5) }, 0, length, keep: 1);
    }

    public LabelledExcerpt Finish() => LabelledExcerpt.Of(traces, labels, input);

    // The whole excerpt, or what follows or precedes a random moment.
    private Interval Episode() =>
        rng.Next(4) switch
        {
            0 => new Interval(rng.Uniform(0, 0.6) * Seconds, Seconds),
            1 => new Interval(0, rng.Uniform(0.4, 1) * Seconds),
            _ => new Interval(0, Seconds),
        };

    private ExcerptSource Anywhere(Piece piece, double gain)
    {
        double speed = DrawSpeed();
        double latest = Math.Max(piece.Time.StartSeconds, piece.Time.EndSeconds - (Seconds * speed));
        Clip clip = piece.Clip.Clip;
        return new ExcerptSource(
            clip,
            DrawChannels(clip, channels),
            piece.Time,
            rng.Uniform(piece.Time.StartSeconds, latest),
            speed,
            gain
        );
    }

    private void Add(Pattern add, Interval time, double channelShare, Func<double[], double> gainOf)
    {
        int first = (int)(time.StartSeconds * input.RateHz);
        int end = Math.Min(length, (int)(time.EndSeconds * input.RateHz));
        double[] pattern = new double[end - first];
        add(pattern, input.RateHz, rng);

        double fade = rng.LogUniform(0.05, 2) * input.RateHz;
        double[][] shuffled = [.. traces];
        rng.Shuffle<double[]>(shuffled);
        foreach (double[] trace in shuffled.Take((int)Math.Ceiling(channelShare * channels)))
        {
            double gain = gainOf(trace) * rng.Sign();
            for (int i = first; i < end; i++)
            {
                trace[i] += gain * pattern[i - first] * Faded(i, first, end, fade);
            }
        }
    }

    // From 0 at the edges of a part to 1 within it. An edge of the excerpt is no edge of the signal.
    private double Faded(int i, int first, int end, double fade)
    {
        double fromEdge = Math.Min(first == 0 ? fade : i - first, end == length ? fade : end - i);
        return Math.Min(1, fromEdge / fade);
    }

    // Crossfades from what is there, times `keep`, to the source.
    private void Lay(ExcerptSource source, int first, int end, double keep)
    {
        double[] samples = new double[length];
        double fade = CrossfadeSeconds * input.RateHz;
        for (int c = 0; c < source.Channels.Length; c++)
        {
            // A channel that is used again is moved in time, so that it is no exact copy.
            bool isRepeated = c >= source.Clip.Samples.Length;
            source.Read(
                input.RateHz,
                source.Channels[c],
                isRepeated ? rng.Uniform(-MostShiftSeconds, MostShiftSeconds) : 0,
                samples
            );
            if (source.Clip.Samples.Length > 1 && !isRepeated && rng.Uniform() < BlendedShare)
            {
                BlendOtherChannel(source, samples);
            }

            double gain = source.Gain * Math.Exp((isRepeated ? 2 : 1) * ChannelGain * rng.Normal()) * rng.Sign();
            double[] trace = traces[c];
            for (int i = first; i < end; i++)
            {
                double share = i - first < fade || end - i < fade ? Faded(i, first, end, fade) : 1;
                double laid = gain * samples[i];
                trace[i] = share == 1 && keep == 0 ? laid : ((1 - share + (share * keep)) * trace[i]) + (share * laid);
            }
        }
    }

    // An electrode in a slightly different place sees a blend of the same sources.
    private void BlendOtherChannel(ExcerptSource source, double[] samples)
    {
        double[] other = new double[length];
        source.Read(input.RateHz, rng.Next(source.Clip.Samples.Length), shiftSeconds: 0, other);
        double weight = rng.Uniform(-MostBlend, MostBlend);
        double scale = 1 / Math.Sqrt(1 + (0.5 * weight * weight));
        for (int i = 0; i < length; i++)
        {
            samples[i] = double.IsNaN(other[i]) ? samples[i] : scale * (samples[i] + (weight * other[i]));
        }
    }
}
