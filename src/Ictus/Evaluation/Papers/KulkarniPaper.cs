using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Moments of EMD modes, set against other descriptors with five classifiers on five cases.</summary>
internal sealed class KulkarniPaper : Paper
{
    private static readonly string[] Cases = ["Z,S", "Z+O+N+F,S", "Z,F,S", "F,S", "Z+O,N+F,S"];
    private static readonly string[] Measures = ["accuracy", "ROC area"];

    public override string Name => "kulkarni";

    public override string Citation =>
        "Kulkarni and Suchetha: "
        + "Empirical mode decomposition based classification method for seizure/non-seizures signals";

    public override string Needs => "the Bonn sets Z, O, N, F and S";

    public override IEnumerable<ReproducedTable> Reproduce(PaperRun paperRun)
    {
        Dataset pair = paperRun.Require("Z,S");
        var recipe = Recipe.BuiltIn("kulkarni-emd");
        (string Name, Recipe Recipe)[] descriptors = Descriptors(recipe);
        (string Name, Classifier Classifier)[] classifiers =
        [
            ("1-NN", new Knn { K = 1 }),
            ("tree", new DecisionTree()),
            ("network", new NeuralNetwork()),
            ("linear SVM", recipe.Pipeline.Classifier),
            ("Morlet LS-SVM", new LsSvm { Kernel = Kernel.Morlet }),
        ];
        string[] cases = paperRun.Possible(Cases);
        var futureWork = new KulkarniFutureWork(paperRun, recipe, cases);
        paperRun.Plan(futureWork.Steps + (descriptors.Length * (1 + (cases.Length * classifiers.Length))));

        FeatureTable[] features =
        [
            .. descriptors.Select(descriptor => paperRun.Extract(descriptor.Recipe, paperRun.Data)),
        ];
        yield return KulkarniModes.Healthy(pair.Segments.First(segment => segment.Label == "Z"), paperRun.Options);
        yield return KulkarniModes.Seizure(pair.Segments.First(segment => segment.Label == "S"), paperRun.Options);

        foreach (string classes in cases)
        {
            var cells = new List<Cell>();
            foreach ((var descriptor, FeatureTable table) in descriptors.Zip(features))
            {
                FeatureTable ofCase = table.WithClasses(classes.Split(','));
                foreach ((string name, Classifier classifier) in classifiers)
                {
                    Recipe tried = descriptor.Recipe with { Pipeline = recipe.Pipeline.WithClassifier(classifier) };
                    cells.Add(new Cell(descriptor.Name, name, paperRun.Validate(tried, ofCase)));
                }
            }

            foreach (string measure in Measures)
            {
                yield return Table(paperRun, classes, measure, cells);
            }
        }

        yield return futureWork.ByRate(features[0]);
        yield return futureWork.ByKernel(features[0]);
    }

    private static ReproducedTable Table(PaperRun paperRun, string classes, string measure, List<Cell> cells) =>
        new(
            $"Descriptors by classifiers, {classes}: {measure}",
            "The paper prints no figure for these and does not list its five cases, so they are our choice. "
                + paperRun.Describe(cells[0].Result),
            cells.Select(cell =>
                PaperRun.Score($"{classes} {measure}", cell.Descriptor, measure, null, cell.Result, cell.Classifier)
            )
        );

    private static (string Name, Recipe Recipe)[] Descriptors(Recipe proposed)
    {
        FeatureBlock modes = proposed.Blocks[0];
        FeatureBlock subBands = new(new Dwt(), []) { IncludesResidue = true };
        (string, Recipe) Of(string name, FeatureBlock block, params string[] features)
        {
            FeatureBlock withFeatures = block with { Features = [.. features.Select(Feature.Named)] };
            return (name, proposed with { Name = name, Blocks = [withFeatures] });
        }

        return
        [
            ("envelope and spectral moments", proposed),
            Of("mode statistics", modes, "mean", "std", "skewness"),
            Of("instantaneous frequency", modes, "instantaneous_frequency"),
            Of("AM and FM bandwidth", modes, "am_bandwidth", "fm_bandwidth"),
            Of("wavelet sub-bands", subBands, "mean", "std", "energy"),
            Of("line length of sub-bands", subBands, "line_length"),
        ];
    }

    private sealed record Cell(string Descriptor, string Classifier, CrossValidationResult Result);
}
