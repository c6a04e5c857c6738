using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>Loads stored models, and labels epochs or rows of features with them.</summary>
internal static class Classifying
{
    /// <summary>Takes a path, the name of a built-in detector, or the text that an earlier answer gave.</summary>
    public static JsonObject Load(Call call)
    {
        if (call.Request.Text("name") is { } name)
        {
            return Hold(call.Job, Detector.Named(name));
        }

        if (call.Request.Text("path") is not { } path)
        {
            return Parse(call.Job, call.Request.Value<string>("text"));
        }

        return JsonFile.Read(path, text =>
        {
            JsonObject answer = Parse(call.Job, text);
            answer["text"] = text;
            return answer;
        });
    }

    public static JsonObject Classify(Call call)
    {
        Model model = call.Request.Held<Model>("model", "model");
        var batch = new SignalBatch(call, SampleLayout.RankOfEpochs);
        int epochs = batch.Epochs;
        IEnumerable<Prediction> predictions = call.Request.Texts("columns") is { } columns
            ? model.Classify(TableOf(batch, columns), call.Run)
            : model.ClassifyEach(batch.Segments(), epochs, onBad: null, call.Run);

        List<string> classes = [.. model.Classes];
        Numbers probabilities = call.Job.NewArray("probabilities", (long)epochs * classes.Count);
        Numbers labels = call.Job.NewArray("labels", epochs);
        foreach ((int epoch, Prediction prediction) in predictions.Index())
        {
            prediction.Probabilities.ToArray().CopyTo(probabilities.Row(epoch, classes.Count));
            labels.Row(epoch, 1)[0] = classes.IndexOf(prediction.Label);
        }

        return [];
    }

    private static FeatureTable TableOf(SignalBatch rows, string[] columns)
    {
        Signal[] values = rows.Take(0, rows.Count);
        return new FeatureTable(
            columns,
            [.. values.Select((row, i) => new FeatureRow(Invariant($"Row {i}"), "", row.Memory))]
        );
    }

    private static JsonObject Parse(Job job, string text)
    {
        if (DetectorRecipe.IsOfKind(JsonText.Parse(text, "model")))
        {
            return Hold(job, Detector.Parse(text));
        }

        var model = Model.Parse(text);
        job.Held = model;
        return new JsonObject
        {
            ["kind"] = "segments",
            ["classes"] = Answers.List(model.Classes),
            ["columns"] = Answers.List(model.Columns),
            ["sfreq"] = model.RateHz,
        };
    }

    private static JsonObject Hold(Job job, Detector detector)
    {
        job.Held = detector;
        return new JsonObject { ["kind"] = DetectorRecipe.Kind, ["threshold"] = detector.Threshold };
    }
}
