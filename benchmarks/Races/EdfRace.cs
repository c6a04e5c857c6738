using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class EdfRace : Race
{
    public const int Channels = 23;
    public const int RateHz = 256;

    private const int Stride = 97;

    public override string Name => "edf";

    public override string Summary => "Reading a whole EDF file against MNE";

    /// <summary>Noise in the shape of a CHB-MIT recording.</summary>
    public static Signal[] Noise(int seconds)
    {
        var rng = new Rng(0);
        return
        [
            .. Enumerable
                .Range(1, Channels)
                .Select(number => new Signal(
                    Enumerable.Range(0, seconds * RateHz).Select(_ => rng.Uniform(-200, 200)).ToArray(),
                    RateHz
                )
                {
                    Label = $"E{number}",
                    Unit = "µV",
                }),
        ];
    }

    public override void Run(Bench bench)
    {
        using var edf = new TempFile(".edf");
        EdfFile.Write(edf.Path, Noise(3600));
        PeerResult peer = Python.Run("mne_edf.py", Array.Empty<Signal>(), edf.Path, $"{Stride}");
        double difference = Agree(
            Read(edf.Path).SelectMany(signal => signal.Samples.ToArray().Where((_, i) => i % Stride == 0)),
            peer.Values,
            1e-12
        );
        Report(
            bench,
            "Read an EDF+ whole: 1 h, 23 channels, 256 Hz",
            peer.Peer,
            peer.Seconds,
            Clock.InFreshMemory(() => Read(edf.Path)),
            difference
        );
    }

    // MNE reads the annotations as it opens a file, so they are read here too.
    private static IReadOnlyList<Signal> Read(string path)
    {
        using Recording recording = EegFile.Open(path);
        _ = recording.Annotations;
        return recording.ReadAll();
    }
}
