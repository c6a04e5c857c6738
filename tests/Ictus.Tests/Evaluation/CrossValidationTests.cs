using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Evaluation;

public class CrossValidationTests
{
    private static readonly Dataset Bonn = new([
        .. from set in "ZNFS"
        from i in Enumerable.Range(1, 100)
        let name = $"{set}{i:000}"
        select new Segment(name, $"{set}", () => [new Signal(Shared.Bonn(name), 173.61)]),
    ]);

    [SharedTheory]
    [InlineData("kulkarni-emd", "Z,S", 0.97)]
    [InlineData("kulkarni-emd", "N+F,S", 0.97)]
    [InlineData("akbari-ewt", "N+F,S", 0.965)]
    [InlineData("khaleelulla-vmd", "N+F,S", 0.98)]
    public void The_papers_recipes_find_the_seizures_of_bonn(string recipe, string classes, double least) =>
        Assert.InRange(
            CrossValidation
                .Run(Recipe.BuiltIn(recipe), Bonn.WithClasses(classes.Split(',')), folds: 10, repeats: 3)
                .Metrics.Accuracy,
            least,
            1
        );

    // 200 guesses have a standard deviation of 3.5 points.
    [SharedTheory]
    [MemberData(nameof(Recipes.RecipeJsonTests.BuiltIns), MemberType = typeof(Recipes.RecipeJsonTests))]
    public void With_labels_shuffled_every_recipe_scores_at_chance(string recipe)
    {
        Dataset data = Bonn.WithClasses("F", "S");
        string[] labels = [.. data.Segments.Select(segment => segment.Label)];
        new Rng(1).Shuffle<string>(labels);
        var shuffled = new Dataset([.. data.Segments.Select((segment, i) => segment with { Label = labels[i] })]);

        Assert.InRange(CrossValidation.Run(Recipe.BuiltIn(recipe), shuffled, folds: 5).Metrics.Accuracy, 0.38, 0.62);
    }

    [Theory]
    [InlineData("""{ "select": "kruskal:keep=20", "classifier": "svm", "tune": { "c": [0.1, 1, 10] } }""")]
    [InlineData("""{ "select": "genetic:k=3", "classifier": "knn:k=3" }""")]
    public void Selection_and_tuning_learn_nothing_from_noise_though_selecting_on_all_rows_would(string json)
    {
        Recipe recipe = Recipe.Parse(json);
        FeatureTable noise = Noise(rows: 80, columns: 300);
        FeatureTable leaked = noise.TakeColumns([.. recipe.Train(noise).Pipeline.SelectedColumns]);

        Assert.InRange(CrossValidation.Run(recipe, noise, folds: 5, repeats: 2).Metrics.Accuracy, 0.35, 0.65);
        Assert.InRange(
            CrossValidation
                .Run(recipe with { Pipeline = recipe.Pipeline with { Selector = null } }, leaked)
                .Metrics.Accuracy,
            0.68,
            1
        );
    }

    [Fact]
    public void What_a_fold_fits_does_not_change_with_its_test_rows()
    {
        Recipe recipe = Recipe.Parse(
            """{ "select": "kruskal:keep=5", "classifier": "svm", "tune": { "c": [0.1, 10] } }"""
        );
        FeatureTable table = Noise(rows: 40, columns: 30);
        FoldResult before = CrossValidation.Run(recipe, table, folds: 4).Folds[0];
        FeatureRow Spoil(FeatureRow row, int r) =>
            before.Rows.Skip(1).Contains(r) ? row with { Values = Enumerable.Repeat(r % 2 * 1e6, 30).ToArray() } : row;

        FoldResult after = CrossValidation
            .Run(recipe, new FeatureTable(table.Columns, [.. table.Rows.Select(Spoil)]), folds: 4)
            .Folds[0];

        Assert.Equal(before.Probabilities[0], after.Probabilities[0]);
        Assert.NotEqual(before.Probabilities[1], after.Probabilities[1]);
    }

    [Fact]
    public void Rows_of_one_file_stay_in_one_fold()
    {
        FeatureTable once = Noise(rows: 60, columns: 5);
        var twice = new FeatureTable(once.Columns, [.. once.Rows, .. once.Rows]);
        var nearest = new Recipe { Pipeline = new Pipeline { Classifier = new Knn { K = 1 } } };

        Assert.InRange(CrossValidation.Run(nearest, twice).Metrics.Accuracy, 0.3, 0.7);
    }

    [Fact]
    public void The_result_depends_on_the_seed_and_not_on_the_threads()
    {
        Recipe recipe = Recipe.Parse(
            """
            { "blocks": [{ "method": "eemd:modes=2:trials=3", "features": ["std"] }], "classifier": "forest:trees=10" }
            """
        );
        double[] Run(int seed, int threads) =>
            [
                .. CrossValidation
                    .Run(recipe, Toy.Rhythms(), 3, 2, new RunOptions { Seed = seed, Threads = threads })
                    .Folds.SelectMany(fold => fold.Probabilities.Select(p => p[1])),
            ];

        Assert.Equal(Run(5, 1), Run(5, 4));
        Assert.NotEqual(Run(5, 1), Run(6, 1));
    }

    [Fact]
    public void Each_segment_counts_once_for_each_repeat()
    {
        CrossValidationResult result = CrossValidation.Run(
            Recipe.BuiltIn("akbari-ewt"),
            Toy.Rhythms(),
            folds: 4,
            repeats: 3
        );

        Assert.Equal(
            [
                [36, 0],
                [0, 36],
            ],
            result.Metrics.Confusion
        );
        Assert.Equal((12, 3, 0), (result.Folds.Count, result.Repeats, result.AccuracySd));
    }

    [Fact]
    public void Too_many_folds_are_refused_before_any_segment_is_read()
    {
        var unread = new Dataset([
            .. "aaabb".Select(
                (label, i) => new Segment($"{i}", $"{label}", () => throw new InvalidOperationException())
            ),
        ]);

        Assert.Contains(
            "class b has members (2)",
            Assert
                .Throws<OptionException>(() => CrossValidation.Run(Recipe.BuiltIn("akbari-ewt"), unread, folds: 3))
                .Message
        );
    }

    private static FeatureTable Noise(int rows, int columns)
    {
        var rng = new Rng(3);
        return new FeatureTable(
            [.. Enumerable.Range(0, columns).Select(c => $"x{c}")],
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(r => new FeatureRow(
                        $"r{r}",
                        r % 2 == 0 ? "a" : "b",
                        Enumerable.Range(0, columns).Select(_ => rng.Normal()).ToArray()
                    )),
            ]
        );
    }
}
