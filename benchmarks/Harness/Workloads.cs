using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>The decompositions as every suite runs them: with a fixed amount of work, whatever the signal.</summary>
internal static class Workloads
{
    public static Emd Emd { get; } = new() { ModeCount = 5, Sifts = 10 };

    public static Ceemdan Ceemdan { get; } =
        new()
        {
            ModeCount = 8,
            Sifts = 10,
            Trials = 100,
        };

    public static Vmd Vmd { get; } =
        new()
        {
            ModeCount = 4,
            Iterations = 499,
            Tolerance = 0,
        };

    public static Ewt Ewt { get; } = new() { CutsHz = [4, 8, 16, 30, 60] };

    public static Dwt Dwt { get; } = new() { Wavelet = "db4", Levels = 4 };

    /// <summary>One of each. The ensembles have few trials, as their time is in proportion to the trials.</summary>
    public static IReadOnlyList<Decomposer> All { get; } =
    [
        Emd,
        new Eemd
        {
            ModeCount = 5,
            Sifts = 10,
            Trials = 2,
        },
        Ceemdan with
        {
            Trials = 2,
        },
        Vmd,
        Ewt,
        Dwt,
    ];

    public static string Title(this Decomposer method) =>
        method.Name.ToUpperInvariant()
        + method switch
        {
            EnsembleDecomposer ensemble => $", {ensemble.Trials} trials",
            Ewt { AutomaticCuts: true } => ", automatic cuts",
            _ => "",
        };

    /// <summary>The samples of one signal after another.</summary>
    public static IEnumerable<double> Flatten(this IEnumerable<Signal> signals) =>
        signals.SelectMany(signal => signal.Samples.ToArray());

    /// <summary>Bonn signals joined end to end.</summary>
    public static Signal Joined(this Bench bench, int length) =>
        new(bench.Bonn((length / 4097) + 1).Flatten().Take(length).ToArray(), Bench.BonnRateHz);

    /// <summary>Decomposes the signals on one thread, a few at a time, so that the results do not pile up.</summary>
    public static Action On(this Decomposer method, params Signal[] signals)
    {
        Signal[][] batches = [.. signals.Chunk(8)];
        return () => Array.ForEach(batches, batch => method.DecomposeAll(batch, Bench.OneThread));
    }
}
