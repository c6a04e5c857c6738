using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Tests.Evaluation;

public class PairedTestTests
{
    private static readonly Recipe Linear = new()
    {
        Pipeline = new() { Scaling = Scaling.None, Classifier = new Lda() },
    };

    [Fact]
    public void The_variance_is_widened_as_nadeau_and_bengio_do()
    {
        // The mean is 2.5 and s² is 3, so t = 2.5 / √(3 (1/3 + 1/2)).
        // With two degrees of freedom p = 1 − t / √(2 + t²).
        PartScore[][] folds =
        [
            [new(1.5, 9), new(1.5, 9), new(4.5, 9)],
        ];
        Assert.Equal(1 - Math.Sqrt(2.5 / 4.5), FoldStatistics.OfRowFolds(2.5, folds).P, 1e-12);
        Assert.Equal(1 - Math.Sqrt(2.5 / 4.5), FoldStatistics.OfGroupFolds(2.5, folds).P, 1e-12);
        Assert.Equal(
            1,
            FoldStatistics
                .OfRowFolds(
                    0,
                    [
                        [new(0, 9), new(0, 9)],
                    ]
                )
                .P
        );
    }

    [Fact]
    public void The_interval_follows_the_folds_and_is_never_narrower_than_wilsons()
    {
        // s² is 1/90, and t for nine degrees of freedom is 2.2622.
        PartScore[] folds = [.. Enumerable.Range(0, 10).Select(i => new PartScore(i % 2 == 0 ? 0.6 : 0.8, 100))];
        (double low, double high) = FoldStatistics.OfRowFolds(0.7, [folds]).AccuracyInterval();
        double halfWidth = 2.2622 * Math.Sqrt((0.1 + (1.0 / 9)) / 90);
        Close.OfLargest([-halfWidth, halfWidth], [low - 0.7, high - 0.7], 1e-4);

        (low, high) = FoldStatistics
            .OfRowFolds(
                1,
                [
                    [new(1, 50), new(1, 50)],
                ]
            )
            .AccuracyInterval();
        Close.OfLargest([100 / 103.8415, 1], [low, high], 1e-6);
    }

    [Fact]
    public void Folds_that_all_differ_by_one_row_are_no_proof() =>
        Assert.InRange(
            FoldStatistics
                .OfGroupFolds(
                    0.1,
                    [
                        [new(0.1, 10), new(0.1, 10), new(0.1, 10)],
                    ]
                )
                .P,
            0.05,
            1
        );

    [Fact]
    public void Repeats_that_draw_the_same_split_change_nothing_and_are_warned_of()
    {
        ComparisonResult Compare(int repeats)
        {
            int[] sizes = [.. Enumerable.Repeat(20, 6)];
            Recipe forest = new() { Pipeline = new() { Classifier = new RandomForest { Trees = 3 } } };
            return Comparison.Run(
                [
                    (forest, Tables.OfPatients(sizes, 2, 2, new Rng(1))),
                    (forest, Tables.OfPatients(sizes, 2, 1, new Rng(2))),
                ],
                [],
                folds: 6,
                repeats,
                RunOptions.Default
            );
        }

        static double[] Numbers(ComparisonEntry e) => [e.Difference, e.P, e.AccuracyLow, e.DifferenceHigh];
        ComparisonResult repeated = Compare(10);

        Assert.Equal(Numbers(Compare(1).Entries[1]), Numbers(repeated.Entries[1]));
        Assert.Equal(10, repeated.Entries[0].Result.Repeats);
        Assert.Equal(DiagnosticCodes.RepeatsDrawSameSplit, Assert.Single(repeated.Caveats).Code);
    }

    [Theory]
    [InlineData("8 8 8 8 8 8", 6, 10, true)]
    [InlineData("4 6 8 12 40", 5, 1, true)]
    [InlineData("4 6 8 12 40", 3, 5, true)]
    [InlineData("6 6 6 6 6 6 6 6 6", 3, 10, true)]
    [InlineData("4 4 4 6 8 10 12 14", 3, 10, true)]
    [InlineData("30", 3, 10, false)]
    public void Two_equal_recipes_differ_at_p_below_5_percent_in_at_most_7_percent_of_trials(
        string patients,
        int folds,
        int repeats,
        bool isGrouped
    )
    {
        const int Trials = 300;
        int[] sizes = [.. patients.Split(' ').Select(int.Parse)];
        int significant = Enumerable
            .Range(0, Trials)
            .Count(trial =>
            {
                // Each has a feature of the same worth, which suits some patients more than others.
                var rng = new Rng(trial, folds);
                FeatureTable Table() =>
                    isGrouped
                        ? Tables.OfPatients(sizes, 1, gap: 1.5, rng, gapSd: 1)
                        : Tables.OfPatients(sizes, 1, gap: 1.5, rng).Ungrouped();
                var run = new RunOptions { Seed = trial, Threads = 1 };
                return Comparison.Run([(Linear, Table()), (Linear, Table())], [], folds, repeats, run).Entries[1].P
                    < 0.05;
            });

        Assert.InRange(significant, 0, 0.07 * Trials);
    }

    [Fact]
    public void A_real_difference_is_found_and_its_interval_and_p_agree()
    {
        int[] sizes = [10, 14, 20, 20, 26, 30, 40, 60];
        double[] gaps = [4, 3.5, 2.5, 0.5];
        ComparisonEntry[] behind =
        [
            .. Comparison
                .Run(
                    [.. gaps.Select((gap, i) => (Linear, Tables.OfPatients(sizes, 1, gap, new Rng(i))))],
                    [],
                    new ValidationOptions { ByPatient = true },
                    run: null
                )
                .Entries.Skip(1),
        ];

        Assert.InRange(behind[0].P, 0.05, 1);
        Assert.InRange(behind[^1].P, 0, 0.01);
        Assert.All(behind, entry =>
        {
            Assert.Equal(entry.Difference, (entry.DifferenceLow + entry.DifferenceHigh) / 2, 1e-12);
            Assert.Equal(entry.P < 0.05, entry.DifferenceHigh < 0);
        });
    }
}
