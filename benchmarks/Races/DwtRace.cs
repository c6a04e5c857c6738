using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class DwtRace : Race
{
    public override string Name => "dwt";

    public override string Summary => "DWT against PyWavelets";

    protected override int Place => 6;

    public override void Run(Bench bench)
    {
        Dwt dwt = Workloads.Dwt;
        Signal[] signals = bench.Bonn(20);
        PeerResult Theirs(string wanted) => Python.Run("pywt_levels.py", signals, dwt.Wavelet, $"{dwt.Levels}", wanted);

        PeerResult peer = Theirs("coefficients");
        double difference = Agree(signals.Select(dwt.Coefficients).SelectMany(CoarsestFirst), peer.Values, 1e-9);
        Report(
            bench,
            "DWT, db4, 4 levels: coefficients",
            peer.Peer,
            peer.Seconds,
            Clock.Each(signals, signal => dwt.Coefficients(signal)),
            difference
        );

        peer = Theirs("modes");
        difference = Agree(
            signals.Select(signal => dwt.Decompose(signal)).SelectMany(modes => modes.Append(modes.Residue)).Flatten(),
            peer.Values,
            1e-9
        );
        Report(
            bench,
            "DWT, db4, 4 levels: modes",
            peer.Peer,
            peer.Seconds,
            Clock.Best(dwt.On(signals)) / signals.Length,
            difference
        );
    }

    private static double[] CoarsestFirst(WaveletCoefficients found) =>
        [
            .. found.Approximation,
            .. Enumerable.Range(1, found.Levels).Reverse().SelectMany(level => found.Detail(level).ToArray()),
        ];
}
