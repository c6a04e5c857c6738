using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>A recording that has just been searched and is still open. The search disposes of it.</summary>
public sealed class SearchedRecording
{
    internal SearchedRecording(string name, Recording recording, Detections detections, RunOptions run)
    {
        Name = name;
        Recording = recording;
        Detections = detections;
        Run = run;
    }

    /// <inheritdoc cref="SearchResult.Name"/>
    public string Name { get; }

    /// <summary>Its samples.</summary>
    public Recording Recording { get; }

    /// <summary>All that the detector found, with the score of every step.</summary>
    public Detections Detections { get; }

    /// <summary>
    /// The seizures that a person has marked in it. Null if there are no such marks, or without
    /// <see cref="SearchOptions.FindMarks"/>.
    /// </summary>
    public SeizureList? Marks { get; internal init; }

    /// <summary>The options for further work on this recording, with its share of the threads.</summary>
    public RunOptions Run { get; }
}
