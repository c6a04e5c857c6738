using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Native;

/// <summary>
/// Collects the warnings of a job, and words them and its error with the keys of requests, which are the names of the
/// arguments in Python.
/// </summary>
internal sealed class Messages
{
    // A warning about each of a million epochs would hide all others.
    private const int MaxOfOneCode = 20;

    private readonly List<Diagnostic> warnings = [];

    /// <summary>Whether the request has <c>tmin</c> and <c>tmax</c>, so that a message may advise them.</summary>
    public bool TakesTimes { get; set; }

    /// <summary>An option's key as Python spells it: <c>noiseChannels</c> is <c>noise_channels</c>.</summary>
    public static string NameOf(string key) =>
        key switch
        {
            "rate" => "sfreq",
            "channel" => "picks",
            "from" => "tmin",
            "to" => "tmax",
            _ => JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Replace('-', '_')),
        };

    public void Warn(Diagnostic warning)
    {
        lock (warnings)
        {
            List<Diagnostic> alike = warnings.FindAll(other => other.Code == warning.Code);
            if (alike.Count < MaxOfOneCode && !alike.Contains(warning))
            {
                warnings.Add(warning);
            }
        }
    }

    public JsonArray Warnings() => [.. warnings.Select(warning => Describe(warning, Status.Ok))];

    public JsonNode Describe(Diagnostic diagnostic, Status status)
    {
        string message = diagnostic.Describe(Spell);
        string? option = diagnostic.Option is { } key ? NameOf(key) : null;

        // The error of a range quotes its key. One about a file quotes it as the file has it.
        if (status == Status.OptionError && option is not null && diagnostic.Code != DiagnosticCodes.UnknownName)
        {
            message = message.Replace($"\"{diagnostic.Option}\"", $"\"{option}\"", StringComparison.Ordinal);
        }

        return new JsonObject
        {
            ["code"] = diagnostic.Code,
            ["message"] = message,
            ["option"] = option,
            ["path"] = diagnostic.Path,
        };
    }

    private static string Assign(string name, string? value)
    {
        if (value is null)
        {
            return name;
        }

        return char.IsAsciiDigit(value[0]) ? $"{name}={value}" : $"{name}=\"{value}\"";
    }

    private string Spell(OptionMention option) =>
        option.Key switch
        {
            "from" when !TakesTimes => "a later start",
            "to" when !TakesTimes => "an earlier end",
            "window" => "mne.make_fixed_length_epochs",
            "json" => "Detections.unreadable",
            _ => Assign(NameOf(option.Key), option.Value),
        };
}
