using Ictus.Detection;
using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>How a <see cref="Search"/> is done. In a folder, the callbacks may come from several threads.</summary>
public sealed record SearchOptions
{
    private readonly Detector? detector;

    /// <summary>The built-in one by default.</summary>
    public Detector Detector
    {
        get => detector ?? Detector.BuiltIn;
        init => detector = value;
    }

    /// <summary>The threshold and the channels.</summary>
    public DetectOptions Detection { get; init; } = new();

    /// <summary>How to read the recordings. If nothing listens here, their warnings go to those of the run.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>Writes a <see cref="ScoreFile"/> beside each event file, also for a result that is resumed.</summary>
    public bool WriteScores { get; init; }

    /// <summary>
    /// Writes a <c>bckg</c> row, with a warning, for a recording of which nothing could be searched. Otherwise that is
    /// an error, and there is no event file. A damaged file gets its row too, but stays an error.
    /// </summary>
    public bool AlwaysWrite { get; init; }

    /// <summary>The share of a folder to search; all of it by default.</summary>
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>In a folder, searches again what an earlier run has done, and replaces edited event files.</summary>
    public bool Force { get; init; }

    /// <summary>
    /// In a folder, picks by <see cref="SearchResult.Name"/> the finished recordings to search again, for example
    /// because their report is missing. Those whose event file was edited are still kept.
    /// </summary>
    public Func<string, bool>? SearchAgain { get; init; }

    /// <summary>
    /// Whether to look for each recording's marked seizures, for <see cref="SearchedRecording.Marks"/>.
    /// </summary>
    public bool FindMarks { get; init; }

    /// <summary>
    /// Receives each recording after it is searched and before its event file is written. The recording is open, so a
    /// report can read its samples.
    /// </summary>
    public Action<SearchedRecording>? OnSearched { get; init; }

    /// <summary>
    /// Receives each result as soon as it is final, also that of a resumed or bad recording of a folder. A recording
    /// that was searched stays open until this returns.
    /// </summary>
    public Action<SearchResult>? OnFinished { get; init; }

    /// <summary>
    /// In a folder, receives each file that is not a recording to search. Of shards, only the first tells.
    /// </summary>
    public Action<PassedOverFile>? OnPassedOver { get; init; }

    /// <summary>The threshold in effect: that of <see cref="Detection"/>, or else the detector's own.</summary>
    public double Threshold => Detector.ThresholdFor(Detection);

    /// <summary>
    /// The false alarms a day that the detector gave at this <see cref="Threshold"/> when it was validated; null if
    /// that is not known.
    /// </summary>
    public double? ValidatedFalseAlarmsPerDay => Detector.Curve?.AtThreshold(Threshold)?.FalseAlarmsPerDay;
}
