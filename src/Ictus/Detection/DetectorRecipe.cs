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

    internal const int NewestFormat = 1;

    private static readonly Lazy<DetectorRecipe> Embedded = new(() => Parse(BuiltInText));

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

    private DetectorRecipe(JsonObject json)
    {
        JsonText.CheckFormat(json, "recipe", NewestFormat);
        JsonValues.ToObject(json, "recipe", [.. SharedKeys, .. Format1Recipe.Keys]);
        Format = json["format"] is { } format ? JsonValues.To<int>(format, "format") : 1;
        Name = json["name"] is { } name ? JsonValues.To<string>(name, "name") : "custom";
        Input = InputSettings.FromJson(json);
        Scorer = new Format1Recipe(json, Input);
        Events = EventSettings.FromJson(json);
        this.json = (JsonObject)json.DeepClone();
    }

    /// <summary>The recipe of <see cref="Detector.BuiltIn"/>.</summary>
    public static DetectorRecipe BuiltIn => Embedded.Value;

    /// <summary>The file of <see cref="BuiltIn"/>, as a start for a recipe of your own.</summary>
    public static string BuiltInText => BuiltInFiles.Recipe("detector-1");

    /// <summary>What results call it.</summary>
    public string Name { get; }

    internal int Format { get; }

    internal InputSettings Input { get; }

    internal ScorerRecipe Scorer { get; }

    internal EventSettings Events { get; }

    /// <summary>Reads the text of a recipe file. Comments and trailing commas are allowed.</summary>
    /// <exception cref="InputException">It is not valid, has a key too few or too many, or is too new.</exception>
    public static DetectorRecipe Parse(string json) => JsonText.Load(json, "recipe", NewestFormat, FromJson);

    /// <summary>The text of a recipe file.</summary>
    public string ToJson() => JsonText.Write(ToJsonObject());

    /// <summary>The same recipe with another classifier, on standardised columns.</summary>
    public DetectorRecipe WithClassifier(Classifier classifier)
    {
        JsonObject changed = ToJsonObject();
        Array.ForEach(Pipeline.Keys, key => changed.Remove(key));
        new Pipeline { Classifier = classifier }.WriteTo(changed);
        return new DetectorRecipe(changed);
    }

    internal static DetectorRecipe FromJson(JsonNode? node)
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

        return new DetectorRecipe(json);
    }

    internal static bool IsOfKind(JsonObject json) =>
        json["kind"] is JsonValue kind && kind.TryGetValue(out string? text) && text == Kind;

    internal static bool IsTrained(JsonObject json) => json.ContainsKey("pipeline");

    internal JsonObject ToJsonObject()
    {
        // A JSON tree is built as it is first read, so even reading one needs a lock.
        lock (json)
        {
            return (JsonObject)json.DeepClone();
        }
    }

    /// <summary>Does the part of training that all folds share.</summary>
    internal IDetectorTrainer Prepare(IReadOnlyList<AnnotatedRecording> recordings, RunOptions run) =>
        new Format1Trainer(this, (Format1Recipe)Scorer, recordings, run);
}
