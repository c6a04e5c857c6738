using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Recipes;

namespace Ictus.Cli.Outputs;

/// <summary>A model's predictions, for a terminal, a table or JSON.</summary>
internal sealed class PredictionOutput(IReadOnlyList<string> classes, IReadOnlyList<Prediction> predictions)
{
    private readonly bool hasWindows = predictions.Any(prediction => prediction.Window is not null);

    private string[] Headings => hasWindows ? ["file", "start", "end", "label"] : ["file", "label"];

    public TextTable ToTable()
    {
        var table = new TextTable([.. Headings, .. classes]);
        foreach (Prediction prediction in predictions)
        {
            table.Add([.. Cells(prediction), .. prediction.Probabilities.Select(TextTable.Percent)]);
        }

        return table;
    }

    public void WriteCsv(CsvWriter csv)
    {
        csv.Row([.. Headings, .. classes.Select(name => $"p_{name}")]);
        foreach (Prediction prediction in predictions)
        {
            IEnumerable<string> probabilities = prediction.Probabilities.Select(value => Invariant($"{value}"));
            csv.Row([.. Cells(prediction), .. probabilities]);
        }
    }

    public JsonObject ToJson(IReadOnlyDictionary<string, string> errors) =>
        new()
        {
            ["results"] = Json.List(predictions, ToJson),
            ["errors"] = Json.List(errors, error => new JsonObject { ["file"] = error.Key, ["error"] = error.Value }),
        };

    private string[] Cells(Prediction prediction)
    {
        if (!hasWindows)
        {
            return [prediction.Name, prediction.Label];
        }

        string start = Invariant($"{prediction.Window?.StartSeconds}");
        string end = Invariant($"{prediction.Window?.EndSeconds}");
        return [prediction.Name, start, end, prediction.Label];
    }

    private JsonObject ToJson(Prediction prediction)
    {
        var probabilities = new JsonObject();
        foreach ((string name, double probability) in classes.Zip(prediction.Probabilities))
        {
            probabilities[name] = Json.Number(probability);
        }

        var json = new JsonObject
        {
            ["file"] = prediction.Name,
            ["label"] = prediction.Label,
            ["probabilities"] = probabilities,
        };
        if (prediction.Window is { } window)
        {
            json["start"] = window.StartSeconds;
            json["end"] = window.EndSeconds;
        }

        return json;
    }
}
