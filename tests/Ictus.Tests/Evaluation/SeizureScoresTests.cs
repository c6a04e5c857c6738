using System.Text.Json.Nodes;
using Ictus.Evaluation;
using Ictus.Signals;

namespace Ictus.Tests.Evaluation;

public class SeizureScoresTests
{
    [SharedFact]
    public void All_reference_cases_match_in_any_order_of_events()
    {
        JsonArray cases = Shared.Reference("scoring")["cases"].AsArray();
        Assert.Equal(114, cases.Count);
        var rng = new Rng(1);
        foreach (JsonNode one in cases.Concat(cases))
        {
            Seizure[] Shuffled(string key)
            {
                Seizure[] events = [.. one[key].AsArray().Select(pair => From((double)pair[0], (double)pair[1]))];
                rng.Shuffle<Seizure>(events);
                return events;
            }

            var scores = SeizureScores.Of(Shuffled("reference"), Shuffled("hypothesis"), (double)one["duration"]);
            Match(one["event"], scores.ByEvent);
            Match(one["sample"], scores.BySample);
        }
    }

    [Fact]
    public void Events_that_overlap_or_hold_one_another_count_as_their_union()
    {
        var united = SeizureScores.Of([From(100, 200)], [From(1000, 1400)], 3600);
        var overlapping = SeizureScores.Of(
            [From(150, 200), From(100, 160)],
            [From(1000, 1400), From(1010, 1020)],
            3600
        );
        Assert.Equal(
            (united.ByEvent, united.BySample, 1),
            (overlapping.ByEvent, overlapping.BySample, overlapping.Seizures)
        );
    }

    [Fact]
    public void A_seizure_is_found_only_by_a_detection_that_overlaps_it_as_marked()
    {
        var scores = SeizureScores.Of([From(100, 110), From(140, 150)], [From(90, 100), From(149, 160)], 1000);
        Assert.Equal((2, 1), (scores.Seizures, scores.SeizuresFound));
        Assert.Equal(1000 - 22 - 22, scores.BackgroundSeconds);
        Assert.Equal((4 + 4) / 956.0, scores.BackgroundFlagged);
    }

    [Fact]
    public void A_data_set_adds_up_each_patient_and_averages_the_patients()
    {
        SeizureScores hit = SeizureScores.Of([From(100, 110)], [From(100, 110)], 3600),
            miss = SeizureScores.Of([From(100, 110)], [], 3600);
        var alarm = SeizureScores.Of([], [From(100, 110)], 43_200);
        MatchCounts total = SeizureScores
            .OfDataset([SeizureScores.OfPatient([hit, miss, miss, miss]), hit, alarm])
            .ByEvent;
        Assert.Equal((5, 2, 1), (total.Reference, total.TruePositives, total.FalsePositives));
        Assert.Equal(
            ((0.25 + 1) / 2, 2.0 / 3, 2.0 / 3),
            (total.Sensitivity, total.Precision, total.FalsePositivesPerDay)
        );
    }

    [Fact]
    public void What_lies_past_the_end_of_the_recording_is_not_counted()
    {
        var scores = SeizureScores.Of([], [From(90, 1e9), From(500, 600)], 100);
        Assert.Equal((1, 10), (scores.ByEvent.FalsePositives, scores.BySample.FalsePositives));
    }

    [Fact]
    public void A_gap_is_no_background()
    {
        var scores = SeizureScores.Of([From(100, 188)], [From(0, 50)], 1200, [new Interval(190, 1190)]);
        Assert.Equal((104, 50.0 / 104), (scores.BackgroundSeconds, scores.BackgroundFlagged));
    }

    private static Seizure From(double start, double end) => new(start, end - start);

    private static void Match(JsonNode expected, MatchCounts actual)
    {
        Assert.Equal(
            ((long)expected["reference"], (long)expected["tp"], (long)expected["fp"]),
            (actual.Reference, actual.TruePositives, actual.FalsePositives)
        );
        foreach (
            (string key, double value) in new[]
            {
                ("sensitivity", actual.Sensitivity),
                ("precision", actual.Precision),
                ("f1", actual.F1),
                ("fp_per_day", actual.FalsePositivesPerDay),
            }
        )
        {
            Assert.Equal((double?)expected[key] ?? double.NaN, value, 1e-6);
        }
    }
}
