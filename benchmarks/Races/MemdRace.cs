using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class MemdRace : Race
{
    // The peers find no extrema in a projection that is all below zero, which happens in the slowest modes.
    private const int ComparedModes = 5;

    public override string Name => "memd";

    public override string Summary => "Multivariate EMD against PySDKit and MEMD-Python";

    protected override int Place => 3;

    public override void Run(Bench bench)
    {
        Signal[] channels = bench.Bonn(4);
        IReadOnlyList<Modes> Ours() => new Memd().DecomposeChannels(channels, Bench.OneThread);

        double[] compared = [.. Ours().SelectMany(modes => modes.Take(ComparedModes)).Flatten()];
        double seconds = Clock.Best(() => Ours());
        foreach (string name in (string[])["PySDKit", "MEMD-Python"])
        {
            PeerResult peer = Python.Run("memd_modes.py", channels, name, $"{ComparedModes}");
            Report(
                bench,
                "MEMD, 4 channels, 64 directions, all modes",
                peer.Peer,
                peer.Seconds,
                seconds,
                Agree(compared, peer.Values, 1e-7)
            );
        }
    }
}
