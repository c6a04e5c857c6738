using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class MvmdRace : Race
{
    public override string Name => "mvmd";

    public override string Summary => "Multivariate VMD against Dmocrito's mvmd";

    protected override int Place => 4;

    public override void Run(Bench bench)
    {
        var mvmd = new Mvmd { Tolerance = 0 };
        Signal[] channels = bench.Bonn(4);
        IReadOnlyList<Modes> Ours() => mvmd.DecomposeChannels(channels, Bench.OneThread);

        PeerResult peer = Python.Run("mvmd_modes.py", channels, $"{mvmd.ModeCount}", $"{mvmd.Alpha}");
        double difference = Agree(Ours().SelectMany(modes => modes).Flatten(), peer.Values, 1e-7);
        Report(
            bench,
            "MVMD, 4 channels, 4 modes, 500 iterations",
            peer.Peer,
            peer.Seconds,
            Clock.Best(() => Ours()),
            difference
        );
    }
}
