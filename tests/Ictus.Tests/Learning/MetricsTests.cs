using CsCheck;
using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class MetricsTests
{
    [Fact]
    public void Of_two_classes_the_last_is_positive()
    {
        // The counts behind the first row of Akbari's Table 3, which gives the five shares.
        Metrics metrics = FromCounts([199, 1], [4, 96]);
        Close.OfLargest(
            [0.9833, 0.96, 0.995, 0.9896, 0.9802, 192.0 / 197],
            [metrics.Accuracy, metrics.Sensitivity, metrics.Specificity, metrics.Ppv, metrics.Npv, metrics.F1],
            1e-4
        );
        Assert.Equal(
            [
                [199, 1],
                [4, 96],
            ],
            metrics.Confusion
        );
    }

    [Fact]
    public void With_more_classes_each_measure_is_their_mean()
    {
        Metrics metrics = FromCounts([8, 2, 0], [0, 5, 5], [0, 0, 20]);
        Assert.Equal(33.0 / 40, metrics.Accuracy);
        Assert.Equal((0.8 + 0.5 + 1) / 3, metrics.Sensitivity, 1e-12);
        Assert.Equal((1 + (28.0 / 30) + 0.75) / 3, metrics.Specificity, 1e-12);
    }

    [Fact]
    public void What_is_undefined_is_nan()
    {
        Metrics metrics = FromCounts([5, 0], [0, 0]);
        Assert.Equal(
            [1, 1, double.NaN, double.NaN, double.NaN, double.NaN],
            [metrics.Accuracy, metrics.Specificity, metrics.Sensitivity, metrics.Ppv, metrics.F1, metrics.Auc]
        );
    }

    [Fact]
    public void The_roc_curve_has_one_point_for_each_distinct_score() =>
        Assert.Equal(
            [new(double.PositiveInfinity, 0, 0), new(0.9, 0, 0.5), new(0.5, 0.5, 1), new(0.1, 1, 1)],
            RocCurve.Of([0.5, 0.1, 0.9, 0.5], [true, false, true, false]).Points
        );

    [Fact]
    public void The_roc_area_is_the_share_of_pairs_in_the_right_order() =>
        Gen.Select(Gen.Int[0, 8].Array[1, 20], Gen.Int[0, 6].Array[1, 20])
            .Sample(
                (positives, negatives) =>
                    Assert.Equal(
                        positives.Average(p => negatives.Average(n => (Math.Sign(p - n) + 1) / 2.0)),
                        RocCurve
                            .Of(
                                [.. positives, .. negatives],
                                [.. positives.Select(_ => true), .. negatives.Select(_ => false)]
                            )
                            .Area,
                        1e-12
                    ),
                seed: "0000000000aa",
                threads: 1
            );

    private static Metrics FromCounts(params int[][] counts)
    {
        (int Truth, int Taken)[] rows =
        [
            .. counts.SelectMany(
                (row, truth) => row.SelectMany((count, taken) => Enumerable.Repeat((truth, taken), count))
            ),
        ];
        return Metrics.Of(
            [.. rows.Select(row => row.Truth)],
            [.. rows.Select(row => counts.Select((_, c) => c == row.Taken ? 1.0 : 0).ToArray())],
            counts.Length
        );
    }
}
