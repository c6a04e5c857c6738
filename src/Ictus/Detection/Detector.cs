using System.Text.Json.Nodes;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Finds seizures in scalp EEG of any length, from a file or as it arrives. It is immutable, and any number of threads may use it.
/// It is research software, not a medical device.
/// </summary>
public sealed class Detector
{
    private const int Format = 1;
    private static readonly Lazy<Detector> Embedded = new(() => Parse(DetectorRecipe.Resource("model")));

    internal Detector(DetectorRecipe recipe, TrainedPipeline model, double threshold) =>
        (Recipe, Model, Threshold) = (recipe, model, threshold);

    /// <summary>The detector that comes with Ictus. Its model card says what it was trained on, and what is not known about it.</summary>
    public static Detector BuiltIn => Embedded.Value;

    /// <summary>How it was made and how it works.</summary>
    public DetectorRecipe Recipe { get; }

    /// <summary>The probability from which a moment counts as seizure, unless <see cref="DetectOptions.Threshold"/> gives another.</summary>
    public double Threshold { get; }

    internal TrainedPipeline Model { get; }

    /// <summary>Trains a detector, and chooses its threshold on patients (or, of a single patient, recordings) that are left out in turn.</summary>
    /// <param name="recordings">Recordings with at least one seizure and some background among them.</param>
    /// <param name="recipe">The built-in one by default.</param>
    /// <param name="run">Its seed fixes the generated artefacts and the classifier.</param>
    /// <exception cref="InputException">A recording cannot be used, or there is no seizure or no background.</exception>
    public static Detector Train(
        IReadOnlyList<AnnotatedRecording> recordings,
        DetectorRecipe? recipe = null,
        RunOptions? run = null
    )
    {
        run ??= RunOptions.Default;
        recipe ??= DetectorRecipe.BuiltIn;
        return DetectorTrainer.Train(
            recipe,
            PatientData.Prepare(recordings, recipe, run.Stage(0, 0.6)),
            run.Stage(0.6, 1)
        );
    }

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    /// <exception cref="InputException">The text is not a detector's model, is damaged, or comes from a newer release.</exception>
    public static Detector Parse(string json) => JsonText.Load(json, "model", Format, stored =>
        {
            if (!DetectorRecipe.IsOfKind(stored) || !stored.ContainsKey("pipeline"))
            {
                throw new InputException(
                    DetectorRecipe.IsOfKind(stored) && stored.ContainsKey("method")
                        ? "This is a recipe, not a model. Train it first, with ictus train."
                    : DetectorRecipe.IsOfKind(stored) ? "The model is damaged: it has no \"pipeline\". Train it again."
                    : $"This is not the model of a detector: its \"kind\" is {JsonValues.Show(stored["kind"])}. A model of segments is for ictus classify; ictus train --recipe detector makes a detector."
                );
            }

            JsonValues.ToObject(stored, "model", "format", "kind", "recipe", "threshold", "pipeline");
            var recipe = DetectorRecipe.FromJson(stored["recipe"]);
            var model = TrainedPipeline.FromJson(stored["pipeline"]);
            double threshold = JsonValues.To<double>(stored["threshold"], "threshold");
            OptionException.ThrowIfOutside("threshold", threshold, 0, 1);
            return model.ColumnCount == recipe.Layout.Columns.Count && model.ClassCount == 2
                ? new Detector(recipe, model, threshold)
                : throw new InputException(
                    "The model is damaged: its recipe does not give the features that it was trained on. After changing a recipe, train again."
                );
        });

    /// <summary>The model as text: its recipe, threshold and fitted numbers, and nothing that executes.</summary>
    public string ToJson() =>
        JsonText.Write(
            new JsonObject
            {
                ["format"] = Format,
                ["kind"] = DetectorRecipe.Kind,
                ["recipe"] = Recipe.ToJsonObject(),
                ["threshold"] = Threshold,
                ["pipeline"] = Model.ToJson(),
            }
        );

    /// <summary>Finds the seizures of a recording, reading it in blocks.</summary>
    /// <exception cref="InputException">It has no EEG channel, or its rate is not known.</exception>
    /// <exception cref="OptionException">The threshold is not from 0 to 1, or a channel is unknown.</exception>
    public Detections Detect(Recording recording, DetectOptions? options = null, RunOptions? run = null)
    {
        run ??= RunOptions.Default;
        var montage = Montage.ToSearch(
            recording.Name,
            recording.Channels,
            Montage.Choose(recording, options?.Channels),
            run
        );
        var live = new LiveDetection(
            this,
            recording.Channels,
            montage,
            ThresholdOf(options),
            run with
            {
                Progress = null,
            }
        );
        var reader = new BlockReader(recording, montage);
        double duration = recording.DurationSeconds ?? reader.Stretches[^1].EndSeconds;
        foreach ((int index, Interval stretch) in reader.Stretches.Index())
        {
            live.SkipTo(stretch.StartSeconds);
            foreach ((IReadOnlyList<ReadOnlyMemory<double>> block, double seconds) in reader.Read(index, stretch))
            {
                live.Push(block);
                run.Progress?.Report(seconds / duration);
            }
        }

        return live.Finish(duration, recording.Start);
    }

    /// <summary>Starts to search live data. Of each channel the label, rate, unit, kind and range count, but not its number of samples.</summary>
    /// <inheritdoc cref="Detect" path="/exception"/>
    public LiveDetection Start(IReadOnlyList<Channel> channels, DetectOptions? options = null)
    {
        const string Name = "live data";
        using var names = Recording.FromSignals(
            [.. channels.Select(channel => new Signal(default, channel.RateHz) { Label = channel.Label })],
            Name
        );
        var montage = Montage.ToSearch(Name, channels, Montage.Choose(names, options?.Channels), RunOptions.Default);
        return new LiveDetection(this, [.. channels], montage, ThresholdOf(options), RunOptions.Default.Inner);
    }

    /// <summary>Starts to search live data in µV, of channels that share a rate. Labels such as <c>ECG</c> tell which are not EEG.</summary>
    /// <inheritdoc cref="Detect" path="/exception"/>
    public LiveDetection StartMicrovolts(IReadOnlyList<string> labels, double rateHz, DetectOptions? options = null)
    {
        using var empty = Recording.FromSignals([
            .. labels.Select(label => new Signal(default, rateHz) { Label = label, Unit = "µV" }),
        ]);
        return Start(empty.Channels, options);
    }

    private double ThresholdOf(DetectOptions? options)
    {
        OptionException.ThrowIfOutside("threshold", options?.Threshold ?? Threshold, 0, 1);
        return options?.Threshold ?? Threshold;
    }
}
