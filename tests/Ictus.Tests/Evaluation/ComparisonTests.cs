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
