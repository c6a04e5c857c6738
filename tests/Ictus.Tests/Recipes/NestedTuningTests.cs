using System.Text.Json.Nodes;
using Ictus.Evaluation;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Tests.Evaluation;
using Ictus.Tests.Learning;

namespace Ictus.Tests.Recipes;

public class NestedTuningTests
{
    /// <summary>At 200 Hz only the fourth detail, 6 to 12 Hz, holds the rhythm that tells these classes apart.</summary>
    private static readonly Dataset Rhythm = new([
        .. Enumerable
            .Range(0, 24)
            .Select(i => new Segment($"s{i}", $"c{i % 2}", Toy.Tone(9, i % 2 * 0.8, noise: 1, seed: i))),
    ]);

    private static readonly Recipe Levels = Parse(
        """
        { "blocks": [{ "features": ["skewness"] }, { "method": "dwt", "features": ["std"] }], "select": "kruskal",
          "classifier": "logistic", "tune": { "method.levels": [1, 4, 2], "select.keep": [1, 2], "c": [1, 10] } }
        """
    );

    [Fact]
    public void Each_fold_chooses_the_option_of_the_method_that_shows_the_classes()
    {
        CrossValidationResult result = CrossValidation.Run(Levels, Rhythm, folds: 3);

        Assert.Equal(1, result.Metrics.Accuracy);
        Assert.All(result.Folds, fold =>
        {
            Assert.Equal(["c", "method.levels", "select.keep"], fold.Tuned.Keys);
            Assert.Equal(4.0, fold.Tuned["method.levels"]);
            Assert.Contains("dwt:levels=4_d4_std", fold.SelectedColumns.Select(c => result.Table.Columns[c]));
        });
    }

    [Fact]
    public void Each_form_of_a_decomposition_is_computed_once_for_each_segment()
    {
        int calls = 0;
        Recipe counted = Levels.WithFeatures(Feature.Custom("counted", _ => Interlocked.Increment(ref calls)));
        CrossValidation.Run(counted, Rhythm, folds: 3, repeats: 2);
        Assert.Equal(24 * (1 + 1 + 4 + 2), calls);
    }

    [Fact]
    public void A_trained_model_keeps_only_the_chosen_form_and_reads_back_exactly()
    {
        Model model = Levels.Train(Rhythm);
        Model read = Model.Parse(model.ToJson());
        IEnumerable<IReadOnlyList<double>> expected = model.Classify(Rhythm).Select(one => one.Probabilities);

        Assert.Equal(5, read.Columns.Count);
        Assert.Equal(model.Pipeline.Tuned, read.Pipeline.Tuned);
        Assert.Equal(expected, read.Classify(Rhythm).Select(one => one.Probabilities));
        Assert.Equal(expected, read.Classify(Levels.Extract(Rhythm)).Select(one => one.Probabilities));
        Assert.Equal(model.ToJson(), Levels.Train(Rhythm, new RunOptions { Threads = 1 }).ToJson());
    }

    [Theory]
    [InlineData("{ 'tune': { 'c': [1, 10] }, 'select': 'kruskal' }", 1)]
    [InlineData("{ 'classifier': 'lda' }", 2)]
    [InlineData("{ 'classifier': 'svm+knn' }", 2)]
    [InlineData("{ 'select': 'mrmr' }", 2)]
    [InlineData("{ 'tune': { 'method.levels': [1, 2] } }", 2)]
    [InlineData("{ 'tune': { 'select': ['none', 'kruskal:keep=1'] } }", 2)]
    public void Only_what_the_first_release_cannot_read_is_written_as_format_2(string steps, int format)
    {
        Recipe recipe = Parse("{ 'blocks': [{ 'method': 'dwt', 'features': ['std'] }]," + steps[1..]);
        string[] files =
        [
            recipe.ToJson(),
            recipe.Train(Rhythm).ToJson(),
            recipe.Train(recipe.Extract(Rhythm)).ToJson(),
        ];

        Assert.All(files, file => Assert.Equal(format, (int)JsonNode.Parse(file)["format"]));
        Assert.Equal(files[0], Recipe.Parse(files[0]).ToJson());
        Assert.Equal(files[1], Model.Parse(files[1]).ToJson());
    }

    [Theory]
    [InlineData("{ 'method': 'wpd', 'features': ['std'] }")]
    [InlineData("{ 'features': ['rms'] }")]
    public void A_new_decomposition_or_feature_needs_format_2(string block) =>
        Assert.Equal(2, (int)JsonNode.Parse(Parse($"{{ 'blocks': [{block}] }}").ToJson())["format"]);

    [Theory]
    [InlineData("'method.modez': [1]", "Did you mean \"modes\"")]
    [InlineData("'method.modes': [3, 0]", "\"modes\" must be")]
    [InlineData("'method.modes': []", "lists no values")]
    [InlineData("'select.keep': [1]", "has no \"select\"")]
    [InlineData("'classifier': ['svm', 'forrest']", "Did you mean \"forest\"")]
    public void A_wrong_key_or_value_is_refused_before_any_work(string tune, string expected)
    {
        string json = $"{{ 'blocks': [{{ 'method': 'vmd', 'features': ['std'] }}], 'tune': {{ {tune} }} }}";
        Assert.Contains(expected, Assert.Throws<InputException>(() => Parse(json)).Message);
    }

    [Fact]
    public void A_table_without_the_columns_of_each_form_is_refused()
    {
        FeatureTable table = Tables.OfPatients([20], 2, 1, new Rng(1)).Ungrouped();
        Assert.Contains("no columns of dwt:levels=1", Assert.Throws<InputException>(() => Levels.Train(table)).Message);
    }

    [Fact]
    public void The_classifier_that_can_learn_the_classes_is_chosen_unless_the_rows_are_too_few()
    {
        Pipeline pipeline = Parse("{ 'tune': { 'classifier': ['lda', 'knn'], 'k': [1, 3] } }").Pipeline;
        List<Diagnostic> warnings = [];
        var run = new RunOptions { OnDiagnostic = warnings.Add };

        Assert.Equal("knn", pipeline.Train(Samples.Checkers(60, 1), run).Tuned["classifier"]);
        Assert.Empty(warnings);
        Assert.IsType<Lda>(pipeline.Train(Samples.Checkers(20, 1), run).Classifier);
        Assert.Equal(DiagnosticCodes.TuningSkipped, Assert.Single(warnings).Code);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("levels")]
    public void On_noise_with_shuffled_labels_the_score_is_that_of_chance(string name)
    {
        const int Sets = 3;
        const int Segments = 60;
        Recipe recipe = name == "auto" ? Recipe.BuiltIn(name) : Levels;
        double Accuracy(int set)
        {
            string[] labels = [.. Enumerable.Range(0, Segments).Select(i => $"c{i % 2}")];
            new Rng(set).Shuffle<string>(labels);
            Signal Noise(int i) => Toy.Tone(1, 0, 173.61, seconds: 2, noise: 1, seed: (set * Segments) + i);
            var noise = new Dataset([.. labels.Select((label, i) => new Segment($"s{i}", label, Noise(i)))]);
            return CrossValidation.Run(recipe, noise, folds: 3).Metrics.Accuracy;
        }

        // Guessing has a standard deviation of 0.037 over these 180 segments.
        Assert.InRange(Enumerable.Range(0, Sets).Average(Accuracy), 0.4, 0.6);
    }

    [Fact]
    public void Auto_finds_the_one_telling_feature_among_many_where_default_does_not()
    {
        FeatureTable table = Tables.OfPatients([90], 150, gap: 3.5, new Rng(1)).Ungrouped();
        double Accuracy(string name) => CrossValidation.Run(Recipe.BuiltIn(name), table, folds: 3).Metrics.Accuracy;
        Assert.InRange(Accuracy("auto") - Accuracy("default"), 0.08, 1);
    }

    [Fact]
    public void Auto_has_the_features_of_default()
    {
        Recipe plain = Recipe.BuiltIn("default");
        Recipe auto = Recipe.BuiltIn("auto");
        Assert.Equal(plain.ToJson(), (plain with { Blocks = auto.Blocks, RateHz = auto.RateHz }).ToJson());
    }

    [Fact]
    public void A_title_names_each_step_that_the_name_does_not_tell()
    {
        Recipe plain = Recipe.BuiltIn("default");
        Assert.Equal("default", plain.Describe());
        Assert.Equal(
            "default (changed: std of ewt:bands=2,4,8,16,30,45 at 173.61 Hz)",
            plain.WithMethod("ewt").WithFeatures(Feature.Named("std")).Describe()
        );
        Assert.Equal(
            "default (changed: knn:k=1)",
            (plain with { Pipeline = plain.Pipeline.WithClassifier(new Knn { K = 1 }) }).Describe()
        );
    }

    private static Recipe Parse(string json) => Recipe.Parse(json.Replace('\'', '"'));
}
