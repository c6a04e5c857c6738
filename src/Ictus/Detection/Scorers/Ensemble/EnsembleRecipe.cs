using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>The <c>scorers</c> of a recipe of format 2, whose log odds are averaged.</summary>
internal sealed class EnsembleRecipe : TrainableScorerRecipe
{
    private const int MostScorers = 8;

    public EnsembleRecipe(JsonObject recipe, InputSettings input, IReadOnlyList<ScorerKind> kinds)
    {
        Floor = recipe.Number("floor", -30, -1);
        Ceiling = recipe.Number("ceiling", 1, 30);
        JsonNode? scorers = recipe["scorers"];
        if (scorers is not JsonArray { Count: > 0 and <= MostScorers } list || list.Any(item => item is not JsonObject))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "scorers",
                $"\"scorers\" must be a list of 1 to {MostScorers} objects, but is {JsonValues.Show(scorers)}."
            );
        }

        JsonObject[] members = [.. list.Cast<JsonObject>()];
        ScorerKind[] ofMembers = [.. members.Select(json => KindOf(json, kinds))];
        TopKeys = [.. ofMembers.SelectMany(kind => kind.TopKeys)];
        Members = [.. ofMembers.Zip(members, (kind, json) => kind.Read(WithTopKeys(json, recipe, kind), input))];
        double[] weights = [.. members.Select(json => json.Number("weight", 0.001, 1000))];
        Shares = [.. weights.Select(weight => weight / weights.Sum())];
    }

    /// <summary>The keys that the members take from the top of the recipe.</summary>
    public string[] TopKeys { get; }

    public TrainableScorerRecipe[] Members { get; }

    /// <summary>The weights of the members, which add up to 1.</summary>
    public double[] Shares { get; }

    /// <summary>
    /// The least log odds of a member. Very sure background would otherwise smooth a short seizure away.
    /// </summary>
    public double Floor { get; }

    /// <summary>
    /// The greatest log odds of a member. A very sure seizure would otherwise be smoothed far past its end.
    /// </summary>
    public double Ceiling { get; }

    public override Scorer Read(JsonNode? stored)
    {
        JsonNode? fitted = JsonValues.ToObject(stored, "model's fitted part", "scorers")["scorers"];
        if (fitted is not JsonArray list || list.Count != Members.Length)
        {
            throw DetectorFile.RecipeMismatch();
        }

        return new EnsembleScorer([.. Members.Zip(list, (member, json) => member.Read(json))], this);
    }

    public override ScorerFit Prepare(IReadOnlyList<Clip> clips, RunOptions run)
    {
        // Members of one kind must not come out alike, so each has a seed of its own.
        RunOptions Of(RunOptions whole, int member) =>
            whole.Stage((double)member / Members.Length, (member + 1.0) / Members.Length) with
            {
                Seed = unchecked(whole.Seed + (member * 7919)),
            };

        ScorerFit[] fits = [.. Members.Select((member, i) => member.Prepare(clips, Of(run, i)))];
        return (isSeen, fitting) => new EnsembleScorer([.. fits.Select((fit, i) => fit(isSeen, Of(fitting, i)))], this);
    }

    private static JsonObject WithTopKeys(JsonObject member, JsonObject recipe, ScorerKind kind)
    {
        var whole = (JsonObject)member.DeepClone();
        foreach (string key in kind.TopKeys.Where(recipe.ContainsKey))
        {
            whole.TryAdd(key, recipe[key]?.DeepClone());
        }

        return whole;
    }

    private static ScorerKind KindOf(JsonObject json, IReadOnlyList<ScorerKind> kinds)
    {
        string name = JsonValues.To<string>(json["name"], "name");
        return kinds.FirstOrDefault(kind => kind.Name == name)
            ?? throw new OptionException(
                DiagnosticCodes.UnknownName,
                "scorers",
                Spelling.Unknown("scorer", name, kinds.Select(kind => kind.Name))
            );
    }
}
