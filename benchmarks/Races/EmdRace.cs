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
        Modes Ours(Signal signal) => emd.Decompose(signal, Bench.OneThread);

        double difference = signals.Max(signal => Agree(Ours(signal).Append(Ours(signal).Residue).Flatten(), Theirs(signal), 1e-7));
        double[] seconds = Clock.InTurns(5, 0.3, () => Array.ForEach(signals, signal => Theirs(signal)), () => Array.ForEach(signals, signal => Ours(signal)));
        Report(bench, "EMD, 5 modes of 10 sifts", "libeemd", seconds[0] / signals.Length, seconds[1] / signals.Length, difference);
    }
}
