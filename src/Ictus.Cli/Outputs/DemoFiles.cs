using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Outputs;

/// <summary>The synthetic EEG that <c>ictus demo</c> writes into <paramref name="folder"/>.</summary>
internal sealed class DemoFiles(string folder)
{
    private const int SegmentsOfEachClass = 30;
    private const double RecordingSeconds = 600;

    private static readonly Annotation Notice = new(
        0,
        null,
        "Synthetic EEG made by ictus demo; no person was recorded"
    );
    private static readonly Seizure Planted = new(250, 50);

    public string Segments { get; } = Path.Combine(folder, "segments");

    public string Recording { get; } = Path.Combine(folder, "synthetic_eeg.edf");

    public string Reference => RecordingFiles.EventsPath(Recording);

    public string Detected { get; } = Path.Combine(folder, "detected_events.tsv");

    /// <summary>Where <c>ictus review</c> is to keep its detections and its review.</summary>
    public string Detections { get; } = Path.Combine(folder, "detections");

    public string Page { get; } = Path.Combine(folder, "review.html");

    /// <summary>Writes the segments into a folder for each class, and gives them as the files hold them.</summary>
    public Dataset WriteSegments(RunOptions run)
    {
        var written = new List<Segment>();
        foreach (Segment segment in SyntheticSegments.Generate(SegmentsOfEachClass, run).Segments)
        {
            string name = $"{segment.Name}.edf";
            string path = Path.Combine(Segments, name);
            EdfFile.Write(path, segment.Read(), annotations: [Notice]);
            written.Add(new Segment(name, segment.Label, () => ReadAll(path)));
        }

        return new Dataset(written);
    }

    /// <summary>Writes a recording of 19 channels with one seizure, and the event file that says where it is.</summary>
    public SeizureList WriteRecording(int seed)
    {
        var reference = new SeizureList([Planted], RecordingSeconds);
        EdfFile.Write(
            Recording,
            SyntheticEeg.Generate(RecordingSeconds, Planted.Interval, seed),
            annotations: [Notice]
        );
        EventFile.Write(Reference, reference);
        return reference;
    }

    private static IReadOnlyList<Signal> ReadAll(string path)
    {
        using Recording recording = EegFile.Open(path);
        return recording.ReadAll();
    }
}
