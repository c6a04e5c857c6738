using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>The <c>scorers</c> of a recipe of format 2, whose log odds are averaged.</summary>
internal sealed class EnsembleRecipe : TrainableScorerRecipe
{
    private const int MostScorers = 8;

    public EnsembleRecipe(JsonNode? scorers, InputSettings input, IReadOnlyList<ScorerKind> kinds)
    {
        if (scorers is not JsonArray { Count: > 0 and <= MostScorers } list || list.Any(item => item is not JsonObject))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "scorers",
                $"\"scorers\" must be a list of 1 to {MostScorers} objects, but is {JsonValues.Show(scorers)}."
            );
        }

        JsonObject[] members = [.. list.Cast<JsonObject>()];
        Members = [.. members.Select(json => KindOf(json, kinds).Read(json, input))];
        double[] weights = [.. members.Select(json => json.Number("weight", 0.001, 1000))];
        Shares = [.. weights.Select(weight => weight / weights.Sum())];
    }

    public TrainableScorerRecipe[] Members { get; }

    /// <summary>The weights of the members, which add up to 1.</summary>
    public double[] Shares { get; }

    public override Scorer Read(JsonNode? stored)
    {
        JsonNode? fitted = JsonValues.ToObject(stored, "model's fitted part", "scorers")["scorers"];
        if (fitted is not JsonArray list || list.Count != Members.Length)
        {
            throw DetectorFile.RecipeMismatch();
        }

        return new EnsembleScorer([.. Members.Zip(list, (member, json) => member.Read(json))], Shares);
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
        return (isSeen, fitting) =>
            new EnsembleScorer([.. fits.Select((fit, i) => fit(isSeen, Of(fitting, i)))], Shares);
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
