using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Detecting;

/// <summary>Everything that decides what <c>ictus detect</c> makes of a recording.</summary>
internal sealed record Search(Detector Detector, DetectOptions Options, ReadOptions Reading)
{
    public double Threshold => Options.Threshold ?? Detector.Threshold;

    /// <summary>Text that differs whenever the results might.</summary>
    public string Settings =>
        new JsonArray(
            Help.Version,
            Detector.ToJson(),
            Threshold,
            Json.List(Options.Channels ?? []),
            Reading.RateHz,
            Reading.Variable,
            Reading.FillLinear,
            Reading.DecimalComma
        ).ToJsonString();

    public Recording Open(string path) => SourceFiles.OpenAndWarn(path, Reading);

    public Detections Run(Recording recording, RunOptions run) => Detector.Detect(recording, Options, run);

    public DetectionReport Report(Recording recording, Detections found, SeizureList? marked) =>
        new(recording, found, Detector.Recipe.ToJsonObject()) { Reference = marked };

    /// <summary>The seizures that someone has marked in a recording. The output of this or of an earlier search is not taken for them.</summary>
    public SeizureList? FindMarks(string path, string? output)
    {
        try
        {
            return output is not null && IsBeside(path, output) ? null
                : EventFile.Find(path, Reading) is { } marks
                && marks.Seizures.All(seizure => seizure.Confidence is null or 1)
                    ? marks
                : null;
        }
        catch (InputException exception)
        {
            Reading.Warn($"{Hints.Word(exception)} The report shows no marked seizures.");
            return null;
        }
    }

    /// <summary>Whether <paramref name="output"/> is the place where a recording's own annotations are kept.</summary>
    public static bool IsBeside(string recording, string output) =>
        OutputPath.Resolve(RecordingFiles.EventsPath(recording)) == OutputPath.Resolve(output);
}
