using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>How the log odds of steps become events.</summary>
/// <param name="SmoothingSeconds">Log odds are averaged over this long to each side, with falling weights.</param>
/// <param name="Habituation">The most by which log odds are lowered where background keeps scoring high.</param>
/// <param name="LongPastSeconds">The past that habituation looks at.</param>
/// <param name="JoinSeconds">The longest pause within one seizure.</param>
/// <param name="ShortestSeconds">The least time above the threshold that makes a seizure.</param>
internal sealed record EventSettings(
    double SmoothingSeconds,
    double Habituation,
    double LongPastSeconds,
    double JoinSeconds,
    double ShortestSeconds
)
{
    public static readonly string[] Keys = ["smoothing", "habituation", "longPast", "join", "shortest"];

    /// <summary>The keys that format 2 may add. Without them, events are made as in format 1.</summary>
    public static readonly string[] OptionalKeys = ["missing", "habitQuantile"];

    /// <summary>
    /// The log odds that a neighbour counts as in smoothing, if it could not be read or lies beyond an end. If null,
    /// it is left out.
    /// </summary>
    public double? MissingLogOdds { get; init; }

    /// <summary>The quantile of the past that habituation compares with calm background.</summary>
    public double HabitQuantile { get; init; }

    public static EventSettings FromJson(JsonObject json) =>
        new(
            json.Number("smoothing", 0, 60),
            json.Number("habituation", 0, 10),
            json.Number("longPast", 60, 7200),
            json.Number("join", 0, 600),
            json.Number("shortest", 0, 600)
        )
        {
            MissingLogOdds = json.ContainsKey("missing") ? json.Number("missing", -30, 0) : null,
            HabitQuantile = json.ContainsKey("habitQuantile") ? json.Number("habitQuantile", 0.5, 0.99) : 0.5,
        };
}
