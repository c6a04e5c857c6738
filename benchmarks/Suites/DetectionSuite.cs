using System.Diagnostics;
using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Dsp;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Benchmarks;

/// <summary>
/// Detection from an EDF file in a fresh process, so that loading the model, compiling and reading all count.
/// </summary>
internal sealed class DetectionSuite : Suite
{
    private const int DayHours = 24;
    private const int BipolarPairs = 18;

    public override string Name => "detect";

    public override string Summary => "Speed and peak memory of each detector on 19 channels at 256 Hz";

    public static Search SearchInFreshProcess(Detector detector, string path)
    {
        using var model = new TempFile(".json");
        File.WriteAllText(model.Path, detector.ToJson());
        double[] measured = Child.Probe(new DetectionSuite(), $"{model.Path}\n{path}");
        if (measured is not [double seconds, double busySeconds, double peakBytes, double seizures])
        {
            throw new FailedException("The search gave no figures.");
        }

        return new Search(seconds, busySeconds, peakBytes, seizures);
    }

    public override void Run(Bench bench)
    {
        using var edf = new TempFile(".edf");
        bench.Table("19 channels at 256 Hz", "Time", "Times real time", "Peak memory", "Seizures found");
        Measure(bench, "detector", Detector.BuiltIn, edf.Path, hours: 1, RepeatedEdf.Write(edf.Path, hours: 1));

        int seizures = RepeatedEdf.Write(edf.Path, DayHours);
        double busySeconds = Measure(bench, "detector", Detector.BuiltIn, edf.Path, DayHours, seizures);
        double leastSeconds = MultiplyAddsOfDay(Detector.BuiltIn.Recipe) * SecondsPerMultiplyAdd();
        bench.Note(
            $"On {Environment.ProcessorCount} threads. The day keeps them busy for {Clock.Show(busySeconds)}. At the "
                + $"peak rate, the multiply-adds of the network and the resampler alone would take "
                + $"{Clock.Show(leastSeconds)}, or {100 * leastSeconds / busySeconds:F0}% of that."
        );

        Measure(bench, "detector-1", Detector.Named("detector-1"), edf.Path, DayHours, seizures);
        foreach (string recipe in (string[])["detector-vmd", "detector-emd"])
        {
            Measure(bench, recipe, TrainOnScalp(bench, recipe), edf.Path, DayHours, seizures);
        }
    }

    /// <summary>Takes the paths of a model and a recording, each on a line.</summary>
    public override double[] Probe(Bench bench, string argument)
    {
        string[] paths = argument.Split('\n');
        long start = Stopwatch.GetTimestamp();
        using Recording recording = EegFile.Open(paths[1]);
        Detections found = Detector.Parse(File.ReadAllText(paths[0])).Detect(recording);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        using var process = Process.GetCurrentProcess();
        return [seconds, process.TotalProcessorTime.TotalSeconds, process.PeakWorkingSet64, found.Seizures.Count];
    }

    // Fewer copies and no folds make the training short, and leave the work of a search as it is.
    private static Detector TrainOnScalp(Bench bench, string name)
    {
        JsonNode recipe = JsonNode.Parse(DetectorRecipe.Named(name).ToJson())!;
        recipe["folds"] = 0;
        recipe["scorers"]![0]!["copies"] = 600;
        return Detector.Train(AnnotatedFolder.Open(bench.Data("scalp")), DetectorRecipe.Parse(recipe.ToJsonString()));
    }

    private static double SecondsPerMultiplyAdd()
    {
        const int Rounds = 200_000;
        const int MultiplyAddsPerRound = 8;
        return Clock.Best(() => Arithmetic.Spin(Rounds)) / Rounds / MultiplyAddsPerRound;
    }

    // In vectors. One holds twice as many of the network's floats as of the resampler's doubles.
    private static double MultiplyAddsOfDay(DetectorRecipe recipe)
    {
        var network = new NetworkScorer((NetworkRecipe)((EnsembleRecipe)recipe.Scorer).Members[0]);
        int hopSamples = recipe.Input.HopSamples;
        double ofWave = network.Wave.Select((layer, i) => layer.Weights.Length * (hopSamples >> (i + 1))).Sum();
        double ofNetwork = ofWave + network.Channel.Sum(layer => layer.Weights.Length);
        double ofResampler = hopSamples * new SincTable(RepeatedEdf.RateHz / recipe.Input.RateHz).Taps;
        double windows = BipolarPairs * DayHours * 3600 / recipe.Input.HopSeconds;
        return windows * ((ofNetwork / 2) + ofResampler) / Arithmetic.Lanes;
    }

    // Returns the processor time.
    private static double Measure(Bench bench, string name, Detector detector, string edfPath, int hours, int seizures)
    {
        Search search = SearchInFreshProcess(detector, edfPath);
        bench.Row(
            $"{name}, {hours} h",
            Clock.Show(search.Seconds),
            $"{hours * 3600 / search.Seconds:N0}",
            $"{search.PeakBytes / 1e6:F0} MB",
            $"{search.Seizures} of {seizures}"
        );
        return search.BusySeconds;
    }

    internal sealed record Search(double Seconds, double BusySeconds, double PeakBytes, double Seizures);
}
