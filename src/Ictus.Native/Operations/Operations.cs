using System.Text.Json.Nodes;

namespace Ictus.Native;

/// <summary>What a request can ask for, each with the keys that it takes.</summary>
internal static class Operations
{
    private static readonly string[] CommonKeys = ["op", "threads", "seed"];
    private static readonly string[] SampleKeys = ["shape", "sfreq", "channels", "units"];
    private static readonly string[] SignalKeys = [.. SampleKeys, "prepared"];
    private static readonly string[] RecipeKeys = ["recipe", "features", "method", "options"];
    private static readonly string[] DetectorKeys =
    [
        .. SampleKeys,
        "name",
        "kinds",
        "bads",
        "model",
        "threshold",
        "false_alarms",
        "picks",
    ];

    private static readonly Dictionary<string, Operation> ByName = new()
    {
        ["catalogue"] = new(Cataloguing.List, []),
        ["decompose"] = new(Decomposing.Decompose, [.. SignalKeys, "method", "options"]),
        ["centres"] = new(Decomposing.Centres, SampleKeys),
        ["recipe"] = new(Extracting.DescribeRecipe, RecipeKeys),
        ["features"] = new(Extracting.Features, [.. SignalKeys, .. RecipeKeys]),
        ["model"] = new(Classifying.Load, ["path", "name", "text"]),
        ["classify"] = new(Classifying.Classify, [.. SignalKeys, "model", "columns"]),
        ["open"] = new(Reading.Open, ["path", "sfreq", "variable", "fill", "decimal", "encoding", "preparation"]),
        ["annotations"] = new(Reading.Annotations, ["recording"]),
        ["samples"] = new(Reading.Samples, ["recording", "picks", "tmin", "tmax"]),
        ["detect"] = new(Detecting.Detect, [.. DetectorKeys, "recording", "preparation"]),
        ["start"] = new(Detecting.Start, DetectorKeys),
        ["push"] = new(Detecting.Push, ["live", "shape"]),
        ["skip"] = new(Detecting.Skip, ["live", "seconds"]),
        ["finish"] = new(Detecting.Finish, ["live"]),
        ["score"] = new(EventScoring.Score, ["reference", "detections", "duration", "seizure_note", "patient_level"]),
    };

    public static JsonObject Run(Call call)
    {
        string name = call.Request.Value<string>("op");
        if (!ByName.TryGetValue(name, out Operation? operation))
        {
            throw OptionException.UnknownName("op", "op", name, ByName.Keys);
        }

        call.Request.CheckKeys(operation.Keys);
        return operation.Run(call);
    }

    private sealed class Operation(Func<Call, JsonObject> run, string[] ownKeys)
    {
        public string[] Keys { get; } = [.. CommonKeys, .. ownKeys];

        public JsonObject Run(Call call) => run(call);
    }
}
