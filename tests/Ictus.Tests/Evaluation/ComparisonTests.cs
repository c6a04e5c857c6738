using Ictus.Evaluation;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Evaluation;

public class ComparisonTests
{
    private static readonly Recipe Loudness = With(Feature.Named("std"));
    private static readonly Recipe Noise = With(Feature.Named("skewness"));

    [Fact]
    public void The_paired_test_widens_the_variance_as_nadeau_and_bengio_do()
    {
        // The mean is 2.5 and s² is 3, so t = 2.5 / √(3 (1/3 + 1/2)).
        // With two degrees of freedom p = 1 − t / √(2 + t²).
        Assert.Equal(1 - Math.Sqrt(2.5 / 4.5), FoldStatistics.PairedP([1.5, 1.5, 4.5], folds: 3), 1e-12);
        Assert.Equal(1, FoldStatistics.PairedP([0, 0, 0], folds: 3));
    }

    [Fact]
    public void The_interval_follows_the_folds_and_is_never_narrower_than_wilsons()
    {
        // s² is 1/90, and t for nine degrees of freedom is 2.2622.
        (double low, double high) = FoldStatistics.Interval(
            0.7,
            [0.6, 0.8, 0.6, 0.8, 0.6, 0.8, 0.6, 0.8, 0.6, 0.8],
            folds: 10,
            rows: 1000
        );
        Close.OfLargest(
            [-1, 1],
            [.. new[] { low, high }.Select(end => (end - 0.7) / (2.2622 * Math.Sqrt((0.1 + (1.0 / 9)) / 90)))],
            1e-4
        );

        (low, high) = FoldStatistics.Interval(1, [1, 1], folds: 2, rows: 100);
        Close.OfLargest([100 / 103.8415, 1], [low, high], 1e-6);
    }

    [Fact]
    public void Every_recipe_meets_every_classifier_on_the_same_folds_and_the_best_comes_first()
    {
        IReadOnlyList<ComparisonEntry> entries = Comparison
            .Run([Noise, Loudness], Toy.Rhythms(), [new Knn { K = 1 }, new DecisionTree()], folds: 4, repeats: 3)
            .Entries;

        Assert.Equal(["std + knn:k=1", "std + tree"], entries.Take(2).Select(entry => entry.Name));
        Assert.Equal([double.NaN, 1], entries.Take(2).Select(entry => entry.P));
        Assert.Equal(4, entries.Count);
        Assert.All(entries, entry =>
            Assert.Equal(
                entries[0].Result.Folds.Select(fold => fold.Rows),
                entry.Result.Folds.Select(fold => fold.Rows)
            )
        );
        Assert.All(entries.Skip(2), entry =>
        {
            Assert.Equal(entry.Result.Metrics.Accuracy - 1, entry.Difference);
            Assert.InRange(entry.P, 0, 0.05);
            Assert.InRange(entry.Result.Metrics.Accuracy, entry.AccuracyLow, entry.AccuracyHigh);
        });
    }

    [Fact]
    public void Features_are_computed_once_for_all_classifiers()
    {
        int calls = 0;
        Comparison.Run(
            [With(Feature.Custom("counted", signal => Interlocked.Increment(ref calls)))],
            Toy.Rhythms(),
            [new Knn(), new Svm()],
            folds: 3,
            repeats: 2
        );
        Assert.Equal(24, calls);
    }

    [Fact]
    public void A_segment_that_one_recipe_lacks_is_left_out_for_all()
    {
        FeatureTable whole = Loudness.Extract(Toy.Rhythms());
        FeatureTable lacking = new(whole.Columns, [.. whole.Rows.Skip(1)]);
        List<string> warnings = [];
        ComparisonResult result = Comparison.Run(
            [(Loudness, whole), (Noise, lacking)],
            [],
            3,
            1,
            new RunOptions { OnWarning = warnings.Add }
        );
        Assert.Equal([23, 23], result.Entries.Select(entry => entry.Result.Table.Rows.Count));
        Assert.Contains("left out for all", Assert.Single(warnings));
    }

    private static Recipe With(Feature feature) => new() { Name = feature.Name, Blocks = [new(null, [feature])] };
}
