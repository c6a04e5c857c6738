using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Detection;
using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>The same work through the Python package and in C#, both on all cores.</summary>
internal sealed class PythonSuite : Suite
{
    private const string Driver = "ictus_package.py";
    private const int BatchSignals = 200;
    private const int ShortSamples = 256;
    private const double BudgetSeconds = 0.3;
    private const int Turns = 3;
    private const double Tolerance = 1e-12;

    public override string Name => "python";

    public override string Summary => "The Python package against the C# library: batches, one call, and its import";

    public override void Run(Bench bench)
    {
        Signal[] signals = bench.Bonn(BatchSignals);
        Signal[] shortSignals =
        [
            .. signals.SelectMany(signal =>
                Enumerable.Range(0, 16).Select(part => signal.Slice(part * ShortSamples, ShortSamples))
            ),
        ];
        var fewFeatures = new Recipe().WithFeatures(Feature.Named("std"), Feature.Named("sample_entropy"));

        bench.Table("Batch", "C#", "Python", "Share of C#'s speed");
        foreach (
            Decomposer method in (Decomposer[])[Workloads.Emd, new Emd(), Workloads.Vmd, Workloads.Ewt, Workloads.Dwt]
        )
        {
            ShowShare(bench, BestOfTurns(() => Decompose(method, signals)));
        }

        ShowShare(bench, BestOfTurns(() => Decompose(Workloads.Ceemdan, signals[..4])));
        ShowShare(bench, BestOfTurns(() => Decompose(Workloads.Emd, shortSignals)));
        ShowShare(bench, BestOfTurns(() => Decompose(Workloads.Dwt, shortSignals)));
        ShowShare(bench, BestOfTurns(() => Extract(Recipe.BuiltIn(Recipe.DefaultName), signals)));
        ShowShare(bench, BestOfTurns(() => Extract(fewFeatures, shortSignals)));
        ShowShare(bench, BestOfTurns(() => Detect()));

        bench.Table("One call", "C#", "Python", "More");
        foreach (Decomposer method in (Decomposer[])[Workloads.Emd, Workloads.Vmd, Workloads.Ewt])
        {
            ShowDifference(bench, BestOfTurns(() => Decompose(method, shortSignals[..1])));
        }

        ShowDifference(bench, BestOfTurns(() => Extract(fewFeatures, shortSignals[..1])));

        PeerResult start = Python.Run(Driver, signals[..1], "start");
        bench.Table("After NumPy's import", "Time");
        bench.Row("`import ictus`", Clock.Show(start.Seconds));
        bench.Row("The first call, which loads the library", Clock.Show(start.Values[0]));
        bench.Note($"On {Environment.ProcessorCount} threads, with {start.Peer}.");
    }

    /// <summary>Both sides take turns, so that a slow spell of the machine falls on both alike.</summary>
    private static Timing BestOfTurns(Func<Timing> measure)
    {
        Timing[] turns = [.. Enumerable.Range(0, Turns).Select(_ => measure())];
        return new Timing(turns[0].Title, turns.Min(turn => turn.CSharpSeconds), turns.Min(turn => turn.PythonSeconds));
    }

    private static Timing Decompose(Decomposer method, Signal[] signals)
    {
        JsonObject options = method.ToJson();
        options.Remove("name");
        PeerResult python = Python.Run(
            Driver,
            signals,
            "decompose",
            $"{Bench.BonnRateHz}",
            method.Name,
            options.ToJsonString()
        );
        Race.Agree(method.DecomposeAll(signals).Select(modes => modes.Residue).Flatten(), python.Values, Tolerance);
        double seconds = Clock.Best(() => method.DecomposeAll(signals), BudgetSeconds);
        string title = method is Emd { ModeCount: null } ? "EMD, all modes" : method.Title();
        return new Timing($"{title}, {Size(signals)}", seconds, python.Seconds);
    }

    private static Timing Extract(Recipe recipe, Signal[] signals)
    {
        bool isBuiltIn = Recipe.BuiltInNames.Contains(recipe.Name);
        string names = isBuiltIn ? recipe.Name : string.Join(',', recipe.Blocks[0].Features.Select(one => one.Name));
        var data = new Dataset([.. signals.Select(signal => new Segment("", "", signal))]);
        PeerResult python = Python.Run(
            Driver,
            signals,
            isBuiltIn ? "recipe" : "features",
            $"{Bench.BonnRateHz}",
            names
        );
        IEnumerable<double> values = recipe.Extract(data).Rows.SelectMany(row => row.Values.ToArray());
        Race.Agree(values.Where(double.IsFinite), python.Values.Where(double.IsFinite), Tolerance);
        double seconds = Clock.Best(() => recipe.Extract(data), BudgetSeconds);
        return new Timing($"Features `{names}`, {Size(signals)}", seconds, python.Seconds);
    }

    private static Timing Detect()
    {
        const int RateHz = 256;
        Signal[] signals = [.. SyntheticEeg.Generate(1200, new Interval(900, 950), rateHz: RateHz)];
        using var recording = Recording.FromSignals(signals);
        string labels = string.Join(',', signals.Select(signal => signal.Label));
        PeerResult python = Python.Run(Driver, signals, "detect", $"{RateHz}", labels);
        IEnumerable<Moment> steps = Detector.BuiltIn.Detect(recording).Probabilities;
        Race.Agree(steps.Select(step => step.Probability), python.Values, Tolerance);
        double seconds = Clock.Best(() => Detector.BuiltIn.Detect(recording), 2 * BudgetSeconds);
        return new Timing($"Detection, {Size(signals)}", seconds, python.Seconds);
    }

    private static string Size(Signal[] signals) => $"{signals.Length:N0} × {signals[0].Length:N0} samples";

    private static void ShowShare(Bench bench, Timing timing) =>
        Show(bench, timing, $"{100 * timing.CSharpSeconds / timing.PythonSeconds:F0}%");

    private static void ShowDifference(Bench bench, Timing timing) =>
        Show(bench, timing, $"{(timing.PythonSeconds - timing.CSharpSeconds) * 1e6:F0} µs");

    private static void Show(Bench bench, Timing timing, string comparison) =>
        bench.Row(timing.Title, Clock.Show(timing.CSharpSeconds), Clock.Show(timing.PythonSeconds), comparison);

    private sealed record Timing(string Title, double CSharpSeconds, double PythonSeconds);
}
