using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Recipes;

/// <summary>The file of a model for segments.</summary>
internal static class ModelJson
{
    public const int Format = 1;

    public const string Kind = "segments";

    public static Model Read(JsonObject json, KnownMethods methods)
    {
        string? kind = json["kind"] is { } value ? JsonValues.To<string>(value, "kind") : null;
        if (kind != Kind || !json.ContainsKey("format"))
        {
            throw new InputException(
                kind == "detector" ? "This is a detector, which takes whole recordings. Use it with ictus detect."
                : json.ContainsKey("blocks") ? "This is a recipe, not a model. Fit it with ictus train first."
                : $"This is not an Ictus model, or it is damaged: it needs a \"format\" and \"kind\": \"{Kind}\"."
            );
        }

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
        SegmentShape? shape =
            recipe.Blocks.Count == 0
                ? null
                : new SegmentShape(
                    json.ContainsKey("rate") && stored["rate"] is null ? null : stored.Number("rate", least: 1e-6),
                    recipe.Channels == ChannelUse.Each ? Names(stored, "channels", null) : null,
                    stored.Whole("samples", 1, Limits.SamplesHeld)
                );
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
            ["format"] = Format,
            ["kind"] = Kind,
            ["recipe"] = RecipeJson.Write(model.Recipe),
            ["rate"] = model.RateHz,
            ["samples"] = model.Shape?.Samples,
            ["channels"] = JsonValues.From(model.Shape?.Channels),
            ["classes"] = JsonValues.From(model.Classes),
            ["columns"] = JsonValues.From(model.Columns),
            ["pipeline"] = model.Pipeline.ToJson(),
        };

    private static string[] Names(StoredNumbers stored, string key, int? count)
    {
        string[] names =
        [
            .. stored
                .Items(key, count)
                .Select(item =>
                    item?.GetValueKind() == JsonValueKind.String
                        ? item.GetValue<string>()
                        : throw stored.Damaged(key, "a list of names")
                ),
        ];
        return names.Length > 0 && (count is null || names.Distinct().Count() == count)
            ? names
            : throw stored.Damaged(key, "a list of different names");
    }
}
