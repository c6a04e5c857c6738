using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class FormatsRace : Race
{
    private const int Stride = 97;

    // MNE scales some formats in single precision.
    private const double Tolerance = 1e-6;

    public override string Name => "formats";

    public override string Summary => "Reading BrainVision, EEGLAB, FIF, Persyst and Nihon Kohden against MNE";

    public override void Run(Bench bench)
    {
        foreach ((string format, string extension) in SavedRecording.Formats)
        {
            using var saved = new SavedRecording();
            PeerResult peer = saved.Save(extension, 3600 / SavedRecording.TileSeconds, Stride);
            string path = saved.PathOf(extension);
            IEnumerable<double> ours = Read(path)
                .SelectMany(signal => signal.Samples.ToArray().Where((_, i) => i % Stride == 0));
            double difference = Agree(ours, peer.Values, Tolerance);
            double seconds = Clock.InFreshMemory(() => Read(path));
            Report(
                bench,
                $"Read {format} whole: 1 h, 19 channels, 256 Hz",
                peer.Peer,
                peer.Seconds,
                seconds,
                difference
            );
        }
    }

    private static IReadOnlyList<Signal> Read(string path)
    {
        using Recording recording = EegFile.Open(path);
        return recording.ReadAll();
    }
}
