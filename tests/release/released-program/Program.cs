using Ictus;
using Ictus.Decomposition;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Parquet;
using Ictus.Recipes;
using Ictus.Signals;

// A user's program: it calls, derives from and catches what 13b8896 made public. compatibility.sh compiles it against
// that release, and runs it on that release's library and on today's.
using var recording = new Tones();
Signal signal = recording.Read("C3", 0, 8);
Decomposer[] methods = [new Emd(), new Vmd { ModeCount = 3 }, new Ewt(), new Dwt()];
foreach (Decomposer method in methods)
{
    Modes modes = method.Decompose(signal);
    Console.WriteLine($"{method.Name}: {modes.Count} modes, the first at {modes.CentreHz(0):0.000} Hz");
}

var data = new Dataset([.. new SlidingWindow(4, 4).Cut(recording, [new Seizure(60, 60)])]);
FeatureTable table = Recipe.BuiltIn("akbari-ewt").Extract(data, new RunOptions { Threads = 1, OnWarning = _ => { } });
ParquetFeatureFile.Write("table.parquet", table);
Console.WriteLine($"Parquet: {ParquetFeatureFile.Read("table.parquet").Rows.Count} rows");

var model = Model.Parse(Recipe.BuiltIn("akbari-ewt").Train(data).ToJson());
Console.WriteLine($"Model: {model.Classify(data)[20].Label}; {Feature.Named("std").Name}");

EdfFile.Write("tones.edf", recording.ReadAll());
using Recording stored = EegFile.Open("tones.edf", new ReadOptions { OnWarning = Console.WriteLine });
Detections found = Detector.Parse(File.ReadAllText(args[0])).Detect(stored, new DetectOptions { Threshold = 0.6 });
EventFile.Write("tones_events.tsv", found.ToSeizureList());
var scores = SeizureScores.Of([new Seizure(60, 60)], EventFile.Read("tones_events.tsv").Seizures, 120);
Console.WriteLine($"Detector: {scores.SeizuresFound} found in {found.Probabilities.Count} steps");
Console.WriteLine($"Built in: {Detector.BuiltIn.StartMicrovolts(["C3", "P3"], 200).PushFrames(new double[400]).Count}");

try
{
    EegFile.Open("missing.edf").Dispose();
}
catch (InputException failure)
{
    Console.WriteLine($"Caught {new InputException("mine", failure).Message}; {new OptionException("also").Message}");
}

/// <summary>Two minutes of two channels. A strong rhythm begins after the first minute.</summary>
internal sealed class Tones : Recording
{
    public override string Name => "tones";

    public override string Format => "generated";

    public override IReadOnlyList<Channel> Channels { get; } =
    [new("C3", 200, "uV", 24_000), new("P3", 200, "uV", 24_000)];

    public override double? DurationSeconds => 120;

    public override IReadOnlyList<string> Warnings => ["It is made up."];

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        for (int i = 0; i < destination.Length; i++)
        {
            double seconds = (firstSample + i) / 200.0;
            double background = Enumerable
                .Range(1, 40)
                .Sum(j => 12 / Math.Sqrt(j) * Math.Sin((2.3 * Math.Pow(j, 1.07) * seconds) + (channel * j * j)));
            double rhythm =
                seconds > 60 && channel == 0
                    ? 200 * Math.Pow(Math.Sin(Math.Tau * (8 - (seconds / 60)) * seconds), 3)
                    : 0;
            destination[i] = background + rhythm;
        }
    }
}
