using Ictus.Dsp;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class ComplexityRace : Race
{
    private static readonly string[] Names =
    [
        "fuzzy_entropy",
        "dispersion_entropy",
        "svd_entropy",
        "kraskov_entropy",
        "lempel_ziv",
        "dfa",
    ];

    public override string Name => "complexity";

    public override string Summary =>
        "Fuzzy, dispersion, SVD and Kraskov entropy, Lempel-Ziv and DFA against Python packages";

    protected override int Place => 7;

    public override void Run(Bench bench)
    {
        // Bonn samples are whole numbers, whose ties leave the Kraskov entropy undefined. A filter removes them.
        Signal[] signals = [.. bench.Bonn(5).Select(signal => signal.LowPass(60))];
        foreach (Feature feature in Names.Select(Feature.Named))
        {
            PeerResult peer = Python.Run("complexity.py", signals, feature.Name);
            double difference = Agree(signals.Select(signal => feature.Compute(signal)), peer.Values, 1e-8);
            double seconds = Clock.Each(signals, signal => feature.Compute(signal, Bench.OneThread));
            Report(bench, $"`{feature.Name}`", peer.Peer, peer.Seconds, seconds, difference);
        }
    }
}
