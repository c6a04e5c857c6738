using System.Text.Json.Nodes;

namespace Ictus.Cli.Detecting;

/// <summary>How the search of one recording went.</summary>
/// <param name="File">The recording.</param>
/// <param name="Output">Its event file, if it has one.</param>
/// <param name="Findings">Null if it failed.</param>
internal sealed record Outcome(string File, string? Output, Findings? Findings)
{
    public string? Error { get; init; }

    /// <summary>Whether an earlier run had done it.</summary>
    public bool IsResumed { get; init; }

    /// <summary>The same keys whether it failed or not. A failure has null where a list of events would say that there is no seizure.</summary>
    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["file"] = File,
            ["output"] = Output,
            ["error"] = Error,
            ["resumed"] = IsResumed,
        };
        foreach ((string key, JsonNode? value) in (Findings ?? new Findings([], 0, 0, [], [])).ToJson())
        {
            json[key] = Findings is null ? null : value?.DeepClone();
        }

        return json;
    }
}
