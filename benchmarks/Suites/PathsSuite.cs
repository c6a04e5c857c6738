using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// The runtime fixes its instruction sets when it starts, so each path is timed in a process of its own.
/// </summary>
internal sealed class PathsSuite : Suite
{
    private static readonly (int Bits, string Title, string Switch)[] Narrower =
    [
        (256, "AVX2 only", "DOTNET_EnableAVX512"),
        (128, "128-bit vectors", "DOTNET_EnableAVX"),
        (0, "No intrinsics", "DOTNET_EnableHWIntrinsic"),
    ];

    public override string Name => "paths";

    public override string Summary => "The widest vectors against AVX2 only, 128 bits and no intrinsics";

    protected override int Place => 61;

    public override void Run(Bench bench)
    {
        bench.Data("bonn");
        var paths = Narrower.Where(path => path.Bits < Machine.VectorBits).ToArray();
        double[][] seconds =
        [
            Child.Probe(this, "widest"),
            .. paths.Select(path => Child.Probe(this, path.Title, (path.Switch, "0"))),
        ];
        if (!seconds.Skip(1).Select(VectorBitsOf).SequenceEqual(paths.Select(path => path.Bits)))
        {
            throw new FailedException("The runtime did not narrow its vectors as asked.");
        }

        bench.Table([
            "Work",
            Machine.VectorBits == 256 ? "AVX2 only" : $"{Machine.VectorBits}-bit vectors",
            .. paths.Select(path => path.Title),
        ]);
        foreach (
            (int k, string title) in Workloads.All.Select(method => method.Title()).Append("Sample entropy").Index()
        )
        {
            bench.Row([title, .. seconds.Select(path => Clock.Show(path[k]))]);
        }
    }

    /// <summary>A probe gives the seconds of each workload, and then the width of its vectors.</summary>
    private static int VectorBitsOf(double[] probe) => (int)probe[^1];

    public override double[] Probe(Bench bench, string argument)
    {
        Signal[] signals = bench.Bonn(8);
        Action[] works =
        [
            .. Workloads.All.Select(method => method.On(signals)),
            () => Array.ForEach(signals, signal => new SampleEntropy().Compute(signal)),
        ];
        return [.. Clock.InTurns(4, 0.1, works).Select(seconds => seconds / signals.Length), Machine.VectorBits];
    }
}
