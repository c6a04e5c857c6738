using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class PyEmdRace : Race
{
    private const int Margin = 500;

    public override string Name => "pyemd";

    public override string Summary => "EMD against PyEMD";

    protected override int Place => 2;

    public override void Run(Bench bench)
    {
        // PyEMD puts a plateau's knot on a whole sample. A slight tilt leaves no plateau, so both find the same knots.
        Signal[] signals =
        [
            .. bench
                .Bonn(10)
                .Select(signal =>
                    signal.WithSamples(signal.Samples.ToArray().Select((value, i) => value + (1e-6 * i)).ToArray())
                ),
        ];
        Emd emd = Workloads.Emd;
        PeerResult peer = Python.Run("pyemd_modes.py", signals, $"{emd.ModeCount}", $"{emd.Sifts}");

        // PyEMD mirrors extrema at the ends, where Ictus extends a line, and each mode carries that difference further
        // in.
        double difference = signals
            .Zip(peer.Values.Chunk(signals[0].Length))
            .Max(pair =>
                Agree(
                    emd.Decompose(pair.First)[0].Samples[Margin..^Margin].ToArray(),
                    pair.Second[Margin..^Margin],
                    1e-7
                )
            );
        Report(
            bench,
            "EMD, 5 modes of 10 sifts",
            peer.Peer,
            peer.Seconds,
            Clock.Best(emd.On(signals)) / signals.Length,
            difference
        );
    }
}
