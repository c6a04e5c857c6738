using Ictus.Decomposition;
using Ictus.Detection;
using Ictus.Features;
using Ictus.Formats;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Benchmarks.Commits;

/// <summary>One row of the race between commits.</summary>
/// <remarks>This folder is compiled against both commits, so it may use only the public API of release 1.0.</remarks>
/// <param name="Name">What selects it on the command line.</param>
/// <param name="Summary">The work that is timed.</param>
/// <param name="Ways">Loads the inputs, which is not timed, and returns the ways to do the work.</param>
internal sealed record Workload(string Name, string Summary, Func<InputFiles, Action[]> Ways)
{
    /// <summary>How many signals go to one call. More fill the lanes better, and fewer leave less in memory.</summary>
    private static readonly int[] BatchSizes = [4, 32];

    private static readonly RunOptions OneThread = new() { Threads = 1 };

    /// <summary>Work that has only one way.</summary>
    public Workload(string name, string summary, Func<InputFiles, Action> prepare)
        : this(name, summary, files => (Action[])[prepare(files)]) { }

    public static IReadOnlyList<Workload> All { get; } =
    [
        new(
            "emd",
            "EMD of 2,000 × 4097 samples, 5 modes of 10 sifts",
            Decompose(new Emd { ModeCount = 5, Sifts = 10 }, 2000)
        ),
        new("emd-256", "EMD of windows of 256, default stop", DecomposeWindows(new Emd(), 256)),
        new("emd-512", "EMD of windows of 512, default stop", DecomposeWindows(new Emd(), 512)),
        new("emd-1024", "EMD of windows of 1,024, default stop", DecomposeWindows(new Emd(), 1024)),
        new("eemd", "EEMD, 100 trials, 8 modes of 10 sifts", Ensemble(new Eemd(), 1)),
        new("ceemdan", "CEEMDAN, the same", Ensemble(new Ceemdan(), 1)),
        new("ceemdan-8", "The same of 8 signals", Ensemble(new Ceemdan(), 8)),
        new("iceemdan", "ICEEMDAN, the same; CEEMDAN in a commit without it", Ensemble(IceemdanOrCeemdan(), 1)),
        new("iceemdan-8", "The same of 8 signals", Ensemble(IceemdanOrCeemdan(), 8)),
        new(
            "vmd",
            "VMD of 5 signals, 4 modes, 499 iterations",
            Decompose(
                new Vmd
                {
                    ModeCount = 4,
                    Iterations = 499,
                    Tolerance = 0,
                },
                5
            )
        ),
        new(
            "vmd-256",
            "VMD of windows of 256, 4 modes, 30 iterations",
            DecomposeWindows(new Vmd { Iterations = 30 }, 256)
        ),
        new("ewt", "EWT of 50 signals, 5 bands", Decompose(new Ewt { CutsHz = [4, 8, 16, 30, 60] }, 50)),
        new("dwt", "DWT of 50 signals, db4, 4 levels", Decompose(new Dwt { Wavelet = "db4", Levels = 4 }, 50)),
        new("entropy-sample", "Sample entropy of 50 signals", Measure(new SampleEntropy())),
        new("entropy-approximate", "Approximate entropy of 50 signals", Measure(new ApproximateEntropy())),
        new("features", "The default recipe's features of 20 signals", ExtractFeatures),
        new("train-svm", "RBF SVM on 2,000 × 44", Train(new Svm { C = 10 })),
        new("train-boosting", "Boosting on 2,000 × 44", Train(new Boosting())),
        new("read-edf", "Read an EDF: 1 h, 19 channels, 256 Hz", files => () => Read(files.Edf, null)),
        new("read-text", "Read a CSV: 5 min, 19 channels, 256 Hz", files =>
            () => Read(files.Csv, InputFiles.RecordingRateHz)
        ),
        new("detect-built-in", "Detection in that EDF, each side's own model", files =>
            () => Detect(Detector.BuiltIn, files.Edf)
        )
        {
            NeedsFreshProcess = true,
        },
        new("detect-format-1", "Detection in that EDF, the model of release 1.0", files =>
            () => Detect(Detector.Parse(File.ReadAllText(files.Format1Model)), files.Edf)
        )
        {
            NeedsFreshProcess = true,
        },
        new("detect-day", "Detection in 24 h of 19 channels, each side's own model", files =>
            () => Detect(Detector.BuiltIn, files.DayEdf)
        )
        {
            NeedsFreshProcess = true,
        },
    ];

    /// <summary>Whether each run has its own process, so that loading, compiling and peak memory count.</summary>
    public bool NeedsFreshProcess { get; init; }

    private static Func<InputFiles, Action[]> Decompose(Decomposer method, int signalCount) =>
        files => WaysToDecompose(method, files.ReadSignals(signalCount));

    private static Func<InputFiles, Action[]> DecomposeWindows(Decomposer method, int length) =>
        files => WaysToDecompose(method, [.. files.ReadSignals(40).SelectMany(signal => Windows(signal, length))]);

    private static Func<InputFiles, Action[]> Ensemble(EnsembleDecomposer method, int signalCount) =>
        Decompose(method with { ModeCount = 8, Sifts = 10, Trials = 100 }, signalCount);

    private static EnsembleDecomposer IceemdanOrCeemdan()
    {
        Type? iceemdan = typeof(Ceemdan).Assembly.GetType("Ictus.Decomposition.Iceemdan");
        return (EnsembleDecomposer)Activator.CreateInstance(iceemdan ?? typeof(Ceemdan))!;
    }

    private static IEnumerable<Signal> Windows(Signal signal, int length) =>
        Enumerable.Range(0, signal.Length / length).Select(window => signal.Slice(window * length, length));

    private static Action[] WaysToDecompose(Decomposer method, Signal[] signals)
    {
        Action InBatches(int size)
        {
            Signal[][] batches = [.. signals.Chunk(size)];
            return () => Array.ForEach(batches, batch => method.DecomposeAll(batch, OneThread));
        }

        Action oneByOne = () => Array.ForEach(signals, signal => method.Decompose(signal, OneThread));
        return signals.Length == 1 ? [oneByOne] : [oneByOne, .. BatchSizes.Select(InBatches)];
    }

    private static Func<InputFiles, Action> Measure(Feature feature) =>
        files =>
        {
            Signal[] signals = files.ReadSignals(50);
            return () => Array.ForEach(signals, signal => feature.Compute(signal, OneThread));
        };

    private static Action ExtractFeatures(InputFiles files)
    {
        Segment[] segments = [.. files.ReadSignals(20).Select((signal, i) => new Segment($"{i}", $"{i % 2}", signal))];
        var data = new Dataset(segments);
        Recipe recipe = Recipe.BuiltIn("default");
        return () => recipe.Extract(data, OneThread);
    }

    private static Func<InputFiles, Action> Train(Classifier classifier) =>
        _ =>
        {
            LabelledMatrix data = OverlappingClasses(rows: 2000, columns: 44);
            return () => classifier.Train(data, OneThread);
        };

    // The shift between the classes leaves about one row in twenty on the wrong side.
    private static LabelledMatrix OverlappingClasses(int rows, int columns)
    {
        const double Shift = 0.14;
        var random = new Random(0);
        int[] labels = [.. Enumerable.Range(0, rows).Select(row => row % 2)];
        var values = new double[rows * columns];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = random.NextDouble() + (Shift * labels[i / columns]);
        }

        return new LabelledMatrix(values, columns, labels, classCount: 2);
    }

    private static void Read(string path, double? rateHz)
    {
        using Recording recording = EegFile.Open(path, new ReadOptions { RateHz = rateHz });
        recording.ReadAll();
    }

    private static void Detect(Detector detector, string path)
    {
        using Recording recording = EegFile.Open(path);
        detector.Detect(recording);
    }
}
