using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>Computes the features of a batch of epochs.</summary>
internal static class Extracting
{
    private static readonly ConcurrentDictionary<string, Recipe> BuiltInRecipes = new();

    public static JsonObject DescribeRecipe(Call call) => new() { ["text"] = RecipeOf(call.Request).ToJson() };

    public static JsonObject Features(Call call)
    {
        var extraction = new Extraction(RecipeOf(call.Request));
        var batch = new SignalBatch(call, SampleLayout.RankOfEpochs);
        int epochs = batch.Epochs;
        Numbers values = default;
        foreach ((int epoch, FeatureRow row) in extraction.Rows(batch.Segments(), epochs, call.Run).Index())
        {
            if (epoch == 0)
            {
                long count = (long)epochs * row.Values.Length;
                Limits.CheckSamplesHeld(count, "The table", $"Take fewer epochs at a time.");
                values = call.Job.NewArray("values", count);
            }

            row.Values.Span.CopyTo(values.Row(epoch, row.Values.Length));
        }

        return new JsonObject { ["columns"] = Answers.List(extraction.Columns) };
    }

    /// <summary>The keys change the recipe as the command's flags of the same names do.</summary>
    private static Recipe RecipeOf(Request request)
    {
        Feature[]? features = request.Items("features")?.Select(FeatureOf).ToArray();

        // Without a recipe, the features that were asked for are the whole table.
        Recipe recipe = features is not null && request["recipe"] is null ? new Recipe() : Load(request);
        if (features is not null)
        {
            recipe = recipe.WithFeatures(features);
        }

        if (request.Text("method") is { } method)
        {
            recipe = recipe.WithMethod(method);
        }

        JsonObject options = request.Members("options");
        return options.Count == 0 ? recipe : WithOptions(recipe, options);
    }

    private static Feature FeatureOf(JsonNode? item)
    {
        if (item is not JsonObject options)
        {
            return Feature.Named(JsonValues.ToText(item, "features"));
        }

        var named = Feature.Named(JsonValues.ToText(options["name"], "name"));
        return Cataloguing.With(named, options.Where(option => option.Key != "name"));
    }

    private static Recipe Load(Request request)
    {
        if (request["recipe"] is JsonObject json)
        {
            return Recipe.Parse(json.ToJsonString());
        }

        string name = request.Text("recipe") ?? Recipe.DefaultName;
        if (BuiltInRecipes.ContainsKey(name) || Recipe.BuiltInNames.Contains(name))
        {
            return BuiltInRecipes.GetOrAdd(name, Recipe.BuiltIn);
        }

        bool isPath = File.Exists(name) || name.AsSpan().ContainsAny("./\\");
        return isPath ? JsonFile.Read(name, text => Recipe.Parse(text)) : Recipe.BuiltIn(name);
    }

    /// <summary>Sets each option on those of the recipe's methods that have it, and ends its tuning.</summary>
    private static Recipe WithOptions(Recipe recipe, JsonObject options)
    {
        Decomposer[] methods = [.. recipe.Blocks.Select(block => block.Method).OfType<Decomposer>()];
        MethodOption[] known = [.. methods.SelectMany(method => method.GetOptions())];
        var keys = new List<string>();
        foreach ((string name, _) in options)
        {
            MethodOption option = Cataloguing.Find(known, name) ?? throw UnknownOption(name, methods);
            keys.Add(TuneKeys.MethodPrefix + option.Key);
        }

        FeatureBlock Configure(FeatureBlock block)
        {
            if (block.Method is not { } method)
            {
                return block;
            }

            var own = options.Where(option => Cataloguing.Find(method.GetOptions(), option.Key) is not null);
            return block with { Method = Cataloguing.With(method, own) };
        }

        return recipe with
        {
            Blocks = [.. recipe.Blocks.Select(Configure).Distinct()],
            Pipeline = recipe.Pipeline.WithoutTuning(keys.Contains),
        };
    }

    private static OptionException UnknownOption(string name, Decomposer[] methods)
    {
        if (methods.Length == 0)
        {
            return new OptionException(
                DiagnosticCodes.UnknownName,
                name,
                $"\"{name}\" is taken for an option of a decomposition, but no method is given. "
                    + $"A feature's options follow its name, as in \"autocorrelation:lag=4\"."
            );
        }

        return Cataloguing.UnknownOption(name, methods);
    }
}
