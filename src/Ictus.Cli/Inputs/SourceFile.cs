using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>One file, or one row, of a command's input.</summary>
/// <param name="Name">What tables and messages call it.</param>
/// <param name="Path">Where it lies: on disk, or within an archive and so not on disk. Empty for a row.</param>
/// <param name="Open">Opens it; the caller disposes of it.</param>
internal sealed record SourceFile(string Name, string Path, Func<Recording> Open)
{
    /// <summary>Its class, if its data set gives one.</summary>
    public string Label { get; init; } = "";

    public string? Group { get; init; }

    /// <summary>The time in it that a manifest gives; null for all of it.</summary>
    public Interval? Part { get; init; }

    /// <summary>Its annotated seizures, or null if nothing is said of them.</summary>
    public Func<IReadOnlyList<Seizure>?> Seizures { get; init; } = () => null;

    public long Bytes => File.Exists(Path) ? new FileInfo(Path).Length : 0;
}
