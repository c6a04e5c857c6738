using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

/// <summary>The streaming kernels against plain definitions.</summary>
public class StreamingTests
{
    private static readonly DetectorRecipe Format1 = DetectorRecipe.Named("detector-1");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(31)]
    public void Sliding_ranks_agree_with_sorting_the_latest_values(int capacity)
    {
        var ranks = new SlidingRanks(capacity);
        var rng = new Rng(capacity);
        double[] values = [.. Enumerable.Range(0, 300).Select(_ => (double)rng.Next(20))];
        for (int n = 1; n <= values.Length; n++)
        {
            ranks.Add(values[n - 1]);
            double[] sorted = [.. values[..n].TakeLast(capacity).Order()];
            Assert.Equal(sorted, sorted.Select((_, i) => ranks.Quantile((i + 0.5) / sorted.Length)));
        }
    }

    [Theory]
    [InlineData(0, 4)]
    [InlineData(3, 2)]
    [InlineData(3, 20)]
    public void A_moving_mean_leaves_out_what_is_missing_and_starts_afresh_after_an_end(int reach, int length)
    {
        var moving = new MovingMean(6, 1, reach);
        foreach (double[][] rows in new[] { Rows(length, 7, 1), Rows(length, 7, 2) })
        {
            var means = new List<double[]>();
            for (int i = 0; i <= length; i++)
            {
                if (i < length)
                {
                    moving.Add(rows[i].AsSpan(..6), rows[i].AsSpan(6..));
                }

                while (moving.MoveNext(hasEnded: i == length))
                {
                    Assert.Equal(rows[means.Count], (double[])[.. moving.Centre, .. moving.Carried]);
                    means.Add(moving.Mean.ToArray());
                }
            }

            Assert.Equal(
                rows.Select((_, i) => Columns(rows.Where((_, j) => Math.Abs(i - j) <= reach), 6, known => known)),
                means
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(18)]
    public void Pooling_gives_the_mean_the_highest_eighth_and_the_heaviest_channel(int channels)
    {
        double[][] rows = Rows(channels, 11, channels);
        var pool = new ChannelPool(11, 18);
        foreach ((int i, double[] row) in rows.Index())
        {
            row[0] = 3 * i;
            pool.Add(row, Math.Exp(10 * row[0]));
        }

        double[] pooled = new double[33];
        pool.Take(pooled);
        Assert.Equal(
            [
                .. Columns(rows, 11, known => known),
                .. Columns(rows, 11, known => known.OrderDescending().Take((channels + 7) / 8)),
            ],
            pooled[..22]
        );
        Assert.All(Columns(rows, 11, known => known.TakeLast(1)).Zip(pooled[22..]), pair =>
            Assert.Equal(pair.First, pair.Second, 6)
        );
    }

    [Fact]
    public void Rows_that_are_moved_between_queues_keep_their_order()
    {
        var rng = new Rng(1);
        var written = new RowQueue<int>(2);
        var handedOver = new RowQueue<int>(2);
        int added = 0;
        int taken = 0;
        for (int round = 0; round < 300; round++)
        {
            for (int end = added + rng.Next(12); added < end; added++)
            {
                written.Add().Fill(added);
            }

            written.MoveTo(handedOver);
            Assert.Equal((0, added - taken), (written.Count, handedOver.Count));
            for (int end = Math.Min(added, taken + rng.Next(16)); taken < end; taken++)
            {
                Assert.Equal([taken, taken], handedOver[0].ToArray());
                handedOver.RemoveOldest();
            }
        }
    }

    [Fact]
    public void A_tapered_mean_answers_an_impulse_with_a_triangle()
    {
        var moving = new MovingMean(1, 0, 2, isTapered: true);
        var means = new List<double>();
        for (int i = 0; i < 11; i++)
        {
            moving.Add([i == 5 ? 9 : 0]);
            while (moving.MoveNext(hasEnded: i == 10))
            {
                means.Add(moving.Mean[0]);
            }
        }

        Assert.Equal([0, 0, 0, 1, 2, 3, 2, 1, 0, 0, 0], means);
    }

    [Theory]
    [InlineData(-4, 3600, 0)]
    [InlineData(-0.5, 290, 0)]
    [InlineData(-0.5, 310, 1.5)]
    [InlineData(3, 3600, 0)]
    public void Only_minutes_of_suspicious_background_lower_a_score_and_a_long_seizure_does_not(
        double before,
        int seconds,
        double loweredBy
    )
    {
        var habituation = new Habituation(pastSteps: 600, mostLowering: 2, quantile: 0.5);
        for (int i = 0; i < seconds; i++)
        {
            habituation.Lower(before);
        }

        Assert.Equal(3 - loweredBy, habituation.Lower(3));
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(70, 1.5)]
    public void With_a_high_quantile_a_tenth_of_suspicious_background_lowers_a_score(int seconds, double loweredBy)
    {
        var habituation = new Habituation(pastSteps: 600, mostLowering: 2, quantile: 0.9);
        for (int i = 0; i < 600; i++)
        {
            habituation.Lower(i * seconds % 600 < seconds ? -0.5 : -4);
        }

        Assert.Equal(3 - loweredBy, habituation.Lower(3));
    }

    [Theory]
    [InlineData(null, new[] { 2, 2, 2, double.NaN, 2 })]
    [InlineData(-2.0, new[] { 1, 2, 1, double.NaN, 0 })]
    public void In_smoothing_a_missing_neighbour_counts_as_the_recipe_says(double? missing, double[] expected)
    {
        EventSettings settings = Format1.Events with { SmoothingSeconds = 1, MissingLogOdds = missing };
        var steps = new ScoreQueue(channels: 0);
        Array.ForEach([2, 2, 2, double.NaN, 2], logOdds => steps.Add(logOdds, []));

        var smoothed = new List<double>();
        new ScoreSmoother(Format1.Input, settings, channels: 0).Smooth(steps, hasEnded: true, (score, _) =>
            smoothed.Add(Math.Round(Math.Log(score / (1 - score)), 9))
        );
        Assert.Equal(expected, smoothed);
    }

    [Theory]
    [InlineData("..##......", "")]
    [InlineData("..###.....", "3.5-6.5")]
    [InlineData("###........###", "0-17")]
    [InlineData("###.........###.", "0-4.5 13.5-16.5")]
    [InlineData(".#.?.#..#.", "2.5-10.5")]
    public void Steps_are_joined_over_pauses_of_eight_seconds_and_must_add_up_to_three(string steps, string expected)
    {
        var joiner = new EventJoiner(Format1.Events, 0.5, []);
        foreach ((int i, char step) in steps.Index())
        {
            joiner.Add(
                Format1.Input.StepAt(0, i),
                step switch
                {
                    '#' => 0.5,
                    '.' => 0.49,
                    _ => double.NaN,
                },
                []
            );
        }

        joiner.EndStretch(steps.Length + 3);
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                joiner.Seizures.Select(seizure =>
                    FormattableString.Invariant($"{seizure.OnsetSeconds}-{seizure.Interval.EndSeconds}")
                )
            )
        );
    }

    [Fact]
    public void Power_above_thirty_hertz_changes_no_score()
    {
        var rng = new Rng(0);
        Signal[] plain = [.. Scalp.WithSeizure.Skip(5).Take(3)];
        Signal[] noisy =
        [
            .. plain.Select(signal =>
                rng.Uniform(30, 45) is var hz
                    ? signal.Changed(
                        (sample, t) => sample + (50 * Math.Sin(Math.Tau * hz * t) * Math.Sin(Math.PI * t / 140))
                    )
                    : null
            ),
        ];
        Assert.All(Scalp.Detect(plain).Probabilities.Zip(Scalp.Detect(noisy).Probabilities), pair =>
            Assert.Equal(pair.First.Probability, pair.Second.Probability, 0.03)
        );
    }

    // Whole numbers, so that sums are exact in any order.
    private static double[][] Rows(int count, int width, int seed)
    {
        var rng = new Rng(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    Enumerable.Range(0, width).Select(_ => rng.Next(8) == 0 ? double.NaN : rng.Next(100) - 50).ToArray()
                ),
        ];
    }

    private static double[] Columns(
        IEnumerable<double[]> rows,
        int width,
        Func<IEnumerable<double>, IEnumerable<double>> choose
    ) =>
        [
            .. Enumerable
                .Range(0, width)
                .Select(c =>
                    choose(rows.Select(row => row[c]).Where(double.IsFinite)).DefaultIfEmpty(double.NaN).Average()
                ),
        ];
}
