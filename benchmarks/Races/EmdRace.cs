using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class EmdRace : Race
{
    public override string Name => "emd";

    public override string Summary => "EMD against libeemd";

    protected override int Place => 1;

    public override void Run(Bench bench)
    {
        var peer = new Libeemd();
        Emd emd = Workloads.Emd;
        Signal[] signals = bench.Bonn(100);
        double[] rows = new double[(emd.ModeCount!.Value + 1) * signals[0].Length];
        double[] Theirs(Signal signal) => peer.Decompose("eemd", signal, rows, trials: 1, noise: 0, emd.Sifts!.Value);
        IEnumerable<double> Flat(Modes modes) => modes.Append(modes.Residue).Flatten();

        double difference = signals.Max(signal => Agree(Flat(emd.Decompose(signal)), Theirs(signal), 1e-7));
        double[] seconds = Clock.InTurns(
            5,
            0.3,
            () => Array.ForEach(signals, signal => Theirs(signal)),
            emd.On(signals)
        );
        Report(
            bench,
            "EMD, 5 modes of 10 sifts",
            "libeemd",
            seconds[0] / signals.Length,
            seconds[1] / signals.Length,
            difference
        );
    }
}
