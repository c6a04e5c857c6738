using System.Collections.Concurrent;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Finds seizures in scalp EEG of any length, from a file or as it arrives. It is immutable, and any number of threads
/// may use it. It is research software, not a medical device.
/// </summary>
public sealed class Detector
{
    private const string LiveName = "live data";

    private static readonly ConcurrentDictionary<string, Detector> Embedded = new();

    internal Detector(DetectorRecipe recipe, Scorer scorer, double threshold)
    {
        Recipe = recipe;
        Scorer = scorer;
        Threshold = threshold;
    }

    /// <summary>The detector that comes with Ictus. Its model card says what is known about it.</summary>
    public static Detector BuiltIn => Named(DetectorRecipe.Kind);

    /// <summary>The names of the trained detectors that come with Ictus. The first is <see cref="BuiltIn"/>.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } = [DetectorRecipe.Kind, "detector-1"];

    /// <summary>How it was made and how it works.</summary>
    public DetectorRecipe Recipe { get; }

    /// <summary>
    /// The score from which a moment counts as seizure, unless <see cref="DetectOptions"/> say otherwise.
    /// </summary>
    public double Threshold { get; }

    /// <summary>How it did at each threshold on people left out of its training; null if that is not known.</summary>
    public OperatingCurve? Curve { get; internal init; }

    /// <summary>What was done to the recordings that it was trained on. A search does the same to a file.</summary>
    public Preparation Preparation { get; internal init; } = Preparation.None;

    internal Scorer Scorer { get; }

    /// <summary>One of <see cref="BuiltInNames"/>. <c>detector-1</c> is the detector of the first release.</summary>
    /// <exception cref="OptionException">There is none of this name.</exception>
    public static Detector Named(string name) =>
        Embedded.GetOrAdd(BuiltInFiles.Find(name, BuiltInNames, "model"), known => Parse(BuiltInFiles.Model(known)));

    /// <summary>
    /// Trains a detector. Its threshold is chosen on patients (or, of a single patient, recordings) that are left out
    /// in turn.
    /// </summary>
    /// <param name="recordings">Recordings with at least one seizure and some background among them.</param>
    /// <param name="recipe">The built-in one by default.</param>
    /// <param name="run">Its seed fixes the generated artefacts and the classifier.</param>
    /// <exception cref="InputException">A recording cannot be used, or seizures or background are lacking.</exception>
    public static Detector Train(
        IReadOnlyList<AnnotatedRecording> recordings,
        DetectorRecipe? recipe = null,
        RunOptions? run = null
    )
    {
        run ??= RunOptions.Default;
        recipe ??= DetectorRecipe.BuiltIn;
        IReadOnlyList<AnnotatedRecording> prepared = recipe.Apply(recordings);
        Detector trained = recipe.StartTraining(prepared, run.Stage(0, 0.2)).Train(_ => true, run.Stage(0.2, 1));
        using Recording first = prepared[0].Open();
        return new Detector(recipe, trained.Scorer, trained.Threshold)
        {
            Curve = trained.Curve,
            Preparation = first.Preparation,
        };
    }

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    /// <exception cref="InputException">It is not a detector's model, is damaged, or is of a newer release.</exception>
    public static Detector Parse(string json) => DetectorFile.Read(json);

    /// <summary>The model as text: its recipe, threshold and fitted numbers, and nothing that executes.</summary>
    public string ToJson() => DetectorFile.Write(this);

    /// <summary>Finds the seizures of a recording, reading it in blocks.</summary>
    /// <exception cref="InputException">It has no EEG channel, or its rate is not known.</exception>
    /// <exception cref="OptionException">The threshold is not from 0 to 1, or a channel is unknown.</exception>
    public Detections Detect(Recording recording, DetectOptions? options = null, RunOptions? run = null)
    {
        run ??= RunOptions.Default;
        recording = recording.Complete(Preparation);
        if (!Preparation.IsEmpty && recording.Preparation.DifferenceFrom(Preparation) is { } difference)
        {
            run.Warn(difference.In(recording.Name));
        }

        var montage = Montage.ToSearchNamed(recording.Name, recording.Channels, options?.Channels, run);
        var live = new LiveDetection(
            this,
            recording.Channels,
            montage,
            ThresholdFor(options),
            run with
            {
                Progress = null,
            }
        );
        var reader = new BlockReader(recording, montage);
        double durationSeconds = recording.DurationSeconds ?? reader.Stretches[^1].EndSeconds;
        foreach ((int index, Interval stretch) in reader.Stretches.Index())
        {
            live.SkipTo(stretch.StartSeconds);
            foreach ((IReadOnlyList<ReadOnlyMemory<double>> block, double endSeconds) in reader.Read(index, stretch))
            {
                live.PushAhead(block);
                run.Progress?.Report(endSeconds / durationSeconds);
            }
        }

        return live.Finish(durationSeconds, recording.Start, Preparation);
    }

    /// <summary>
    /// Starts to search live data. Of each channel the label, rate, unit, kind and range count, but not its number of
    /// samples.
    /// </summary>
    /// <inheritdoc cref="Detect" path="/exception"/>
    public LiveDetection Start(IReadOnlyList<Channel> channels, DetectOptions? options = null)
    {
        var montage = Montage.ToSearchNamed(LiveName, channels, options?.Channels, RunOptions.Default);
        return new LiveDetection(this, [.. channels], montage, ThresholdFor(options), RunOptions.Default.Inner);
    }

    /// <summary>
    /// Starts to search live data in µV, of channels that share a rate. Labels such as <c>ECG</c> tell which are not
    /// EEG.
    /// </summary>
    /// <inheritdoc cref="Detect" path="/exception"/>
    public LiveDetection StartMicrovolts(IReadOnlyList<string> labels, double rateHz, DetectOptions? options = null)
    {
        Signal[] empty = [.. labels.Select(label => new Signal(default, rateHz) { Label = label, Unit = "µV" })];
        using var recording = Recording.FromSignals(empty);
        return Start(recording.Channels, options);
    }

    /// <summary>The threshold that a search with these options uses.</summary>
    /// <exception cref="OptionException">
    /// It is not from 0 to 1, both it and a rate are given, or a rate is asked of a model without a curve.
    /// </exception>
    public double ThresholdFor(DetectOptions? options)
    {
        if (options?.FalseAlarmsPerDay is not { } perDay)
        {
            double threshold = options?.Threshold ?? Threshold;
            OptionException.ThrowIfOutside("threshold", threshold, 0, 1);
            return threshold;
        }

        var rate = new Mention("false-alarms", "DetectOptions.FalseAlarmsPerDay");
        var score = new Mention("threshold", "DetectOptions.Threshold");
        if (options.Threshold is not null)
        {
            throw new OptionException(DiagnosticCodes.ConflictingOptions, null, $"Give {rate} or {score}, not both.");
        }

        if (Curve is null)
        {
            throw new OptionException(
                DiagnosticCodes.NoCurve,
                null,
                $"{rate} needs a model whose false alarms were measured, and this one's were not. Use {score}."
            );
        }

        return Curve.ForFalseAlarms(perDay).Threshold;
    }
}
