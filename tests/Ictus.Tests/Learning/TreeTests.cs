using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class TreeTests
{
    [Fact]
    public void A_full_tree_recalls_every_training_row()
    {
        LabelledMatrix noise = Samples.Clouds([150, 150, 100], 3, gap: 0);
        Assert.Equal(1, new DecisionTree().Train(noise).Test(noise).Accuracy);
    }

    [Fact]
    public void A_stump_takes_the_cut_of_least_gini_impurity_that_a_plain_search_finds()
    {
        LabelledMatrix data = Samples.Clouds([60, 40, 50], 4, gap: 1);
        int[] rows = [.. Enumerable.Range(0, data.RowCount)];
        double Impurity<T>(Func<int, T> side) =>
            rows.GroupBy(side)
                .Sum(part =>
                    part.Count()
                    - (part.CountBy(row => data.Labels[row]).Sum(c => (double)c.Value * c.Value) / part.Count())
                );
        double least = Enumerable
            .Range(0, 4)
            .Min(column => data.Column(column).Min(cut => Impurity(row => data.Row(row)[column] > cut)));

        TrainedClassifier stump = new DecisionTree { Depth = 1 }.Train(data);
        Assert.Equal(least, Impurity(row => stump.Probabilities(data.Row(row))[0]), 1e-9);
    }

    [Fact]
    public void A_cut_lies_midway_and_a_leaf_gives_its_class_shares()
    {
        TrainedClassifier stump = new DecisionTree { LeafRows = 4 }.Train(
            Samples.Line([1, 2, 3, 4, 14, 15, 16, 17], [0, 0, 1, 0, 1, 1, 1, 1])
        );
        Assert.Equal([0.75, 0.25], stump.Probabilities([8.4]));
        Assert.Equal([0, 1], stump.Probabilities([9.6]));
    }

    [Fact]
    public void Neighbouring_doubles_are_cut_apart()
    {
        LabelledMatrix data = Samples.Line(
            [1, Math.BitIncrement(1.0), Math.BitIncrement(Math.BitIncrement(1.0))],
            [0, 1, 0]
        );
        Assert.Equal(1, new DecisionTree().Train(data).Test(data).Accuracy);
    }

    [Fact]
    public void A_forest_beats_one_tree_on_noisy_rows_and_follows_its_seed()
    {
        LabelledMatrix data = Samples.Clouds([100, 100], 6, gap: 1.2);
        LabelledMatrix fresh = Samples.Clouds([300, 300], 6, gap: 1.2, seed: 2);
        TrainedClassifier Forest(int seed) =>
            new RandomForest { Trees = 50 }.Train(data, new RunOptions { Seed = seed });
        Assert.True(Forest(0).Test(fresh).Auc > new DecisionTree().Train(data).Test(fresh).Auc + 0.08);
        Assert.NotEqual(Forest(0).Probabilities(fresh), Forest(1).Probabilities(fresh));
    }

    [Fact]
    public void One_round_of_boosting_is_a_newton_step_from_the_prior()
    {
        // The prior is 1/4. The upper two rows have the gradient 2 × 3/4 and the curvature 2 × 3/16; the lower six −6/4
        // and 6 × 3/16.
        TrainedClassifier model = new Boosting
        {
            Trees = 1,
            Depth = 1,
            Rate = 0.5,
            L2 = 1,
            LeafRows = 1,
        }.Train(Samples.Line([1, 2, 3, 4, 5, 6, 7, 8], [0, 0, 0, 0, 0, 0, 1, 1]));
        double LogOdds(double x) => Math.Log(model.Probabilities([x])[1] / model.Probabilities([x])[0]);
        Assert.Equal(Math.Log(1.0 / 3) + (0.5 * 1.5 / 1.375), LogOdds(6.6), 1e-4);
        Assert.Equal(Math.Log(1.0 / 3) - (0.5 * 1.5 / 2.125), LogOdds(6.4), 1e-4);
    }

    [Fact]
    public void Boosting_converges_to_the_weighted_share_of_each_class()
    {
        LabelledMatrix data = Samples.Line([0, 0, 0, 1, 1, 1], [0, 1, 2, 0, 1, 2], [1, 2, 5, 6, 3, 1]);
        TrainedClassifier model = new Boosting { LeafRows = 1, L2 = 0 }.Train(data);
        Close.OfLargest(
            [0.125, 0.25, 0.625, 0.6, 0.3, 0.1],
            [.. model.Probabilities([0]), .. model.Probabilities([1])],
            0.01
        );
    }

    [Fact]
    public void Boosting_of_many_rows_nears_the_best_possible_and_is_the_same_on_any_threads()
    {
        LabelledMatrix data = Samples.Clouds([16_000, 16_000], 16, gap: 1.5);
        TrainedClassifier Train(int threads) =>
            new Boosting
            {
                Trees = 12,
                Rate = 0.4,
                ColumnShare = 1,
            }.Train(data, new RunOptions { Threads = threads });
        TrainedClassifier model = Train(1);

        // The centres are 1.5 √2 apart, so no rule beats Φ(1.06) = 85.6%.
        Assert.Equal(0.856, model.Test(Samples.Clouds([2000, 2000], 16, gap: 1.5, seed: 2)).Accuracy, 0.015);
        Assert.Equal(model.ToJson().ToJsonString(), Train(2).ToJson().ToJsonString());
    }
}
