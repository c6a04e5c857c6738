using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class WpdRace : Race
{
    public override string Name => "wpd";

    public override string Summary => "Wavelet packets against PyWavelets";

    protected override int Place => 6;

    public override void Run(Bench bench)
    {
        var wpd = new Wpd();
        Signal[] signals = bench.Bonn(20);
        PeerResult peer = Python.Run("pywt_packets.py", signals, wpd.Wavelet, $"{wpd.Levels}");
        double difference = Agree(signals.SelectMany(signal => wpd.Decompose(signal)).Flatten(), peer.Values, 1e-9);
        Report(
            bench,
            "Wavelet packets, db4, 4 levels: modes",
            peer.Peer,
            peer.Seconds,
            Clock.Best(wpd.On(signals)) / signals.Length,
            difference
        );
    }
}
