using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Signals;

namespace Ictus.Tests.Detection;

public class FalseAlarmTests
{
    [Fact]
    public void False_alarms_are_those_of_SzCORE_where_every_seizure_is_found()
    {
        var rng = new Rng(4);
        for (int trial = 0; trial < 200; trial++)
        {
            Seizure[] marked = [new(1000 + rng.Next(500), 10 + rng.Next(100)), new(4000, 40)];
            Seizure[] events =
            [
                .. marked,
                .. Enumerable.Range(0, 12).Select(_ => new Seizure(rng.Next(6000), 3 + rng.Next(400))),
            ];
            Interval[] tolerated = AlarmCounts.Tolerated(marked.Select(one => one.Interval));
            Assert.Equal(
                SeizureScores.Of(marked, events, 7000).ByEvent.FalsePositives,
                AlarmCounts.FalseAlarms(events.Select(one => one.Interval), tolerated).Count()
            );
        }
    }

    // Garwood's limits, as tabulated for the Poisson distribution.
    [Theory]
    [InlineData(0, 0, 3.689)]
    [InlineData(1, 0.0253, 5.572)]
    [InlineData(7, 2.814, 14.423)]
    [InlineData(100, 81.364, 121.627)]
    public void The_interval_of_a_rate_is_the_exact_one_of_Poisson(int count, double low, double high)
    {
        var rate = new AlarmRate(count, BackgroundHours: 48);
        Assert.Equal(count / 2.0, rate.PerDay);
        Assert.Equal(low / 2, rate.Low, 1e-3);
        Assert.Equal(high / 2, rate.High, 1e-3);
    }

    [Theory]
    [InlineData(0, 0.9)]
    [InlineData(3, 0.7)]
    [InlineData(9, 0.7)]
    [InlineData(50, 0.1)]
    public void A_rate_picks_the_lowest_threshold_above_which_it_always_held(double perDay, double threshold)
    {
        // At the lowest threshold the alarms have merged.
        var curve = OperatingCurve.FromJson(
            JsonNode.Parse(
                """
                { "backgroundHours": 24, "sources": [], "threshold": [0.1, 0.3, 0.7, 0.9],
                  "sensitivity": [1, 0.9, 0.8, 0.5], "falseAlarmsPerDay": [2, 10, 3, 0] }
                """
            )
        );
        Assert.Equal(threshold, curve.ForFalseAlarms(perDay).Threshold);
        Assert.Equal(10, curve.AtThreshold(0.69).Value.FalseAlarmsPerDay);
        Assert.Null(curve.AtThreshold(0.05));
    }

    [Fact]
    public void Folds_hold_each_person_once_and_spread_patients_and_sources_evenly()
    {
        AnnotatedRecording Of(string person, string source, bool hasSeizure) =>
            new($"{source}/{person}", person, hasSeizure ? [new Seizure(0, 9)] : [], () => null) { Source = source };

        AnnotatedRecording[] recordings =
        [
            .. Enumerable.Range(0, 10).SelectMany(i => new[] { Of($"p{i}", "a", true), Of($"p{i}", "b", false) }),
            .. Enumerable.Range(0, 15).Select(i => Of($"h{i}", i < 5 ? "c" : "d", false)),
        ];
        HashSet<string>[] folds = PersonFolds.Deal(recordings, 5, seed: 0);
        Assert.Equal(recordings.Select(one => one.Patient).Distinct().Order(), folds.SelectMany(fold => fold).Order());
        Assert.All(folds, fold =>
            Assert.Equal(
                "aabbcdd",
                string.Concat(recordings.Where(one => fold.Contains(one.Patient)).Select(one => one.Source).Order())
            )
        );
        Assert.NotEqual(folds[0], PersonFolds.Deal(recordings, 5, seed: 1)[0]);
    }
}
