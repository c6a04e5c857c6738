using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Tests.Studies;

public sealed class StudyScoresTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Latency_is_the_median_time_to_the_first_detection_that_overlaps()
    {
        Write("marked/a/1", From(100, 160), From(500, 560), From(1000, 1060), From(2000, 2060));
        Write(
            "found/a/1",
            From(80, 99),
            From(112, 120),
            From(130, 140),
            From(497, 510),
            From(1005.5, 1100),
            From(2070, 2080)
        );
        StudyScores study = Compare();

        IReadOnlyList<SeizureResult> seizures = study.Recordings[0].Seizures;
        Assert.Equal([12, -3, 5.5, double.NaN], seizures.Select(seizure => seizure.LatencySeconds));
        Assert.Equal([18 / 60.0, 10 / 60.0, 54.5 / 60, 0], seizures.Select(seizure => seizure.DetectedShare));
        Assert.All(seizures, seizure => Assert.True(seizure.IsFoundBySzcore));
        Assert.Equal(5.5, study.LatencySeconds);
    }

    [Fact]
    public void Burden_counts_overlaps_once_and_nothing_past_the_end()
    {
        Write("marked/a/1", From(100, 160), From(130, 220));
        Write("found/a/1", From(3570, 3700));
        SeizureBurden burden = Compare().Burden;
        Assert.Equal(new SeizureBurden(120, 30, 3600), burden);
        Assert.Equal((2, 0.5), (burden.MarkedMinutesPerHour, burden.DetectedMinutesPerHour));
    }

    [Fact]
    public void False_alarms_are_szcores_events_with_the_best_confidence_in_them()
    {
        Write("marked/a/1");
        Write(
            "found/a/1",
            From(100.7, 110) with
            {
                Confidence = 0.6,
                Channels = ["A"],
            },
            From(150, 450.2) with
            {
                Confidence = 0.8,
                Channels = ["B"],
            }
        );
        Assert.Equal(
            [(new Interval(100, 400), 0.8, "A B"), (new Interval(400, 450), 0.8, "B")],
            Compare()
                .Recordings[0]
                .FalseAlarms.Select(alarm => (alarm.Interval, alarm.Confidence.Value, string.Join(' ', alarm.Channels)))
        );
    }

    // Newcombe (1998), Statistics in Medicine 17, 857, Table II.
    [Theory]
    [InlineData(81, 263, 0.2553, 0.3662)]
    [InlineData(15, 148, 0.0624, 0.1605)]
    [InlineData(0, 20, 0, 0.1611)]
    [InlineData(1, 29, 0.0061, 0.1718)]
    public void Wilsons_interval_matches_published_values(int found, int count, double low, double high)
    {
        var interval = IntervalEstimate.Wilson((double)found / count, count);
        Assert.Equal(low, interval.Low, 5e-5);
        Assert.Equal(high, interval.High, 5e-5);
    }

    [Fact]
    public void With_no_false_alarm_in_an_hour_the_rate_is_below_its_closed_form()
    {
        Write("marked/a/1", From(100, 160));
        Write("found/a/1", From(100, 160));
        StudyScores study = Compare();
        Assert.All(
            [study.FalseAlarmsPerDay, study.PooledFalseAlarmsPerDay, study.Patients[0].FalseAlarmsPerDay],
            rate =>
            {
                Assert.Equal((0, 0), (rate.Value, rate.Low));
                Assert.Equal(-24 * Math.Log(0.025), rate.High, 1e-6);
            }
        );
    }

    [Fact]
    public void Patients_who_differ_widen_the_interval_beyond_wilsons()
    {
        // Half of 10 patients have all 8 seizures found. The mean of a resample is then binomial, with 2.5% tails at 0.2.
        Seizure[] seizures = [.. Enumerable.Range(0, 8).Select(i => new Seizure(400 * i, 30))];
        for (int patient = 0; patient < 10; patient++)
        {
            Write($"marked/p{patient}/1", seizures);
            Write($"found/p{patient}/1", patient < 5 ? seizures : []);
        }

        StudyScores study = Compare();
        Assert.Equal(new IntervalEstimate(0.5, 0.2, 0.8), study.Sensitivity);
        Assert.Equal(0.5, study.Total.ByEvent.SensitivitySd);
    }

    [Fact]
    public void Saved_scores_give_the_events_that_a_search_at_each_threshold_does()
    {
        Detector detector = Detector.Named("detector-1");
        Signal[] signals =
        [
            .. SyntheticEeg.Generate(130.6, new Interval(90, 130), seed: 1, rateHz: 100).Skip(5).Take(3),
        ];
        using var recording = Recording.FromSignals(signals);
        ScoreFile.Write(temp["a_scores.tsv"], detector.Detect(recording).Probabilities);
        var steps = new SavedSteps(
            ScoreFile.Read(temp["a_scores.tsv"]),
            detector.Recipe,
            recording.DurationSeconds.Value
        );

        foreach (double threshold in (double[])[0, 0.02, 0.3, 0.9])
        {
            Detections found = detector.Detect(recording, new DetectOptions { Threshold = threshold });
            Assert.NotEmpty(found.Seizures);
            Assert.Equal(found.Select(one => one.Interval), steps.EventsAt(threshold).Select(one => one.Interval));
        }
    }

    [Fact]
    public void Steps_are_not_joined_across_a_gap()
    {
        DetectorRecipe recipe = DetectorRecipe.Named("detector-1");
        IEnumerable<Moment> scores = Enumerable
            .Range(0, 400)
            .Where(i => i is < 200 or >= 204)
            .Select(i => new Moment((i + 0.5) / 4, 1));
        Assert.Equal(
            [new Interval(0, 50), new Interval(51, 100)],
            new SavedSteps(scores, recipe, 100).EventsAt(0.5).Select(one => one.Interval)
        );
    }

    [Fact]
    public void The_curve_counts_what_each_threshold_finds_and_names_recordings_without_scores()
    {
        Write("marked/a/1", From(100, 160));
        Write("marked/a/2", From(100, 160));
        Write("found/a/1");
        Write("found/a/2");
        static double ScoreAt(int second) =>
            second switch
            {
                >= 100 and < 160 => 0.72,
                >= 1000 and < 1060 => 0.42,
                _ => 0,
            };
        ScoreFile.Write(
            temp["found/a/1_scores.tsv"],
            [.. Enumerable.Range(0, 3600).Select(i => new Moment(i + 0.5, ScoreAt(i)))]
        );

        StudyScores study = Compare();
        Assert.InRange(study.Curve.Points.Count, 20, 100);
        Assert.All(study.Curve.Points, point =>
            Assert.Equal(
                (point.Threshold < 0.72 ? 1 : 0, point.Threshold < 0.42 ? 24 : 0),
                (point.Scores.ByEvent.Sensitivity, point.Scores.ByEvent.FalsePositivesPerDay)
            )
        );
        Assert.Single(study.Warnings, warning => warning.Code == DiagnosticCodes.ScoresMissing);
    }

    [Fact]
    public void Tables_have_a_row_for_each_item_and_keep_formulas_as_text()
    {
        Write("marked/=1+1/x", From(100, 160), From(1000, 1060));
        Write("found/=1+1/x", From(110, 130), From(2000, 2010) with { Confidence = 0.5, Channels = ["@A", "B"] });
        Write("marked/b/y");
        Write("found/b/y");
        StudyTables.Write(temp["out"], Compare());

        string[] Rows(string name) => File.ReadAllLines(temp[$"out/{name}.csv"])[1..];
        Assert.Equal(
            ["'=1+1,1,3600,2,1,2,1,1,0.5", "b,1,3600,0,0,0,0,0,"],
            Rows("patients").Select(row => string.Join(',', row.Split(',')[..9]))
        );
        Assert.Equal(
            ["'=1+1,'=1+1/x,100,60,sz,1,1,10,0.3333333333333333", "'=1+1,'=1+1/x,1000,60,sz,0,0,,0"],
            Rows("seizures")
        );
        Assert.Equal(["'=1+1,'=1+1/x,2000,10,0.5,\"'@A,B\""], Rows("false_alarms"));
    }

    [Fact]
    public void Tables_replace_those_of_an_earlier_study_and_no_others()
    {
        Write("marked/a/1");
        Write("found/a/1");
        ScoreFile.Write(temp["found/a/1_scores.tsv"], [new Moment(1, 0)]);
        Assert.Contains(temp["out/curve.csv"], StudyTables.Write(temp["out"], Compare()));
        File.Delete(temp["found/a/1_scores.tsv"]);
        StudyTables.Write(temp["out"], Compare());
        Assert.False(File.Exists(temp["out/curve.csv"]));

        string own = temp.Write("out/patients.csv", "patient,age\na,40\n");
        Diagnostic error = Assert.Throws<OptionException>(() => StudyTables.Write(temp["out"], Compare())).Diagnostic;
        Assert.Equal((DiagnosticCodes.WouldOverwrite, own), (error.Code, error.Path));
        Assert.Equal("patient,age\na,40\n", File.ReadAllText(own));
    }

    [Fact]
    public void Twenty_thousand_events_on_each_side_are_counted_and_cancellation_stops_it()
    {
        SeizureList Every(double offset) =>
            new(
                [
                    .. Enumerable
                        .Range(0, 20_000)
                        .Select(i => new Seizure((400 * i) + offset + (i % 2 * offset * 30), 20)),
                ],
                8e6
            );
        EventFile.Write(temp["a.tsv"], Every(0));
        EventFile.Write(temp["b.tsv"], Every(5));
        Assert.Throws<OperationCanceledException>(() =>
            Scoring.Compare(
                temp["a.tsv"],
                temp["b.tsv"],
                run: new RunOptions { Cancellation = new CancellationToken(canceled: true) }
            )
        );

        StudyScores study = Scoring.Compare(temp["a.tsv"], temp["b.tsv"]);
        Assert.Equal(
            (10_000, 10_000, 5),
            (study.Total.ByEvent.TruePositives, study.Total.ByEvent.FalsePositives, study.LatencySeconds)
        );
    }

    private static Seizure From(double start, double end) => new(start, end - start);

    private void Write(string stem, params Seizure[] seizures) =>
        EventFile.Write(temp[$"{stem}_events.tsv"], new SeizureList(seizures, 3600));

    private StudyScores Compare() =>
        Scoring.Compare(
            temp["marked"],
            temp["found"],
            new ScoringOptions { MakesCurve = true, Recipe = DetectorRecipe.Named("detector-1") }
        );
}
