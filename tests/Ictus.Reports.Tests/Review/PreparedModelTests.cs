using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Reports.Tests.Review;

public sealed class PreparedModelTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void The_page_shows_the_channels_that_a_model_with_exclusions_searched()
    {
        var preparation = new Preparation { Exclude = ["Fp1"] };
        Detector plain = Detector.Named("detector-1");
        var remembering = new Detector(plain.Recipe, plain.Scorer, plain.Threshold) { Preparation = preparation };
        using var recording = Recording.FromSignals(SyntheticEeg.Generate(60, new Interval(25, 50), rateHz: 100));

        string Page(Recording shown, Detector detector)
        {
            new DetectionReport(shown, detector.Detect(shown)).WriteHtml(temp["page.html"]);
            return File.ReadAllText(temp["page.html"]);
        }

        Assert.Equal(Page(recording.Prepare(preparation), plain), Page(recording, remembering));
    }
}
