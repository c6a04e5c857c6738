using Ictus.Dsp;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Eleven features of four VMD modes, and the classifiers that the paper leaves for later.</summary>
internal sealed class KhaleelullaPaper : Paper
{
    private const string Epileptic = "S001";
    private const string Kurtosis = "kurtosis";
    private const string Decrease = "spectral_decrease";
    private const int Samples = 1000;

    private static readonly Classifier[] FutureWork = [new NeuralNetwork(), new Knn(), new Svm()];
    private static readonly string[] Measures = ["accuracy", "sensitivity", "specificity", "ROC area"];

    /// <summary>The Epilepsy rows of Tables II to IV, for modes 1 to 4.</summary>
    private static readonly Dictionary<string, double[]> Published = new()
    {
        ["mean"] = [33.16918, 4.233459, 0.827009, 0.469569],
        ["std"] = [189.6061, 211.952, 184.0264, 148.5544],
        ["cov"] = [5.716333, 50.06591, 222.5204, 316.3635],
        ["iqr"] = [279.9625, 278.19, 263.7505, 199.9717],
        ["skewness"] = [0.32328, -0.13853, -0.03184, -0.0319],
        [Kurtosis] = [491.4882, 499.8695, 500.7571, 500.8314],
        ["clipped_entropy"] = [1.005897, 1.009621, 1.020629, 1.041619],
        ["clipped_negentropy"] = [5.657991, 5.765677, 5.613389, 5.37827],
        ["spectral_flatness"] = [0.346001, 0.273621, 0.271984, 0.17237],
        ["spectral_spread"] = [198496.5, 192989.2, 164691.8, 152207.6],
        [Decrease] = [-0.09061, -0.00068, 0.003921, 0.003417],
    };

    public override string Name => "khaleelulla";

    public override string Citation =>
        "Khaleelulla and Rajesh Kumar: Feature extraction of EEG signals using variational mode decomposition";

    public override string Needs => $"the Bonn sets with their file {Epileptic}";

    public override IEnumerable<ReproducedTable> Reproduce(PaperRun paperRun)
    {
        var recipe = Recipe.BuiltIn("khaleelulla-vmd");
        Segment segment = paperRun.Data.Segments.FirstOrDefault(s =>
            Path.GetFileName(s.Name).Split('.')[0].Equals(Epileptic, StringComparison.OrdinalIgnoreCase)
        ) ?? throw paperRun.WrongData();
        if (segment.Read() is not [{ Length: >= Samples } signal])
        {
            throw new InputException(
                DiagnosticCodes.NotThePapersData,
                segment.Name,
                $"{segment.Name} must be one channel of at least {Samples} samples, as it is in the Bonn sets."
            );
        }

        Signal start = signal.Slice(0, Samples);
        Signal[] modes = [.. recipe.Blocks[0].Method!.Decompose(start, paperRun.Options)];

        string[] cases = paperRun.Possible("Z,S", "N+F,S");
        paperRun.Plan(1 + (cases.Length * FutureWork.Length));
        List<ReproducedTable> tables = [AllFeatures(recipe, modes, paperRun.Options), MislabelledFeatures(modes)];
        if (cases.Length > 0)
        {
            FeatureTable features = paperRun.Extract(recipe, paperRun.Data);
            tables.AddRange(cases.Select(classes => Classify(paperRun, recipe, features, classes)));
        }

        return tables;
    }

    private static ReproducedTable AllFeatures(Recipe recipe, Signal[] modes, RunOptions run) =>
        new(
            Invariant($"The 44 features of {Epileptic}, samples 0:{Samples} (Tables II to IV, Epilepsy)"),
            "The paper does not name its signals. This one gives its Epilepsy rows; "
                + "that of its Normal rows is unknown.",
            recipe
                .Blocks[0]
                .Features.SelectMany(feature =>
                    Rows(Epileptic, feature.Name, feature.Name, modes, mode => feature.Compute(mode, run))
                )
        );

    /// <summary>The two features whose printed values are not those of the paper's own equations.</summary>
    private static ReproducedTable MislabelledFeatures(Signal[] modes)
    {
        static double Centroid(Signal mode) => OverBins(mode, (bin, magnitude, _) => bin * magnitude);
        static double DecreaseFromOne(Signal mode) =>
            OverBins(mode, (bin, magnitude, first) => (magnitude - first) / bin);

        return new ReproducedTable(
            "What its other two columns really are",
            "With m counting all N bins of the magnitude spectrum Y from 1, "
                + "the centroid is Σ m Y / Σ Y and the decrease is Σ (Y − Y₁) / m over Σ Y.",
            [
                .. Rows("as computed there", Kurtosis, "centroid in bins", modes, Centroid),
                .. Rows("as computed there", Decrease, "decrease from bin 1", modes, DecreaseFromOne),
            ]
        );
    }

    private static IEnumerable<ReproducedRow> Rows(
        string experiment,
        string feature,
        string line,
        Signal[] modes,
        Func<Signal, double> measure
    ) =>
        modes.Select(
            (mode, k) =>
                new ReproducedRow(experiment, line, mode.Label, Published[feature][k], measure(mode))
                {
                    OwnNote = NoteOn(line),
                }
        );

    private static string NoteOn(string feature) =>
        feature switch
        {
            Kurtosis => "What the paper prints as kurtosis is the spectral centroid in bins; "
                + "ours is the kurtosis of its equation 15.",
            Decrease => "The paper's values count bins from 1; ours follows its equation 19, which counts from 0.",
            "clipped_entropy" or "clipped_negentropy" =>
                "The paper's entropy is that of an 8-bit image: of the samples clipped to [0, 1].",
            _ => "",
        };

    /// <summary>Σ term(m, Yₘ, Y₁) / Σ Yₘ over the magnitude spectrum Y, whose bins m count from 1.</summary>
    private static double OverBins(Signal mode, Func<int, double, double, double> term)
    {
        double[] real = mode.Samples.ToArray();
        double[] imaginary = new double[mode.Length];
        Fft.Of(mode.Length).Forward(real, imaginary);
        double[] magnitudes = [.. real.Zip(imaginary, double.Hypot)];
        return magnitudes.Select((y, bin) => term(bin + 1, y, magnitudes[0])).Sum() / magnitudes.Sum();
    }

    private static ReproducedTable Classify(PaperRun paperRun, Recipe recipe, FeatureTable table, string classes)
    {
        FeatureTable ofCase = table.WithClasses(classes.Split(','));
        CrossValidationResult[] results =
        [
            .. FutureWork
                .Select(recipe.Pipeline.WithClassifier)
                .Select(pipeline => paperRun.Validate(recipe with { Pipeline = pipeline }, ofCase)),
        ];
        return new ReproducedTable(
            $"The classifiers that it leaves for later, {classes}",
            $"The paper names these three as future work and gives no figure. {paperRun.Describe(results[0])}",
            results.SelectMany(
                (result, i) =>
                    Measures.Select(measure => PaperRun.Score(classes, FutureWork[i].Name, measure, null, result))
            )
        );
    }
}
