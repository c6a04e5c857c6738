using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>The decompositions as every suite runs them: with a fixed amount of work, whatever the signal.</summary>
internal static class Workloads
{
    public static Emd Emd { get; } = new() { ModeCount = 5, Sifts = 10 };

    public static Ceemdan Ceemdan { get; } = new() { ModeCount = 8, Sifts = 10, Trials = 100 };

    /// <summary>The samples of one signal after another.</summary>
    public static IEnumerable<double> Flatten(this IEnumerable<Signal> signals) => signals.SelectMany(signal => signal.Samples.ToArray());
}
