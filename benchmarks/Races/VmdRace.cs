using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class VmdRace : Race
{
    public override string Name => "vmd";

    public override string Summary => "VMD against vmdpy";

    protected override int Place => 4;

    public override void Run(Bench bench)
    {
        Vmd vmd = Workloads.Vmd;
        Signal signal = bench.Bonn(1)[0];
        PeerResult peer = Python.Run("vmdpy_modes.py", [signal], $"{vmd.ModeCount}", $"{vmd.Alpha}");

        // vmdpy drops the last sample of an odd signal, returns its last iterate but one, and copies a bin to the
        // Nyquist frequency.
        Modes ours = (vmd with { Iterations = vmd.Iterations - 1 }).Decompose(signal.Slice(0, signal.Length & ~1));
        Report(
            bench,
            "VMD, 4 modes, 499 iterations",
            peer.Peer,
            peer.Seconds,
            Clock.Best(vmd.On(signal)),
            Agree(ours.Flatten(), peer.Values, 1e-5)
        );
    }
}
