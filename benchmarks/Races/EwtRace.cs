using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class EwtRace : Race
{
    private const int Margin = 500;

    public override string Name => "ewt";

    public override string Summary => "EWT against ewtpy";

    protected override int Place => 5;

    public override void Run(Bench bench)
    {
        Ewt ewt = Workloads.Ewt;
        Signal[] signals = bench.Bonn(10);
        PeerResult peer = Python.Run(
            "ewtpy_bands.py",
            signals,
            [.. ewt.CutsHz!.Select(cut => $"{cut / Bench.BonnRateHz}")]
        );

        // ewtpy mirrors the far end about another point, and narrows each transition by one part in the mirrored
        // length.
        double difference = Agree(
            signals
                .SelectMany(signal => ewt.Decompose(signal))
                .SelectMany(band => band.Samples[Margin..^Margin].ToArray()),
            peer.Values.Chunk(signals[0].Length).SelectMany(band => band[Margin..^Margin]),
            1e-3
        );
        Report(
            bench,
            "EWT, 5 bands",
            peer.Peer,
            peer.Seconds,
            Clock.Best(ewt.On(signals)) / signals.Length,
            difference
        );
    }
}
