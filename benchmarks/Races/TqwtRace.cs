using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class TqwtRace : Race
{
    public override string Name => "tqwt";

    public override string Summary => "TQWT against tqwt_tools";

    protected override int Place => 6;

    public override void Run(Bench bench)
    {
        // The peer takes only even lengths.
        var tqwt = new Tqwt();
        Signal[] signals = [.. bench.Bonn(20).Select(signal => signal.Slice(0, 4096))];
        PeerResult peer = Python.Run("tqwt_subbands.py", signals, $"{tqwt.Q}", $"{tqwt.Redundancy}", $"{tqwt.Levels}");
        double difference = Agree(signals.SelectMany(signal => tqwt.Decompose(signal)).Flatten(), peer.Values, 1e-9);
        Report(
            bench,
            "TQWT, 8 levels: modes",
            peer.Peer,
            peer.Seconds,
            Clock.Best(tqwt.On(signals)) / signals.Length,
            difference
        );
    }
}
