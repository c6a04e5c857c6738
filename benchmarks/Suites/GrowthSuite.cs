using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class GrowthSuite : Suite
{
    private const int Length = 4097;

    public override string Name => "growth";

    public override string Summary => "The decompositions at 10 and 100 times the length";

    protected override int Place => 62;

    public override void Run(Bench bench)
    {
        // The same samples are cut into 100, 10 and 1 signals, so that nothing but the length differs.
        Signal whole = bench.Joined(100 * Length);
        Signal[] Cut(int parts) =>
            [
                .. Enumerable
                    .Range(0, parts)
                    .Select(part => whole.Slice(part * (whole.Length / parts), whole.Length / parts)),
            ];
        static string Bound(int factor) => Clock.Ratio(factor * Math.Log(factor * Length), Math.Log(Length));

        bench.Table("Method", $"{Length:N0} samples", "10 times as long", "100 times as long");
        foreach (Decomposer method in Workloads.All)
        {
            double[] seconds = Clock.InTurns(3, 0.2, method.On(Cut(100)), method.On(Cut(10)), method.On(whole));
            double each = seconds[0] / 100;
            bench.Row(
                method.Title(),
                Clock.Show(each),
                Clock.Ratio(seconds[1] / 10, each),
                Clock.Ratio(seconds[2], each)
            );
        }

        bench.Row("N log N", "", Bound(10), Bound(100));
    }
}
