using System.Text;
using Ictus.Detection;
using Ictus.Reports.Review;
using Ictus.Signals;

namespace Ictus.Reports.Tests.Review;

public class DetectionReportTests
{
    private static readonly Recording Hour = Recording.FromSignals([
        Waves.Noise(3600, 128, "C3-P3", 1),
        Waves.Noise(3600, 128, "C4-P4", 2),
    ]);

    [Fact]
    public void With_more_events_than_fit_the_least_sure_have_no_traces_and_are_named()
    {
        const int Budget = 450_000;
        var page = new ReviewPage(
            Hour,
            [.. Enumerable.Range(1, 50).Select(i => new Seizure(70 * i, 12) { Confidence = 1 - (i / 100.0) })],
            Budget
        );
        string carried = page.Html.Split("id=\"recording\">")[1].Split("</main>")[0];
        Assert.InRange(Encoding.UTF8.GetByteCount(carried), 0.9 * Budget, Budget);

        int drawn = Enumerable.Range(1, 50).Count(i => page.Has(7 * i));
        Assert.InRange(drawn, 5, 45);
        Assert.All(Enumerable.Range(1, 50), i => Assert.Equal(i <= drawn, page.Has(7 * i)));
        Assert.Contains($"viewer: {drawn + 1}–50.", page.Html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_recording_keeps_the_time_nearest_to_each_event_and_each_missed_seizure()
    {
        var page = new ReviewPage(
            Hour,
            [new Seizure(1000, 30)],
            700_000,
            new SeizureList([new Seizure(1010, 0), new Seizure(3000, 10)], 3600)
        );
        int more = Enumerable.Range(1, 90).TakeWhile(distance => page.Has(94 - distance)).Count();
        Assert.InRange(more, 5, 80);
        Assert.All([.. Enumerable.Range(94, 15 + more - 1), .. Enumerable.Range(295 - more, 12 + more)], number =>
            Assert.True(page.Has(number))
        );
        Assert.False(page.Has(200));
        Assert.Equal(["detector", "reference"], page.Events.Select(e => (string)e["origin"]));
        Assert.Contains("% of the EEG", page.Html, StringComparison.Ordinal);
        Assert.DoesNotContain("Not all events fit", page.Html, StringComparison.Ordinal);
    }

    [Fact]
    public void All_of_the_eeg_comes_before_detail_and_the_events_get_the_detail_that_is_left()
    {
        var page = new ReviewPage(
            Recording.FromSignals([Waves.Noise(3600, 256, "C3-P3", 1)]),
            [new Seizure(1000, 30)],
            750_000
        );
        Assert.All(Enumerable.Range(0, 360), number => Assert.True(page.Has(number)));
        Assert.Equal((2560, 1280), (page.Points(page: 100).Length, page.Points(page: 359).Length));
    }

    [Fact]
    public void Recordings_of_one_name_in_two_folders_have_their_own_titles_and_stored_decisions()
    {
        ReviewPage PageOf(string path) => new(Recording.FromSignals([Waves.Noise(20, 128, "C3-P3", 1)], path), []);

        ReviewPage first = PageOf("/study/p1/night.edf");

        Assert.Contains("<title>Seizure review: p1/night.edf", first.Html, StringComparison.Ordinal);
        Assert.NotEqual((string)first.Data["fingerprint"], (string)PageOf("/study/p2/night.edf").Data["fingerprint"]);
    }

    [Fact]
    public void Every_onset_comes_before_the_middle_of_a_long_event()
    {
        List<int> order = [.. PagePlan.Around([new Interval(100, 3000), new Interval(5000, 5010)], 6000)];
        Assert.Equal([9, 10, 11, 499, 500, 501], order.Take(6));
        Assert.True(order.IndexOf(299) < order.IndexOf(150), "The end is needed sooner than the middle.");
    }

    [Fact]
    public void A_label_stays_text_in_the_page()
    {
        const string Label = "=</script><b>\t<!--";
        var page = new ReviewPage(
            Recording.FromSignals([Waves.Noise(20, 128, Label, 1)], "<b>.edf"),
            [new Seizure(2, 10) { Channels = [Label] }]
        );
        Assert.Equal(Label, (string)page.Data["overview"]["montages"][0]["traces"][0]["label"]);
        Assert.Equal(Label, (string)page.Events[0]["channels"][0]);
        Assert.DoesNotContain("<!--", page.Html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(70, 1000)]
    [InlineData(86_400, 1360)]
    [InlineData(86_400, 200_000)]
    public void Thinned_probabilities_keep_a_lone_peak_and_have_no_holes(int seconds, int most)
    {
        var detections = new Detections(Montage.Of(Hour.Channels))
        {
            DurationSeconds = seconds,
            StepSeconds = 1,
            Probabilities =
            [
                .. Enumerable.Range(0, seconds + 1).Select(second => new Moment(second, second == 47 ? 0.9 : 0.1)),
            ],
        };
        double[] peaks = detections.PeakProbabilities(most);
        Assert.DoesNotContain(double.NaN, peaks);
        Assert.Equal(0.9, peaks[(int)(47.0 / seconds * peaks.Length)]);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(2)]
    public void A_very_short_flat_recording_has_a_page(double seconds) =>
        Assert.Equal(
            100 * seconds,
            new ReviewPage(Recording.FromSignals([Waves.Of(seconds, 100, _ => 0, "C3-P3")]), [])
                .Points(page: 0)
                .Count(point => point == 0)
        );
}
