using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

internal sealed class LengthsSuite : Suite
{
    /// <summary>
    /// A power of two, an odd length and a prime. The primes are not one more than a number with small factors, which
    /// would be the easy case.
    /// </summary>
    private static readonly int[][] Groups =
    [
        [1024, 1023, 1019],
        [4096, 4097, 4099],
        [65536, 65535, 65539],
    ];

    public override string Name => "lengths";

    public override string Summary => "Odd and prime lengths against the nearest power of two";

    protected override int Place => 63;

    public override void Run(Bench bench)
    {
        Signal whole = bench.Joined(Groups[^1].Max());
        bench.Table([
            "Method",
            .. Groups.SelectMany(group =>
                new[] { $"{group[0]:N0} samples", $"{group[1]:N0}", $"{group[2]:N0} (prime)" }
            ),
        ]);
        foreach (Decomposer method in Workloads.All.Append(new Ewt { AutomaticCuts = true }))
        {
            bench.Row([
                method.Title(),
                .. Groups.SelectMany(group =>
                {
                    double[] seconds = Clock.InTurns(
                        4,
                        0.05,
                        [.. group.Select(length => method.On(whole.Slice(0, length)))]
                    );
                    return seconds
                        .Skip(1)
                        .Select(other => Clock.Ratio(other, seconds[0]))
                        .Prepend(Clock.Show(seconds[0]));
                }),
            ]);
        }
    }
}
