using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class IceemdanRace : Race
{
    private const int Margin = 500;

    public override string Name => "iceemdan";

    public override string Summary => "Improved CEEMDAN against PyEMD";

    protected override int Place => 3;

    public override void Run(Bench bench)
    {
        var method = new Iceemdan
        {
            ModeCount = 5,
            Sifts = 10,
            Trials = 10,
        };
        Signal signal = bench.Bonn(1)[0];

        // PyEMD leaves the mean of the added noise in the first mode, so the noise comes in opposite pairs. It is
        // scaled here, because the deviation of its first mode depends on how the ends are treated.
        double[][] Pair(int stream)
        {
            var rng = new Rng(1, stream);
            double[] white = [.. Enumerable.Range(0, signal.Length).Select(_ => rng.Normal())];
            double deviation = VectorOps.Deviation(Workloads.Emd.Decompose(signal.WithSamples(white))[0].Samples);
            return
            [
                [.. white.Select(sample => sample / deviation)],
                [.. white.Select(sample => -sample / deviation)],
            ];
        }

        double[][] noises = [.. Enumerable.Range(0, method.Trials / 2).SelectMany(Pair)];
        PeerResult peer = Python.Run(
            "pyemd_ceemdan.py",
            [signal.Samples.ToArray(), .. noises],
            $"{method.ModeCount}",
            $"{method.Sifts}",
            $"{method.Noise}"
        );
        Signal first = (method with { GivenNoise = noises }).Decompose(signal)[0];
        double difference = Agree(first.Samples[Margin..^Margin].ToArray(), peer.Values[Margin..^Margin], 1e-7);
        Report(
            bench,
            "ICEEMDAN, 10 trials, 5 modes of 10 sifts",
            peer.Peer,
            peer.Seconds,
            Clock.Best(method.On(signal)),
            difference
        );
    }
}
