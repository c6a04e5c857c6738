using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>How a <see cref="Detector"/> is trained and how it works. To change it, edit the text of <see cref="ToJson"/> and <see cref="Parse"/> that.</summary>
public sealed class DetectorRecipe
{
    /// <summary>The <c>kind</c> in its files and models, and the name of the built-in one.</summary>
    internal const string Kind = "detector";

    private const int Format = 1;
    private static readonly Lazy<DetectorRecipe> Embedded = new(() => Parse(BuiltInText));
    private static readonly string[] Keys =
    [
        "format",
        "kind",
        "name",
        "description",
        "rate",
        "highPass",
        "window",
        "hop",
        "method",
        "features",
        "context",
        "recentPast",
        "longPast",
        "copies",
        .. Pipeline.Keys,
        "caution",
        "smoothing",
        "habituation",
        "join",
        "shortest",
        "backgroundFlagged",
    ];

    private readonly JsonObject json;

    // Every key is needed, so that a stored model never depends on the defaults of the release that reads it.
    private DetectorRecipe(JsonObject json)
    {
        double Number(string key, double least, double most)
        {
            double value = JsonValues.To<double>(json[key], key);
            OptionException.ThrowIfOutside(key, value, least, most);
            return value;
        }

        Name = json["name"] is { } name ? JsonValues.To<string>(name, "name") : "custom";
        (RateHz, WindowSeconds) = (Number("rate", 32, 512), Number("window", 1, 30));
        (HighPassHz, HopSeconds) = (Number("highPass", 0.05, 5), Number("hop", 0.25, WindowSeconds));
        (HopSamples, WindowSamples) = ((int)Math.Round(HopSeconds * RateHz), (int)Math.Round(WindowSeconds * RateHz));
        if (
            Math.Abs(HopSamples - (HopSeconds * RateHz)) + Math.Abs(WindowSamples - (WindowSeconds * RateHz)) > 1e-9
            || WindowSamples % HopSamples != 0
        )
        {
            throw new OptionException(
                Invariant(
                    $"\"hop\" must be a whole number of samples and \"window\" a whole number of hops, but they are {HopSeconds} s and {WindowSeconds} s at {RateHz} Hz."
                )
            );
        }

        RhythmGains = GainsOf(Decomposers.All.Parse(json["method"]));
        Layout = new StepLayout(RhythmGains.Count, FeaturesOf(json["features"]));
        (ContextSeconds, RecentPastSeconds, LongPastSeconds) = (
            Number("context", 0, 60),
            Number("recentPast", 10, 3600),
            Number("longPast", 60, 7200)
        );
        Copies = (int)Number("copies", 10, 100_000);
        Pipeline = Pipeline.FromJson(json);
        (SmoothingSeconds, JoinSeconds, ShortestSeconds) = (
            Number("smoothing", 0, 60),
            Number("join", 0, 600),
            Number("shortest", 0, 600)
        );
        (Caution, Habituation, BackgroundFlagged) = (
            Number("caution", 0, 10),
            Number("habituation", 0, 10),
            Number("backgroundFlagged", 0, 1)
        );
        this.json = (JsonObject)json.DeepClone();
    }

    /// <summary>The recipe of <see cref="Detector.BuiltIn"/>.</summary>
    public static DetectorRecipe BuiltIn => Embedded.Value;

    /// <summary>What results call it.</summary>
    public string Name { get; }

    internal static string BuiltInText => Resource("recipe");

    /// <summary>The working rate, to which every channel is resampled.</summary>
    internal double RateHz { get; }

    internal double HighPassHz { get; }

    internal double WindowSeconds { get; }

    internal double HopSeconds { get; }

    internal int WindowSamples { get; }

    internal int HopSamples { get; }

    /// <summary>The gain of each rhythm's empirical wavelet at each bin of a window's spectrum.</summary>
    internal IReadOnlyList<double[]> RhythmGains { get; }

    internal StepLayout Layout { get; }

    /// <summary>The classifier sees features averaged over this long before and after a step.</summary>
    internal double ContextSeconds { get; }

    internal double RecentPastSeconds { get; }

    internal double LongPastSeconds { get; }

    /// <summary>How many altered excerpts are made to train on, shared equally among the patients.</summary>
    internal int Copies { get; }

    internal Pipeline Pipeline { get; }

    /// <summary>What is taken from the log odds of a step that has no past.</summary>
    internal double Caution { get; }

    /// <summary>Log odds are averaged over this long before and after a step, with weights that fall linearly.</summary>
    internal double SmoothingSeconds { get; }

    /// <summary>The most by which log odds are lowered in a recording whose background keeps scoring high.</summary>
    internal double Habituation { get; }

    /// <summary>The longest pause within one seizure.</summary>
    internal double JoinSeconds { get; }

    /// <summary>The least time above the threshold that makes a seizure.</summary>
    internal double ShortestSeconds { get; }

    /// <summary>The share of left-out steps of altered background, artefacts included, that may reach the threshold before smoothing.</summary>
    internal double BackgroundFlagged { get; }

    /// <summary>Reads the text of a recipe file. Comments and trailing commas are allowed.</summary>
    /// <exception cref="InputException">It is not valid, lacks a key or has an unknown one, or comes from a later release.</exception>
    public static DetectorRecipe Parse(string json) => JsonText.Load(json, "recipe", Format, FromJson);

    /// <summary>The text of a recipe file.</summary>
    public string ToJson() => JsonText.Write(ToJsonObject());

    internal static DetectorRecipe FromJson(JsonNode? node)
    {
        if (node is JsonObject other && (!IsOfKind(other) || other.ContainsKey("pipeline")))
        {
            throw new OptionException(
                IsOfKind(other)
                    ? "This is a model, not a recipe. ictus recipes detector prints the recipe."
                    : $"The recipe of a detector has \"kind\": \"{Kind}\", but this one's is {JsonValues.Show(other["kind"])}."
            );
        }

        JsonObject json = JsonValues.ToObject(node, "recipe", Keys);
        JsonText.CheckFormat(json, "recipe", Format);
        return new DetectorRecipe(json);
    }

    internal static bool IsOfKind(JsonObject json) =>
        json["kind"] is JsonValue kind && kind.TryGetValue(out string? text) && text == Kind;

    internal static string Resource(string name)
    {
        using var reader = new StreamReader(
            typeof(DetectorRecipe).Assembly.GetManifestResourceStream($"detection/{name}")!
        );
        return reader.ReadToEnd();
    }

    internal JsonObject ToJsonObject()
    {
        // A JSON tree is built as it is first read, so even reading one needs a lock.
        lock (json)
        {
            return (JsonObject)json.DeepClone();
        }
    }

    internal DetectorRecipe With(Pipeline pipeline)
    {
        JsonObject changed = ToJsonObject();
        Array.ForEach(Pipeline.Keys, key => changed.Remove(key));
        pipeline.WriteTo(changed);
        return new DetectorRecipe(changed);
    }

    internal int Steps(double seconds) => (int)Math.Round(seconds / HopSeconds);

    /// <summary>The middle of a step's window, counted from the start of its stretch.</summary>
    internal double CentreSeconds(int step) => (step * HopSeconds) + (WindowSeconds / 2);

    /// <summary>The time that a step stands for: one hop around its centre, and for the first also all that comes before.</summary>
    internal Interval StepAt(double stretchStart, int step) =>
        new(
            stretchStart + (step == 0 ? 0 : CentreSeconds(step) - (HopSeconds / 2)),
            stretchStart + CentreSeconds(step) + (HopSeconds / 2)
        );

    private static string[] FeaturesOf(JsonNode? names)
    {
        string[] known = [.. WindowMeasures.Names(1).Distinct()],
            chosen = [.. JsonValues.To<IReadOnlyList<string>>(names, "features")];
        return chosen.Length == 0
                ? throw new OptionException($"\"features\" is empty. A detector's are: {string.Join(", ", known)}.")
            : chosen.Except(known).FirstOrDefault() is { } unknown
                ? throw new OptionException(Spelling.Unknown("detector feature", unknown, known))
            : chosen;
    }

    private double[][] GainsOf(Decomposer method)
    {
        if (method is not Ewt { AutomaticCuts: false } ewt)
        {
            throw new OptionException(
                "A detector's \"method\" must be ewt with fixed \"bands\", since a rhythm is compared with the same rhythm in the past."
            );
        }

        MeyerBank bank = ewt.FilterBank(RateHz);
        double[][] gains =
        [
            .. Enumerable
                .Range(0, bank.Count)
                .Select(band =>
                    Enumerable
                        .Range(0, (WindowSamples / 2) + 1)
                        .Select(bin => bank.Gain(band, (double)bin / WindowSamples))
                        .ToArray()
                ),
        ];
        return gains.All(band => band.Max() > 0.5) && bank.Cuts[^1] * WindowSamples >= EvolutionMeasures.LeastBins
            ? gains
            : throw new OptionException(
                Invariant(
                    $"A window of {WindowSeconds} s is too short to tell these \"bands\" apart. Make them wider, or the window longer."
                )
            );
    }
}
