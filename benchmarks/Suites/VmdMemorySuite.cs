using System.Diagnostics;
using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class VmdMemorySuite : Suite
{
    private const int RateHz = 256;
    private const int Hour = 3600 * RateHz;

    public override string Name => "vmd-memory";

    public override string Summary => "The peak memory of a process that runs VMD on one hour at 256 Hz";

    protected override int Place => 64;

    public override void Run(Bench bench)
    {
        bench.Table("VMD of one hour at 256 Hz", "Time", "Peak memory of the process");
        foreach ((int length, string kind) in new[] { (Hour, ""), (921_601, ", a prime"), (921_599, ", odd") })
        {
            double[] found = Child.Probe(this, $"{length}");
            double seconds = found[0];
            double peakBytes = found[1];
            bench.Row($"{length:N0} samples{kind}", Clock.Show(seconds), $"{peakBytes / 1e6:F0} MB");
        }
    }

    public override double[] Probe(Bench bench, string argument)
    {
        var rng = new Rng(0);
        double[] samples =
        [
            .. Enumerable
                .Range(0, int.Parse(argument, null))
                .Select(i => Math.Sin(2 * Math.PI * 10 * i / RateHz) + rng.Normal()),
        ];
        double seconds = Clock.Best(
            new Vmd { Tolerance = 0 }.On(new Signal(samples, RateHz)),
            budgetSeconds: 0,
            leastRuns: 1
        );
        using var process = Process.GetCurrentProcess();
        return [seconds, process.PeakWorkingSet64];
    }
}
