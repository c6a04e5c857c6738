using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Recipes;

/// <summary>The file of a model for segments.</summary>
internal static class ModelJson
{
    /// <summary>The newest format that is read.</summary>
    public const int Format = 2;

    public const string Kind = "segments";

    public static Model Read(JsonObject json, KnownMethods methods)
    {
        CheckKind(json);
        var stored = new StoredNumbers(
            json,
            "file",
            "format",
            "kind",
            "recipe",
            "rate",
            "samples",
            "channels",
            "classes",
            "columns",
            "pipeline"
        );
        Recipe recipe = RecipeJson.Read(stored["recipe"], methods);
        var pipeline = TrainedPipeline.FromJson(stored["pipeline"]);
        SegmentShape? shape = recipe.Blocks.Count == 0 ? null : ReadShape(json, stored, recipe.Channels);
        return new Model(
            recipe,
            shape,
            Names(stored, "classes", pipeline.ClassCount),
            Names(stored, "columns", pipeline.ColumnCount),
            pipeline
        );
    }

    public static JsonObject Write(Model model) =>
        new()
        {
            ["format"] = model.Pipeline.NeedsFormat2 ? Format : RecipeJson.FormatOf(model.Recipe),
            ["kind"] = Kind,
            ["recipe"] = RecipeJson.Write(model.Recipe),
            ["rate"] = model.RateHz,
            ["samples"] = model.Shape?.Samples,
            ["channels"] = JsonValues.From(model.Shape?.Channels),
            ["classes"] = JsonValues.From(model.Classes),
            ["columns"] = JsonValues.From(model.Columns),
            ["pipeline"] = model.Pipeline.ToJson(),
        };

    private static void CheckKind(JsonObject json)
    {
        string? kind = json["kind"] is { } value ? JsonValues.ToText(value, "kind") : null;
        if (kind == Kind && json.ContainsKey("format"))
        {
            return;
        }

        if (kind == "detector")
        {
            throw new InputException(
                DiagnosticCodes.DetectorAsModel,
                null,
                "This is a detector, which takes whole recordings."
            );
        }

        if (json.ContainsKey("blocks"))
        {
            throw new InputException(DiagnosticCodes.RecipeAsModel, null, "This is a recipe, not a model.");
        }

        throw new InputException(
            DiagnosticCodes.WrongKind,
            null,
            $"This is not an Ictus model, or it is damaged: it needs a \"format\" and \"kind\": \"{Kind}\"."
        );
    }

    private static SegmentShape ReadShape(JsonObject json, StoredNumbers stored, ChannelUse channelUse)
    {
        // A null rate was unknown in training, but a missing key is damage.
        bool isRateUnknown = json.ContainsKey("rate") && json["rate"] is null;
        double? rateHz = isRateUnknown ? null : stored.Number("rate", least: 1e-6);
        string[]? channels = channelUse == ChannelUse.Each ? Names(stored, "channels", null) : null;
        return new SegmentShape(rateHz, channels, stored.Whole("samples", 1, Limits.SamplesHeld));
    }

    /// <summary>A list of names. If their <paramref name="count"/> is given, they must also differ.</summary>
    private static string[] Names(StoredNumbers stored, string key, int? count)
    {
        JsonArray items = stored.Items(key, count);
        if (items.Any(item => item?.GetValueKind() != JsonValueKind.String))
        {
            throw stored.Damaged(key, "a list of names");
        }

        string[] names = [.. items.Select(item => item!.GetValue<string>())];
        if (names.Length == 0 || (count is not null && names.Distinct().Count() != count))
        {
            throw stored.Damaged(key, "a list of different names");
        }

        return names;
    }
}
