using Ictus.Detection;
using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>Settles what event files leave open, for <see cref="Scoring"/>.</summary>
public sealed record ScoringOptions
{
    /// <summary>The length of a recording whose event files do not give it.</summary>
    public double? DurationSeconds { get; init; }

    /// <summary>
    /// How to read the files, such as which notes are seizures. Its warnings go to the run unless it has a listener.
    /// </summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>
    /// Whether the reviews among the detections are scored, and not the detections as they were found.
    /// </summary>
    public bool ScoresReviews { get; init; }

    /// <summary>
    /// Whether to make the <see cref="StudyScores.Curve"/>, from scores that lie beside the detections.
    /// </summary>
    public bool MakesCurve { get; init; }

    /// <summary>
    /// The recipe of the detector, which says how the curve joins steps; by default the built-in one's.
    /// </summary>
    public DetectorRecipe? Recipe { get; init; }

    /// <summary>The recording or the folder of recordings, if they do not lie beside the references.</summary>
    public string? RecordingsPath { get; init; }
}
