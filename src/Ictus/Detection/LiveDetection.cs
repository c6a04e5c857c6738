using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// One recording that is searched as it arrives. Blocks of any size give the same result as the whole file.
/// It is made by <see cref="Detector.Start(IReadOnlyList{Channel}, DetectOptions?)"/>, and is for one thread at a time.
/// </summary>
public sealed class LiveDetection
{
    private readonly DetectorRecipe recipe;
    private readonly IReadOnlyList<Channel> channels;
    private readonly LazyFeatureTable features;
    private readonly StepScorer scorer;
    private readonly EventJoiner joiner;
    private readonly UnreadableLog unreadable;
    private readonly List<Moment> moments = [];
    private readonly long[] pushed;
    private readonly double threshold;
    private readonly RunOptions run;
    private double stretchStart;
    private int stretchSteps;
    private bool isFinished;

    internal LiveDetection(
        Detector detector,
        IReadOnlyList<Channel> channels,
        Montage montage,
        double threshold,
        RunOptions run
    )
    {
        (recipe, this.channels, Montage, this.threshold, this.run) = (
            detector.Recipe,
            channels,
            montage,
            threshold,
            run
        );
        string[] labels = [.. montage.Derivations.Select(derivation => derivation.Label)];
        (joiner, unreadable) = (new EventJoiner(recipe, threshold, labels), new UnreadableLog(labels));
        scorer = new StepScorer(recipe, detector.Model, 2 * labels.Length, Note);
        features = new LazyFeatureTable(recipe, montage.Derivations, channels, scorer.Add);
        pushed = new long[channels.Count];
    }

    /// <summary>What was assumed about the channels.</summary>
    public IReadOnlyList<string> Warnings => Montage.Warnings;

    /// <summary>The time that has been pushed or skipped.</summary>
    public double Seconds =>
        stretchStart
        + Montage.Derivations.Max(derivation =>
            pushed[derivation.Plus] / channels[derivation.Plus].RateHz.GetValueOrDefault()
        );

    /// <summary>The newest step that has been scored, which is some seconds behind <see cref="Seconds"/>; null before the first.</summary>
    public Moment? Latest => moments.Count > 0 ? moments[^1] : null;

    /// <summary>The seizure that is under way, as far as it has come; null if there is none.</summary>
    public Seizure? Ongoing => joiner.Ongoing;

    internal Montage Montage { get; }

    /// <summary>Takes the next samples of every channel, in the channels' own units. Channels of one rate must bring equally many.</summary>
    /// <returns>The seizures that have ended since the last call.</returns>
    /// <exception cref="InputException">The block does not fit the channels.</exception>
    public IReadOnlyList<Seizure> Push(IReadOnlyList<ReadOnlyMemory<double>> block) =>
        Advance(() =>
        {
            if (block.Count != channels.Count)
            {
                throw new InputException(
                    Invariant(
                        $"The block has {block.Count} channels, but the detection was started with {channels.Count}."
                    )
                );
            }

            if (
                Montage.Derivations.FirstOrDefault(pair =>
                    pair.Minus is { } minus && block[minus].Length != block[pair.Plus].Length
                ) is
                { } uneven
            )
            {
                throw new InputException(
                    $"The block has more samples of one electrode of {uneven.Label} than of the other."
                );
            }

            features.Push(block, run);
            for (int i = 0; i < pushed.Length; i++)
            {
                pushed[i] += block[i].Length;
            }
        });

    /// <summary>Takes whole frames, each one sample of every channel, as most amplifiers send them. All channels must have one rate.</summary>
    /// <inheritdoc cref="Push" path="/returns|/exception"/>
    public IReadOnlyList<Seizure> PushFrames(ReadOnlySpan<double> frames)
    {
        int count = frames.Length / channels.Count;
        if (count * channels.Count != frames.Length || channels.Any(channel => channel.RateHz != channels[0].RateHz))
        {
            throw new InputException(
                Invariant(
                    $"Frames need channels of one rate and a multiple of {channels.Count} samples; there are {frames.Length} samples."
                )
            );
        }

        double[] samples = new double[frames.Length];
        for (int i = 0; i < frames.Length; i++)
        {
            samples[(i % channels.Count * count) + (i / channels.Count)] = frames[i];
        }

        return Push([.. channels.Select((_, channel) => new ReadOnlyMemory<double>(samples, channel * count, count))]);
    }

    /// <summary>Says that nothing was recorded for a time, so that later times stay true. No window spans the gap.</summary>
    /// <inheritdoc cref="Push" path="/returns"/>
    public IReadOnlyList<Seizure> Skip(double seconds)
    {
        OptionException.ThrowIfOutside(nameof(seconds), seconds, 0);
        return seconds == 0 ? [] : SkipTo(Seconds + seconds);
    }

    /// <summary>Scores the last seconds and gives the result for the whole recording. Nothing can be pushed afterwards.</summary>
    public Detections Finish() => Finish(Seconds, null);

    internal IReadOnlyList<Seizure> SkipTo(double seconds) =>
        Advance(() =>
        {
            double end = Math.Min(Seconds, seconds);
            features.EndStretch();
            scorer.EndStretch();
            joiner.EndStretch(end);
            unreadable.EndStretch(end);
            unreadable.Add(new Interval(stretchStart, stretchSteps > 0 ? stretchStart : end), UnreadableCause.TooShort);

            // Rates are rounded in files, so a sliver of time is no gap.
            unreadable.Add(new Interval(end, seconds - end > 1e-3 ? seconds : end), UnreadableCause.Gap);
            (stretchStart, stretchSteps) = (seconds, 0);
            Array.Clear(pushed);
        });

    internal Detections Finish(double durationSeconds, DateTime? start)
    {
        if (!isFinished)
        {
            SkipTo(durationSeconds);
            isFinished = true;
        }

        return new Detections(Montage)
        {
            Seizures = [.. joiner.Seizures],
            Probabilities = moments.AsReadOnly(),
            StepSeconds = recipe.HopSeconds,
            Threshold = threshold,
            Unreadable = unreadable.Stretches,
            DurationSeconds = durationSeconds,
            Start = start,
        };
    }

    private Seizure[] Advance(Action work)
    {
        if (isFinished)
        {
            throw new InvalidOperationException("This detection has finished. Start another.");
        }

        int known = joiner.Seizures.Count;
        work();
        return [.. joiner.Seizures.Skip(known)];
    }

    private void Note(double probability, ReadOnlySpan<double> ofChannels)
    {
        Interval step = recipe.StepAt(stretchStart, stretchSteps);
        moments.Add(new Moment(stretchStart + recipe.CentreSeconds(stretchSteps++), probability));
        unreadable.Add(step.StartSeconds, ofChannels[..(ofChannels.Length / 2)]);
        joiner.Add(step, probability, ofChannels[(ofChannels.Length / 2)..]);
    }
}
