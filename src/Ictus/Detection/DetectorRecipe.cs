using System.Text.Json.Nodes;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// How a <see cref="Detector"/> is trained and how it works. To change it, edit the text of <see cref="ToJson"/> and
/// <see cref="Parse"/> that.
/// </summary>
public sealed class DetectorRecipe
{
    /// <summary>The <c>kind</c> in its files and models, and the name of the built-in one.</summary>
    public const string Kind = "detector";

    internal const int NewestFormat = 2;

    private static readonly Lazy<DetectorRecipe> Embedded = new(() => Named(Kind));

    private static readonly string[] Format2Keys =
    [
        "preparation",
        "bridge",
        "scorers",
        "floor",
        "ceiling",
        "falseAlarms",
        "folds",
        .. EventSettings.OptionalKeys,
    ];

    private static readonly string[] SharedKeys =
    [
        "format",
        "kind",
        "name",
        "description",
        .. InputSettings.Keys,
        .. EventSettings.Keys,
    ];

    private readonly JsonObject json;

    private DetectorRecipe(JsonObject json, IReadOnlyList<ScorerKind> scorers)
    {
        JsonText.CheckFormat(json, "recipe", NewestFormat);
        Format = json["format"] is { } format ? JsonValues.To<int>(format, "format") : 1;
        string[] known = [.. SharedKeys, .. Format == 1 ? [] : Format2Keys];
        JsonValues.ToObject(json, "recipe", [.. known, .. Format1Recipe.Keys]);
        Name = json["name"] is { } name ? JsonValues.To<string>(name, "name") : "custom";
        Input = InputSettings.FromJson(json);
        if (Format == 1)
        {
            Scorer = new Format1Recipe(json, Input);
        }
        else
        {
            Input = Input with { BridgeSeconds = json.Number("bridge", 0, 0.25) };
            Preparation = Preparation.FromJson(json["preparation"]);
            var ensemble = new EnsembleRecipe(json, Input, scorers);
            JsonValues.ToObject(json, "recipe", [.. known, .. ensemble.TopKeys]);
            Scorer = ensemble;
            FalseAlarmsPerDay = json.Number("falseAlarms", 0.01, 1000);
            ValidationFolds = (int)json.Number("folds", 0, 100);
        }

        Events = EventSettings.FromJson(json);
        this.json = (JsonObject)json.DeepClone();
    }

    /// <summary>The recipe of <see cref="Detector.BuiltIn"/>.</summary>
    public static DetectorRecipe BuiltIn => Embedded.Value;

    /// <summary>The names of the recipes that come with Ictus. The first is <see cref="BuiltIn"/>.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } = [Kind, "detector-vmd", "detector-emd", "detector-1"];

    /// <summary>What results call it.</summary>
    public string Name { get; }

    internal int Format { get; }

    internal Preparation Preparation { get; } = Preparation.None;

    internal InputSettings Input { get; }

    internal ScorerRecipe Scorer { get; }

    internal EventSettings Events { get; }

    /// <summary>The rate that training chooses the threshold for.</summary>
    internal double FalseAlarmsPerDay { get; }

    /// <summary>The folds in which training measures that rate; 0 for none.</summary>
    internal int ValidationFolds { get; }

    /// <summary>One of <see cref="BuiltInNames"/>.</summary>
    /// <exception cref="OptionException">There is none of this name.</exception>
    public static DetectorRecipe Named(string name) => Parse(BuiltInText(name));

    /// <summary>The file of one of <see cref="BuiltInNames"/>, as a start for a recipe of your own.</summary>
    /// <exception cref="OptionException">There is none of this name.</exception>
    public static string BuiltInText(string name) =>
        BuiltInFiles.Recipe(BuiltInFiles.Find(name, BuiltInNames, "recipe"));

    /// <summary>Reads the text of a recipe file. Comments and trailing commas are allowed.</summary>
    /// <exception cref="InputException">It is not valid, has a key too few or too many, or is too new.</exception>
    public static DetectorRecipe Parse(string json) => JsonText.Load(json, "recipe", NewestFormat, FromJson);

    /// <summary>The text of a recipe file.</summary>
    public string ToJson() => JsonText.Write(ToJsonObject());

    /// <summary>The same recipe with another classifier, on standardised columns, wherever it has one.</summary>
    /// <exception cref="OptionException">None of its scorers has a classifier.</exception>
    public DetectorRecipe WithClassifier(Classifier classifier)
    {
        JsonObject changed = ToJsonObject();
        IEnumerable<JsonObject> members = changed["scorers"]?.AsArray().Cast<JsonObject>() ?? [];
        JsonObject[] owners = [.. members.Append(changed).Where(one => one.ContainsKey("copies"))];
        if (owners.Length == 0)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "classifier",
                $"No scorer of the recipe {Name} has a classifier to replace."
            );
        }

        foreach (JsonObject owner in owners)
        {
            Array.ForEach(Pipeline.Keys, key => owner.Remove(key));
            new Pipeline { Classifier = classifier }.WriteTo(owner);
        }

        return FromJson(changed);
    }

    internal static DetectorRecipe FromJson(JsonNode? node) => FromJson(node, ScorerKinds.All);

    internal static DetectorRecipe FromJson(JsonNode? node, IReadOnlyList<ScorerKind> scorers)
    {
        if (node is not JsonObject json)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "recipe",
                $"The recipe must be an object in braces, but is {JsonValues.Show(node)}."
            );
        }

        if (!IsOfKind(json))
        {
            throw new OptionException(
                DiagnosticCodes.WrongKind,
                "kind",
                $"The recipe of a detector has \"kind\": \"{Kind}\", but this one's is {JsonValues.Show(json["kind"])}."
            );
        }

        if (IsTrained(json))
        {
            throw new OptionException(DiagnosticCodes.DetectorAlreadyTrained, null, "This is a model, not a recipe.");
        }

        return new DetectorRecipe(json, scorers);
    }

    internal static bool IsOfKind(JsonObject json) =>
        json["kind"] is JsonValue kind && kind.TryGetValue(out string? text) && text == Kind;

    internal static bool IsTrained(JsonObject json) => json.ContainsKey("pipeline") || json.ContainsKey("fitted");

    internal JsonObject ToJsonObject()
    {
        // A JSON tree is built as it is first read, so even reading one needs a lock.
        lock (json)
        {
            return (JsonObject)json.DeepClone();
        }
    }

    /// <summary>The same recordings, which open with the steps of <see cref="Preparation"/> taken.</summary>
    internal IReadOnlyList<AnnotatedRecording> Apply(IReadOnlyList<AnnotatedRecording> recordings) =>
        [.. recordings.Select(one => one with { Open = () => one.Open().Complete(Preparation) })];

    /// <summary>Does the part of training that all folds share.</summary>
    internal IDetectorTrainer StartTraining(IReadOnlyList<AnnotatedRecording> recordings, RunOptions run) =>
        Scorer is Format1Recipe format1
            ? new Format1Trainer(this, format1, recordings, run)
            : new Format2Trainer(this, recordings, run);
}
