using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// One recording that is searched as it arrives. Blocks of any size give the same result as the whole file. It is made
/// by <see cref="Detector.Start(IReadOnlyList{Channel}, DetectOptions?)"/>, and is for one thread at a time.
/// </summary>
public sealed class LiveDetection
{
    // Rates are rounded in files, so a sliver of time is no gap.
    private const double LeastGapSeconds = 1e-3;

    private readonly InputSettings settings;
    private readonly IReadOnlyList<Channel> channels;
    private readonly double threshold;
    private readonly RunOptions run;

    // The stages that a sample passes, in order.
    private readonly InputStage input;
    private readonly IScoreStream scorer;
    private readonly ScoreQueue scores;
    private readonly ScoreSmoother smoother;
    private readonly EventJoiner joiner;

    private readonly UnreadableLog unreadable;
    private readonly List<Moment> moments = [];
    private readonly List<(Interval Time, int Steps)> stretches = [];
    private readonly long[] pushed;
    private double unfilledSeconds;
    private double stretchStartSeconds;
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
        this.channels = channels;
        this.threshold = threshold;
        this.run = run;
        settings = detector.Recipe.Input;
        Montage = montage;
        Diagnostics = Preparation.None.DifferenceFrom(detector.Preparation) is { } difference
            ? [.. montage.Warnings, difference]
            : montage.Warnings;
        pushed = new long[channels.Count];

        string[] labels = [.. montage.Derivations.Select(derivation => derivation.Label)];
        scorer = detector.Scorer.Start(labels.Length);
        input = new InputStage(settings, montage.Derivations, channels, scorer.Channels);
        scores = new ScoreQueue(labels.Length);
        smoother = new ScoreSmoother(settings, detector.Recipe.Events, labels.Length);
        joiner = new EventJoiner(detector.Recipe.Events, threshold, labels);
        unreadable = new UnreadableLog(labels);
    }

    /// <summary>
    /// What was assumed about the channels, and whether the model expects filters that live data lacks.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. Diagnostics.Select(warning => warning.Message)];

    /// <summary>The <see cref="Warnings"/>, each with its code and option.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The time that has been pushed or skipped.</summary>
    public double Seconds =>
        stretchStartSeconds + Montage.Derivations.Max(derivation => PushedSeconds(derivation.Plus));

    /// <summary>
    /// The newest step that has been scored, some seconds behind <see cref="Seconds"/>; null at first.
    /// </summary>
    public Moment? Latest => moments.Count > 0 ? moments[^1] : null;

    /// <summary>The seizure that is under way, as far as it has come; null if there is none.</summary>
    public Seizure? Ongoing => joiner.Ongoing;

    /// <inheritdoc cref="Detections.BridgedSeconds"/>
    public double BridgedSeconds => input.BridgedSeconds;

    internal Montage Montage { get; }

    /// <summary>
    /// Takes the next samples of every channel, in the channels' own units. Channels of one rate must bring equally
    /// many. A lost sample is NaN; a few in a row are bridged.
    /// </summary>
    /// <returns>The seizures that have ended since the last call.</returns>
    /// <exception cref="InputException">The block does not fit the channels.</exception>
    public IReadOnlyList<Seizure> Push(IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        ThrowIfFinished();
        CheckFits(block);

        int known = joiner.Seizures.Count;
        input.Push(block, run);
        Score(hasEnded: false);
        CountPushed(block);
        return [.. joiner.Seizures.Skip(known)];
    }

    /// <summary>
    /// Takes whole frames, each one sample of every channel, as most amplifiers send them. All channels must have one
    /// rate.
    /// </summary>
    /// <inheritdoc cref="Push" path="/returns|/exception"/>
    public IReadOnlyList<Seizure> PushFrames(ReadOnlySpan<double> frames)
    {
        int count = frames.Length / channels.Count;
        if (count * channels.Count != frames.Length || channels.Any(channel => channel.RateHz != channels[0].RateHz))
        {
            throw new InputException(
                DiagnosticCodes.BlockMismatch,
                null,
                $"Frames need channels of one rate and a multiple of {channels.Count} samples; "
                    + $"there are {frames.Length} samples."
            );
        }

        double[] samples = new double[frames.Length];
        for (int i = 0; i < frames.Length; i++)
        {
            (int frame, int channel) = Math.DivRem(i, channels.Count);
            samples[(channel * count) + frame] = frames[i];
        }

        return Push([.. channels.Select((_, channel) => new ReadOnlyMemory<double>(samples, channel * count, count))]);
    }

    /// <summary>
    /// Says that nothing was recorded for a time, so that later times stay true. A time as short as a few samples is
    /// bridged. Any longer is a gap, which no window spans.
    /// </summary>
    /// <inheritdoc cref="Push" path="/returns"/>
    public IReadOnlyList<Seizure> Skip(double seconds)
    {
        OptionException.ThrowIfOutside(nameof(seconds), seconds, 0);
        if (seconds == 0)
        {
            return [];
        }

        return seconds <= settings.BridgeSeconds ? PushLost(seconds) : SkipTo(Seconds + seconds);
    }

    /// <summary>Scores the last seconds and gives the result for the whole recording. No push may follow.</summary>
    public Detections Finish() => Finish(Seconds, null, Preparation.None);

    /// <summary>
    /// As <see cref="Push"/>, but the block is scored during the next call. No thread then waits for the scoring.
    /// </summary>
    internal void PushAhead(IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        CheckFits(block);
        input.Push(block, run, meanwhile: () => Score(hasEnded: false));
        CountPushed(block);
    }

    internal IReadOnlyList<Seizure> SkipTo(double seconds)
    {
        ThrowIfFinished();
        int known = joiner.Seizures.Count;
        double endSeconds = Math.Min(Seconds, seconds);
        input.EndStretch();
        Score(hasEnded: true);
        joiner.EndStretch(endSeconds);
        unreadable.EndStretch(endSeconds);
        if (stretchSteps == 0)
        {
            unreadable.Add(new Interval(stretchStartSeconds, endSeconds), UnreadableCause.TooShort);
        }

        if (seconds - endSeconds > LeastGapSeconds)
        {
            unreadable.Add(new Interval(endSeconds, seconds), UnreadableCause.Gap);
        }

        stretches.Add((new Interval(stretchStartSeconds, endSeconds), stretchSteps));
        stretchStartSeconds = seconds;
        stretchSteps = 0;
        Array.Clear(pushed);
        return [.. joiner.Seizures.Skip(known)];
    }

    internal Detections Finish(double durationSeconds, DateTime? start, Preparation preparation)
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
            StepSeconds = settings.HopSeconds,
            Threshold = threshold,
            Unreadable = unreadable.Stretches,
            DurationSeconds = durationSeconds,
            Start = start,
            Preparation = preparation,
            BridgedSeconds = BridgedSeconds,
            Stretches = stretches,
        };
    }

    // What rounding to whole samples leaves over is added to the next loss, so that times do not drift.
    private IReadOnlyList<Seizure> PushLost(double seconds)
    {
        double before = Seconds;
        unfilledSeconds += seconds;
        double[] Lost(Channel channel) =>
            [.. Enumerable.Repeat(double.NaN, (int)Math.Max(0, Math.Round(unfilledSeconds * channel.RateHz ?? 0)))];

        IReadOnlyList<Seizure> ended = Push([.. channels.Select(Lost)]);
        unfilledSeconds -= Seconds - before;
        return ended;
    }

    private void CountPushed(IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        for (int i = 0; i < pushed.Length; i++)
        {
            pushed[i] += block[i].Length;
        }
    }

    private double PushedSeconds(int channel) => pushed[channel] / channels[channel].RateHz.GetValueOrDefault();

    private void ThrowIfFinished()
    {
        if (isFinished)
        {
            throw new InvalidOperationException("This detection has finished. Start another.");
        }
    }

    private void CheckFits(IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        if (block.Count != channels.Count)
        {
            throw new InputException(
                DiagnosticCodes.BlockMismatch,
                null,
                $"The block has {block.Count} channels, but the detection was started with {channels.Count}."
            );
        }

        foreach (Derivation pair in Montage.Derivations)
        {
            if (pair.Minus is { } minus && block[minus].Length != block[pair.Plus].Length)
            {
                throw new InputException(
                    DiagnosticCodes.BlockMismatch,
                    null,
                    $"The block has more samples of one electrode of {pair.Label} than of the other."
                );
            }
        }
    }

    private void Score(bool hasEnded)
    {
        scorer.Score(scores, hasEnded);
        smoother.Smooth(scores, hasEnded, AddStep);
    }

    private void AddStep(double score, ReadOnlySpan<double> channelParts)
    {
        Interval step = settings.StepAt(stretchStartSeconds, stretchSteps);
        moments.Add(new Moment(stretchStartSeconds + settings.CentreSeconds(stretchSteps), score));
        unreadable.Add(step.StartSeconds, input.TakeCauses());
        joiner.Add(step, score, channelParts);
        stretchSteps++;
    }
}
