using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Signals;
using Ictus.Studies;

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

    [SharedFact]
    public void All_folders_scored_by_the_benchmarks_own_program_match()
    {
        JsonArray cases = Shared.Reference("szcore")["cases"].AsArray();
        Assert.Equal(30, cases.Count);
        foreach (JsonNode one in cases)
        {
            using var temp = new TempFolder();
            foreach ((int patient, JsonNode recordings) in one["patients"].AsArray().Index())
            {
                foreach ((int run, JsonNode recording) in recordings.AsArray().Index())
                {
                    string name = $"sub-{patient}/sub-{patient}_run-{run}_events.tsv";
                    WriteEvents(temp[$"reference/{name}"], recording, "reference");
                    WriteEvents(temp[$"hypothesis/{name}"], recording, "hypothesis");
                }
            }

            SeizureScores total = Scoring.Compare(temp["reference"], temp["hypothesis"]).Total;
            MatchMeans(one["event"], total.ByEvent);
            MatchMeans(one["sample"], total.BySample);
        }
    }

    [Fact]
    public void Times_are_rounded_down_to_whole_seconds()
    {
        // 10 to 20 against 19 to 25, in 100 s. The second seizure covers no whole second.
        var scores = SeizureScores.Of([From(10.9, 20.9), From(60.1, 60.9)], [From(19.9, 25.9)], 100.9);
        Assert.Equal(
            (10, 1, 5),
            (scores.BySample.Reference, scores.BySample.TruePositives, scores.BySample.FalsePositives)
        );
        Assert.Equal(5 * 864, scores.BySample.FalsePositivesPerDay, 1e-9);
        Assert.Equal((2, 100.9), (scores.Seizures, scores.DurationSeconds));
    }

    [Fact]
    public void A_seizure_marked_by_its_onset_alone_still_counts()
    {
        var scores = SeizureScores.Of([new Seizure(100.5, 0) { IsEndUnknown = true }], [From(110, 140)], 3600);
        Assert.Equal(
            (1, 1, 0),
            (scores.ByEvent.Reference, scores.ByEvent.TruePositives, scores.ByEvent.FalsePositives)
        );
    }

    [Fact]
    public void Binary_search_finds_what_a_plain_search_does()
    {
        var rng = new Rng(3);
        Interval Draw() => new Seizure(rng.Next(300), rng.Next(rng.Next(40) + 1)).Interval;
        for (int trial = 0; trial < 200; trial++)
        {
            Interval[] intervals =
            [
                .. Enumerable.Range(0, rng.Next(12)).Select(_ => Draw()).OrderBy(one => one.StartSeconds),
            ];
            var sorted = new SortedIntervals(intervals);
            Interval time = Draw();
            Assert.Equal(Timeline.OverlapSeconds(intervals, time), sorted.OverlapSeconds(time));
            Assert.Equal(
                intervals.Where(one => Coverage.Touches(time, one)).Cast<Interval?>().FirstOrDefault(),
                sorted.FirstTouching(time)
            );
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

    private static void WriteEvents(string path, JsonNode recording, string side)
    {
        IEnumerable<string> rows = recording[side]
            .AsArray()
            .Select(pair => $"{pair[0]}\t{pair[1]}\tsz")
            .DefaultIfEmpty($"0\t{recording["duration"]}\tbckg")
            .Select(row => $"{row}\t{recording["duration"]}");
        File.WriteAllLines(path, rows.Prepend("onset\tduration\teventType\trecordingDuration"));
    }

    private static void MatchMeans(JsonNode expected, MatchCounts actual)
    {
        (string Key, double Mean, double Sd)[] figures =
        [
            ("sensitivity", actual.Sensitivity, actual.SensitivitySd),
            ("precision", actual.Precision, actual.PrecisionSd),
            ("f1", actual.F1, actual.F1Sd),
            ("fpRate", actual.FalsePositivesPerDay, actual.FalsePositivesPerDaySd),
        ];
        foreach ((string key, double mean, double sd) in figures)
        {
            Assert.Equal((double?)expected[key] ?? double.NaN, mean, 1e-6);
            Assert.Equal((double?)expected[key + "_std"] ?? double.NaN, sd, 1e-6);
        }
    }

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
