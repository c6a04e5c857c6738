using CsCheck;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Tests.Drawing;

public class AxisTests
{
    [Fact]
    public void Ticks_are_round_numbers() =>
        Assert.Equal(["0", "5", "10", "15", "20"], new Axis(0, 23.6).Ticks(6).Select(tick => tick.Label));

    [Fact]
    public void Any_values_get_at_least_two_ticks_with_different_labels() =>
        Gen.Select(Gen.Double[-1, 1].Array[1, 5], Gen.Int[-30, 30], Gen.Int[1, 12])
            .Sample(
                (values, exponent, count) =>
                {
                    Axis axis = Axis.LinearOrLog(values.Select(value => value * Math.Pow(10, exponent)));
                    IReadOnlyList<(double Value, string Label)> ticks = axis.Ticks(count);
                    Assert.InRange(ticks.Count, 2, Math.Max(3, count + 1));
                    Assert.Distinct(ticks.Select(tick => tick.Label));
                    Assert.Distinct(ticks.Select(tick => axis.Share(tick.Value)));
                },
                seed: "0000000000001",
                iter: 500
            );

    [Fact]
    public void A_box_has_the_quartiles_of_matlab_and_names_outliers()
    {
        BoxSummary box = BoxSummary.Of([7, 1, 2, 3, double.NaN, 4, 5, 6, 100]);
        Assert.Equal(
            (1, 2.5, 4.5, 6.5, 7),
            (box.LowerWhisker, box.LowerQuartile, box.Median, box.UpperQuartile, box.UpperWhisker)
        );
        Assert.Equal([100], box.Outliers);
    }

    [Fact]
    public void A_long_name_keeps_both_of_its_ends()
    {
        string fitted = TextMetrics.Fit("sub-01/eeg/sub-01_task-szMonitoring_run-07", 120);
        Assert.Matches("^sub-01.*….*run-07$", fitted);
        Assert.InRange(TextMetrics.Width(fitted), 90, 120);
    }
}
