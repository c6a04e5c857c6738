using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class EntropyRace : Race
{
    public override string Name => "entropy";

    public override string Summary => "Sample and approximate entropy against AntroPy";

    protected override int Place => 7;

    public override void Run(Bench bench)
    {
        Signal[] signals = bench.Bonn(10);
        foreach (
            (string work, Feature feature, string function) in new (string, Feature, string)[]
            {
                ("Sample entropy", new SampleEntropy(), "sample_entropy"),
                ("Approximate entropy", new ApproximateEntropy(), "app_entropy"),
            }
        )
        {
            PeerResult peer = Python.Run("antropy_entropy.py", signals, function);
            double difference = Agree(signals.Select(signal => feature.Compute(signal)), peer.Values, 1e-9);
            Report(
                bench,
                work,
                peer.Peer,
                peer.Seconds,
                Clock.Each(signals, signal => feature.Compute(signal, Bench.OneThread)),
                difference
            );
        }
    }
}
