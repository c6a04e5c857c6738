namespace Ictus.Studies;

/// <summary>The result of a <see cref="Search"/> for one recording.</summary>
public sealed record SearchResult
{
    internal SearchResult(string name, string path)
    {
        Name = name;
        Path = path;
    }

    /// <summary>The recording's path within the searched folder; for a single file, its file name.</summary>
    public string Name { get; }

    /// <summary>The path that opens the recording.</summary>
    public string Path { get; }

    /// <summary>Its event file; null if the search failed, or if none was asked for.</summary>
    public string? EventsPath { get; internal init; }

    /// <summary>What was found, and how much could be read; null if the search failed.</summary>
    public DetectionSummary? Summary { get; internal init; }

    /// <summary>Why the search failed; null if it did not.</summary>
    public Diagnostic? Error { get; internal init; }

    /// <summary>Whether the result comes from an earlier run.</summary>
    public bool IsResumed { get; internal init; }
}
