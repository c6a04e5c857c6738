using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class CeemdanRace : Race
{
    public override string Name => "ceemdan";

    public override string Summary => "CEEMDAN against libeemd";

    protected override int Place => 3;

    public override void Run(Bench bench)
    {
        var peer = new Libeemd();
        Ceemdan ceemdan = Workloads.Ceemdan;
        Signal signal = bench.Bonn(1)[0];
        double[] rows = new double[ceemdan.ModeCount!.Value * signal.Length];
        double[] seconds = Clock.InTurns(
            3,
            0.7,
            () => peer.Decompose("ceemdan", signal, rows, ceemdan.Trials, ceemdan.Noise, ceemdan.Sifts!.Value),
            ceemdan.On(signal)
        );

        // Ictus turns the noise over for a signal that starts below zero, and libeemd adds the residue to its last
        // mode.
        double sign = Math.Sign(signal.Samples.ToArray().First(sample => sample != 0));
        double[][] noise =
        [
            .. Enumerable
                .Range(0, ceemdan.Trials)
                .Select(trial => Array.ConvertAll(peer.Noise(trial, signal.Length), sample => sign * sample)),
        ];
        Modes ours = (ceemdan with { GivenNoise = noise }).Decompose(signal);
        double difference = Agree(ours.SkipLast(1).Flatten(), rows[..^signal.Length], 1e-7);
        Report(bench, "CEEMDAN, 100 trials, 8 modes of 10 sifts", "libeemd", seconds[0], seconds[1], difference);
    }
}
