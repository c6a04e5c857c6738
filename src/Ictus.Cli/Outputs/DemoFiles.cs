using System.Numerics.Tensors;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Outputs;

/// <summary>The synthetic EEG that <c>ictus demo</c> writes into <paramref name="folder"/>.</summary>
internal sealed class DemoFiles(string folder)
{
    private const int SegmentsOfEachClass = 30;
    private const double RecordingSeconds = 600,
        SegmentSeconds = 8;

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

    public string Page { get; } = Path.Combine(folder, "review.html");

    /// <summary>Writes one channel of each of many recordings, half of them in a seizure, into a folder for each class.</summary>
    public Dataset WriteSegments(RunOptions run)
    {
        var segments = new Segment[2 * SegmentsOfEachClass];
        run.For(segments.Length, i =>
        {
            bool isIctal = i >= SegmentsOfEachClass;
            var rng = new Rng(run.Seed, i);
            IReadOnlyList<Signal> channels = SyntheticEeg.Generate(
                2 * SegmentSeconds,
                isIctal ? new Interval(0, 2 * SegmentSeconds) : null,
                rng.Next(int.MaxValue)
            );

            // The loudest channel is the one over the seizure, if there is one. Its gain varies, so that loudness alone does not tell.
            Signal loudest = channels.MaxBy(channel => TensorPrimitives.StdDev(channel.Samples))!;
            double gain = Math.Exp(rng.Uniform(-1, 1));
            var signal = new Signal(
                Array.ConvertAll(loudest.Samples.Slice(loudest.Length / 4, loudest.Length / 2).ToArray(), sample =>
                    gain * sample
                ),
                loudest.RateHz
            )
            {
                Label = "EEG",
                Unit = "µV",
            };
            string label = isIctal ? SlidingWindow.Ictal : SlidingWindow.Background,
                name = Invariant($"{label}/synthetic-{i + 1:00}.edf");
            EdfFile.Write(Path.Combine(Segments, name), [signal], annotations: [Notice]);
            segments[i] = new Segment(name, label, () =>
            {
                using Recording written = EegFile.Open(Path.Combine(Segments, name));
                return written.ReadAll();
            });
        });
        return new Dataset(segments);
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
}
