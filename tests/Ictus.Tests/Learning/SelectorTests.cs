using Ictus.Learning;

namespace Ictus.Tests.Learning;

public class SelectorTests
{
    [Fact]
    public void Kruskal_wallis_with_ties_and_a_missing_value_gives_the_result_of_scipy()
    {
        RankedColumn ranked = Assert.Single(
            KruskalWallis.Rank(
                Samples.Line(
                    [1, 2, 2, 3, 5, 2, 4, 5, 5, 7, 6, 7, 9, double.NaN],
                    [0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2]
                )
            )
        );
        Close.Relative(7.179718309859159, ranked.H, 1e-12);
        Close.Relative(0.027602217785792735, ranked.P, 1e-12);
    }

    [Fact]
    public void A_constant_column_has_no_p_value_and_ranks_last()
    {
        IReadOnlyList<RankedColumn> ranked = KruskalWallis.Rank(
            new LabelledMatrix(new double[] { 7, 1, 7, 2, 7, 3, 7, 4 }, 2, [0, 1, 1, 0], 2)
        );
        Assert.Equal([new(1, 0, 1), new(0, double.NaN, double.NaN)], ranked);
    }

    [Fact]
    public void Kruskal_wallis_keeps_the_columns_that_differ_and_never_none()
    {
        LabelledMatrix data = Samples.Clouds([40, 40, 40], 12, gap: 2);
        Assert.Equal([0, 1, 2], new KruskalWallis { Keep = 3 }.Select(data));
        Assert.Equal([0, 1, 2], new KruskalWallis { P = 1e-5 }.Select(data));
        Assert.InRange(Assert.Single(new KruskalWallis { P = 0 }.Select(data)), 0, 2);
    }

    [Fact]
    public void The_genetic_search_finds_two_columns_that_matter_only_together_on_any_threads()
    {
        LabelledMatrix checkers = Samples.Checkers(80, 1);
        LabelledMatrix noise = Samples.Clouds([80], 8, gap: 0);
        double[] values =
        [
            .. Enumerable
                .Range(0, 80)
                .SelectMany(row => (double[])[.. noise.Row(row)[..3], .. checkers.Row(row), .. noise.Row(row)[3..]]),
        ];
        Assert.All(new[] { 1, 4 }, threads =>
            Assert.Equal(
                [3, 4],
                new GeneticSelector { Mutation = 0.1 }.Select(
                    checkers.WithValues(values, 10),
                    new RunOptions { Threads = threads }
                )
            )
        );
    }

    [Fact]
    public void The_genetic_search_is_not_lured_by_a_column_that_only_identifies_the_group()
    {
        LabelledMatrix clouds = Samples.Clouds([30, 30], 1, gap: 2);
        int[] groups = [.. Enumerable.Range(0, 60).Select(row => (row % 30 / 3 * 2) + (row / 30))];
        double[] values = [.. groups.SelectMany((group, row) => new[] { 100.0 * group, clouds.Row(row)[0] })];
        IReadOnlyList<int> Select(int[] grouping) =>
            new GeneticSelector().Select(new LabelledMatrix(values, 2, clouds.Labels.ToArray(), 2, grouping));
        Assert.Equal([0], Select(null));
        Assert.Equal([1], Select(groups));
    }

    // The expected values are those of SciPy's chi2.sf and t.sf.
    [Theory]
    [InlineData(0.5, 1, 0.47950012218695337)]
    [InlineData(7.9, 1, 0.004943479736228239)]
    [InlineData(8.1, 1, 0.004426525857919834)]
    [InlineData(200, 1, 2.0884875837625688e-45)]
    [InlineData(5, 2, 0.0820849986238988)]
    [InlineData(11, 3, 0.0117258755784214)]
    [InlineData(300, 4, 1.083439491947837e-63)]
    [InlineData(250, 255, 0.5766352636499277)]
    public void The_chi_squared_tail_is_exact_however_small(double value, int freedom, double expected) =>
        Close.Relative(expected, Distributions.ChiSquaredTail(value, freedom), 1e-11);

    [Theory]
    [InlineData(1, 1, 0.5)]
    [InlineData(2.5, 2, 0.1296117202215108)]
    [InlineData(2.262, 9, 0.05001284550245455)]
    [InlineData(0.3, 10, 0.7703206075657987)]
    [InlineData(4, 49, 0.0002134804891454246)]
    [InlineData(12, 49, 3.3808104947974004e-16)]
    [InlineData(30, 10, 3.9617923420313195e-11)]
    [InlineData(6, 9999, 2.0416254188516065e-09)]
    public void Students_tails_and_critical_value_are_inverse(double t, int freedom, double tails)
    {
        Close.Relative(tails, Distributions.StudentTails(-t, freedom), 1e-10);
        Close.Relative(t, Distributions.StudentCritical(tails, freedom), 1e-8);
    }
}
