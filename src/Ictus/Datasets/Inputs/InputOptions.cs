using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>Reads a feature table in a format that another package supports.</summary>
/// <param name="path">The file.</param>
/// <param name="options">Where warnings go.</param>
/// <param name="needsLabels">Whether a table without a label column is an error.</param>
public delegate FeatureTable FeatureTableReader(string path, ReadOptions options, bool needsLabels);

/// <summary>How an input is read and cut into segments.</summary>
public sealed record InputOptions
{
    /// <summary>What the files leave open, and where all warnings about the input go.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>The channels and the time that are taken from each file.</summary>
    public Excerpt Excerpt { get; init; } = new();

    /// <summary>How each file is cut; null for one segment from each file.</summary>
    public SlidingWindow? Window { get; init; }

    /// <summary>The classes to keep, in their order; <c>"N+F"</c> merges two. Null keeps all.</summary>
    public IReadOnlyList<string>? Classes { get; init; }

    /// <summary>Whether a file or window that cannot be used is left out with a warning, or is an error.</summary>
    public bool SkipBad { get; init; }

    /// <summary>
    /// If set, a file or window that cannot be used is left out, and this receives the file's name and the error in
    /// place of a warning. It is called in the order of the input, and may be called several times for one file.
    /// </summary>
    public Action<string, InputException>? OnBad { get; init; }

    /// <summary>Set it to <c>ParquetFeatureFile.ReadTable</c>, of Ictus.Parquet, to take Parquet tables too.</summary>
    public FeatureTableReader? ParquetReader { get; init; }

    internal bool ContinuesAfterBad => SkipBad || OnBad is not null;

    /// <summary>Receives the segments that cannot be used; null if the first one stops the work.</summary>
    internal Action<Segment, InputException>? BadSegmentSink =>
        ContinuesAfterBad ? (segment, failure) => ReportBad(segment.Name, failure) : null;

    internal void ReportBad(string name, InputException failure)
    {
        if (OnBad is not null)
        {
            OnBad(name, failure);
            return;
        }

        string path = failure.Diagnostic.Path ?? name;
        Reading.Warn(DiagnosticCodes.BadSegmentSkipped, path, $"{failure.Diagnostic} It was left out.");
    }

    /// <summary>Reads a feature table. With one <paramref name="feature"/> of it, it needs no labels.</summary>
    internal FeatureTable ReadFeatureTable(string path, string? feature = null)
    {
        if (!Excerpt.IsWhole || Window is not null)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                Window is null ? null : "window",
                $"{path} is a feature table and holds no signals, so channels, times and windows cannot be chosen."
            );
        }

        if (!Reading.Preparation.IsEmpty)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                option: null,
                $"{path} is a feature table and holds no signals, so no unit, exclusion, montage or filter applies."
            );
        }

        return ParquetReader is not null && TableFile.IsParquet(path)
            ? ParquetReader(path, Reading, needsLabels: feature is null)
            : FeatureFile.Read(path, Reading, feature);
    }
}
