using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>One file of a <see cref="SegmentSource"/>, or one row of its manifest or table.</summary>
public sealed record SourceFile
{
    internal SourceFile(string name, string path, Func<Recording> open)
    {
        Name = name;
        Path = path;
        Open = open;
    }

    /// <summary>What results and messages call it.</summary>
    public string Name { get; internal init; }

    /// <summary>Its class; empty if its data set gives none.</summary>
    public string Label { get; internal init; } = "";

    /// <summary>Its patient or group, if that is known.</summary>
    public string? Group { get; internal init; }

    /// <summary>Its size on disk; 0 for a row of a table, or a file in an archive.</summary>
    public long Bytes => File.Exists(Path) ? new FileInfo(Path).Length : 0;

    /// <summary>Where it lies, on disk or within an archive. Empty for a row of a table.</summary>
    internal string Path { get; }

    /// <summary>Opens it. The caller passes on its warnings and disposes of it.</summary>
    internal Func<Recording> Open { get; init; }

    /// <summary>The time in it that a manifest gives; null for all of it.</summary>
    internal Interval? Part { get; init; }

    /// <summary>Finds its annotated seizures; null if nothing is said of them.</summary>
    internal Func<SeizureList?> FindSeizures { get; init; } = () => null;
}
